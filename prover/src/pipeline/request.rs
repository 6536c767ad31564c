//! Checks a request before any work is done on it.

use crate::arith::{Fp, is_prime};
use crate::model::Model;
use crate::{Curve, Error, Options, PrimeChoice};
use chabauty_verify::limits;

fn within(name: &str, value: usize, limit: usize) -> Result<(), Error> {
    if value > limit {
        Err(Error::PastLimit { what: format!("{name} {value}"), limit })
    } else {
        Ok(())
    }
}

pub fn check(curve: &Curve, options: &Options) -> Result<(), Error> {
    within("the genus", curve.genus(), limits::GENUS)?;
    if let Some(point) = options.points.iter().find(|point| !curve.contains(point)) {
        return Err(Error::PointOffCurve { point: point.to_string() });
    }
    if let Some(divisor) = options.generators.iter().find(|divisor| !curve.has_divisor(divisor)) {
        return Err(Error::DivisorOffCurve { divisor: divisor.to_string() });
    }
    match options.precision {
        Some(0) => return Err(Error::ZeroPrecision),
        Some(precision) => within("the precision", precision as usize, limits::PRECISION)?,
        None => {}
    }
    match options.prime {
        PrimeChoice::Exactly(2) => Err(Error::EvenPrime),
        PrimeChoice::Exactly(p) if !is_prime(p) => Err(Error::NotPrime(p)),
        PrimeChoice::Exactly(p) => within("the prime", p as usize, limits::PRIME),
        _ => Ok(()),
    }
}

/// `model` is minimal, so its bad reduction is the curve's.
pub fn check_reduction(model: &Model, options: &Options) -> Result<(), Error> {
    match options.prime {
        PrimeChoice::Exactly(p) if !model.has_good_reduction(Fp::new(p)) => {
            Err(Error::BadReduction(p))
        }
        _ => Ok(()),
    }
}
