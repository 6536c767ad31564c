//! The Mordell–Weil sieve.

use crate::control::{Control, TimedOut};
use crate::model::{Model, ModelDivisor, ModelPoint};
use chabauty_schema::sieve::Sieve;

/// Shows that residue disks hold no rational point.
pub struct Siever {}

impl Siever {
    /// `points` are all the known points; with `divisors` they have the given rank.
    pub fn new(_: &Model, _points: &[ModelPoint], _divisors: &[ModelDivisor], _rank: u32) -> Self {
        Self {}
    }

    /// Proves that no rational point has one of the abscissae `disks` (None is infinity) modulo `p`.
    pub fn exclude(
        &mut self,
        _p: u32,
        _disks: &[Option<u32>],
        _effort: u32,
        _control: &Control,
    ) -> Result<Option<Sieve>, TimedOut> {
        Ok(None)
    }
}
