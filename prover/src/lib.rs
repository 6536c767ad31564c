//! Finds the rational points of a hyperelliptic curve by the Chabauty–Coleman method, and writes
//! a certificate that `chabauty-verify` can check.

#![forbid(unsafe_code)]

pub mod arith;

pub mod batch;

pub mod coleman;

pub mod control;

mod curve;

pub mod descent;

mod error;

pub mod explain;

pub mod input;

pub mod jacobian;

pub mod model;

mod options;

mod outcome;

mod pipeline;

mod point_count;

pub mod relations;

pub mod report;

pub mod search;

pub mod sieve;

mod zeros;

pub use chabauty_verify::{Rank, RankBasis, Status};
pub use coleman::integrate;
pub use curve::{Curve, Divisor, Point};
pub use descent::{NoDescent, rank_bound};
pub use error::Error;
pub use options::{Options, PrimeChoice};
pub use outcome::{Certified, OtherZero, Outcome, ZeroKind};
pub use pipeline::prove;
