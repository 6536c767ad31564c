//! Proves the statement of a Chabauty–Coleman certificate again, from the certificate alone.

#![forbid(unsafe_code, clippy::float_arithmetic)]

pub mod algebra;
pub mod model;
mod rejection;
mod theorem;

pub use chabauty_schema as schema;
pub use rejection::Rejection;
pub use theorem::{Rank, RankBasis, Status, Theorem};
