//! `chabauty integrate`.

use crate::arguments::{read_curve, whole_number};
use crate::failure::Failure;
use crate::progress::busy;
use crate::terminal::Stream;
use chabauty::input::{parse_coordinates, parse_point};
use chabauty::{Curve, Status};
use clap::Args;
use serde::Serialize;

const EXAMPLES: &str = "\
Prints half the integral of x^i dx/(2y + h) from the conjugate of the point to the point, for
each i below the genus. On a model of odd degree that is the integral from infinity.

Examples:
  chabauty integrate 'y^2 = x(x-1)(x-2)(x-5)(x-6)' --prime 7 --precision 10 --point '(3,6)'
  chabauty integrate 'x^5 - 2x^3 + x^2 - x + 8' --prime 5 --precision 8 --point '(2,1)' --json";

/// Compute the Coleman integrals of the holomorphic forms at a point
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Integrate {
    /// The curve, in any form that `prove` takes
    curve: String,
    /// An odd prime of good reduction
    #[arg(long, value_name = "P", value_parser = whole_number)]
    prime: u32,
    /// The integrals are given modulo P^N
    #[arg(long, value_name = "N", value_parser = whole_number)]
    precision: u32,
    /// The point; y may be given as its residue modulo P
    #[arg(long, value_name = "(x,y)")]
    point: String,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Line {
    prime: u32,
    precision: u32,
    integrals: Vec<String>,
}

impl Integrate {
    pub fn run(&self) -> Result<Status, Failure> {
        let curve = read_curve(&self.curve)?;
        let (prime, precision) = (self.prime, self.precision);
        let integrals = self.integrals(&curve).map_err(|failure| failure.on(&curve))?;
        let written = if self.json {
            Stream::Out.json(&Line { prime, precision, integrals })
        } else {
            let below = if curve.h().is_zero() { "2y" } else { "(2y + h)" };
            let line =
                |(i, value)| format!("  x^{i} dx/{below}:  {value} + O({prime}^{precision})\n");
            let lines: String = integrals.iter().enumerate().map(line).collect();
            Stream::Out.write(&format!(
                "On {curve}, half the integral from the point's conjugate to the point of\n{lines}"
            ))
        };
        written.map(|()| Status::Proved).map_err(Failure::Output)
    }

    fn integrals(&self, curve: &Curve) -> Result<Vec<String>, Failure> {
        let point = parse_coordinates(&self.point).or_else(|_| parse_point(&self.point, curve));
        let point = point.map_err(|error| Failure::in_option("--point", &error))?;
        let integrate =
            || chabauty::integrate(curve, self.prime, self.precision, point.x.as_ref(), &point.y);
        Ok(busy("integrating", integrate)
            .map_err(Failure::new)?
            .iter()
            .map(ToString::to_string)
            .collect())
    }
}
