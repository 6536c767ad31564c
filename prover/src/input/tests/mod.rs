mod curves;
mod limits;
mod lists;
mod points;

use super::*;
use crate::Curve;
use crate::arith::QPoly;

fn curve(f: &[i64], h: &[i64]) -> Curve {
    Curve::new(QPoly::from_ints(f), QPoly::from_ints(h)).unwrap()
}

/// Gordon and Grant's y² = x(x − 1)(x − 2)(x − 5)(x − 6).
fn gordon_grant() -> Curve {
    curve(&[0, 60, -112, 65, -14, 1], &[])
}

/// The LMFDB's 249.a.249.1.
fn lmfdb_249() -> Curve {
    curve(&[0, 1, 1], &[1, 0, 0, 1])
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, ParseError>, words: &str) {
    let error = result.unwrap_err();
    assert!(error.message().contains(words), "expected '{words}' in: {error}");
}
