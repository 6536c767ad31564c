//! Proves the statement of a Chabauty–Coleman certificate again, from the certificate alone.

#![forbid(unsafe_code, clippy::float_arithmetic)]

pub mod algebra;

pub mod descent;

pub mod limits;
pub mod model;
mod rejection;

pub mod sieve;

mod theorem;

pub use chabauty_schema as schema;
pub use rejection::Rejection;
pub use theorem::{Rank, RankBasis, Status, Theorem};
