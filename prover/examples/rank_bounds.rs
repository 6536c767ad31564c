//! Prints the line number and the verified 2-descent bound on the rank of each curve in a list.
//!
//! `cargo run --release --example rank_bounds < curves.txt`

use chabauty::input::List;
use std::io::{self, Write};

fn main() -> io::Result<()> {
    let mut out = io::stdout().lock();
    for row in List::new(io::stdin().lock())? {
        let row = row?;
        let curve = row.parse().curve.map_err(|error| error.one_line());
        match curve.and_then(|curve| chabauty::rank_bound(&curve).map_err(|why| why.to_string())) {
            Ok(bound) => writeln!(out, "{}\t{bound}", row.line())?,
            Err(reason) => writeln!(out, "{}\t-\t{reason}", row.line())?,
        }
    }
    Ok(())
}
