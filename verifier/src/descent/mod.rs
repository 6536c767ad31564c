//! The 2-descent.

use crate::model::Model;
use crate::rejection::{Check, reject};
use chabauty_schema::descent::Descent;

/// Checks the descent's own limits, and estimates the work of [`check`] without doing any of it.
pub fn work(_descent: &Descent, _model: &chabauty_schema::Model) -> Check<u128> {
    Ok(0)
}

/// Proves the bound on the rank that it returns.
pub fn check(_: &Descent, _: &Model) -> Check<u32> {
    Err(reject!("descent", "", "this release checks no descent"))
}
