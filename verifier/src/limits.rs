//! The bounds that keep a small file from demanding much time or memory.

use crate::rejection::{Check, require};

/// The length of a certificate's text.
pub const BYTES: usize = 8 << 20;
/// The depth of lists and objects.
pub const NESTING: usize = 100;
/// The characters of one number.
pub const DIGITS: usize = 2000;
pub const GENUS: usize = 10;
/// The prime of the integrals.
pub const PRIME: usize = 1000;
/// The p-adic precision N.
pub const PRECISION: usize = 256;
/// The estimate of all the work, in units of about a nanosecond.
pub const WORK: u128 = 100_000_000_000;

/// Rule `limit`: the quantity called `name`, found at the pointer `at`, is at most `limit`.
pub(crate) fn within(name: &str, value: usize, limit: usize, at: impl std::fmt::Display) -> Check {
    require!(value <= limit, "limit", "{at}", "{name} is {value}, past the limit of {limit}");
    Ok(())
}
