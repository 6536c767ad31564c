//! The Mordell–Weil sieve.

use crate::model::Model;
use crate::rejection::{Check, reject};
use chabauty_schema::sieve::Sieve;

/// Checks the sieve's own limits, and estimates the work of [`check`] without doing any of it.
pub fn work(_sieve: &Sieve, _model: &chabauty_schema::Model) -> Check<u128> {
    Ok(0)
}

/// Proves that no rational point has one of the abscissae `disks` (None is infinity) modulo `prime`.
pub fn check(_: &Sieve, _: &Model, _rank: u32, _prime: u32, _disks: &[Option<u64>]) -> Check {
    Err(reject!("sieve", "", "this release checks no sieve"))
}
