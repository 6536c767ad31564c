//! The types of a Chabauty–Coleman certificate, and its text form.
//!
//! `docs/certificate.md` gives the meaning of each field. This crate holds no mathematics: it is
//! all that the prover and the verifier share.
//!
//! Polynomials are lists of coefficients, constant term first, with no trailing zero.

#![forbid(unsafe_code)]

mod claim;
pub mod descent;
mod evidence;
mod number;
pub mod sieve;
mod text;

pub use claim::{Claim, Curve, Point};
pub use evidence::*;
pub use number::{Abscissa, Int, NumberError, Rat};

use serde::{Deserialize, Serialize};

/// The format version that this crate reads and writes.
pub const FORMAT: u32 = 1;

/// A statement about the rational points of a curve, with its proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    pub format: u32,
    pub claim: Claim,
    pub evidence: Evidence,
}
