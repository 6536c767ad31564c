//! What an accepted certificate proves.

use chabauty_schema::Claim;
use serde::Serialize;
use std::fmt;

/// The outcome for one input. Over several inputs the greatest decides the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// The points are all of C(Q), and any hypothesis was granted by the caller.
    Proved,
    /// They are all of C(Q) if the rank is at most the stated bound.
    Conditional,
    /// They are not known to be all.
    Inconclusive,
    /// The input could not be used.
    Error,
    /// The certificate is wrong, malformed or past a limit.
    Rejected,
}

impl Status {
    pub fn exit_code(self) -> u8 {
        match self {
            Self::Proved => 0,
            Self::Rejected => 1,
            Self::Error => 2,
            Self::Conditional => 3,
            Self::Inconclusive => 4,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!("{self:?}").to_lowercase())
    }
}

/// An upper bound on the rank of the Jacobian.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Rank {
    pub bound: u32,
    pub basis: RankBasis,
}

/// Why the bound is believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RankBasis {
    /// The certificate proves it.
    Descent,
    /// It is a hypothesis, which the caller has granted.
    Granted,
    /// It is a hypothesis, which nobody has granted.
    Assumed,
}

/// A claim that the verifier has proved. `Display` states it in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    pub claim: Claim,
    pub genus: usize,
    pub prime: u32,
    pub rank: Rank,
    /// The SHA-256 of the certificate's canonical text, in hexadecimal.
    pub sha256: String,
}

impl Theorem {
    pub fn status(&self) -> Status {
        match (self.claim.complete, self.rank.basis) {
            (false, _) => Status::Inconclusive,
            (true, RankBasis::Assumed) => Status::Conditional,
            (true, _) => Status::Proved,
        }
    }

    /// Why the status is not `Proved`.
    pub fn reason(&self) -> Option<String> {
        let (p, bound) = (self.prime, self.rank.bound);
        match self.status() {
            Status::Inconclusive => Some(format!(
                "the certificate leaves {p}-adic zeros open, and any of them may be a further \
                 rational point; prove the curve again at another prime or a higher precision"
            )),
            Status::Conditional => Some(format!(
                "the rank is not proved to be at most {bound}; grant that with --assume-rank {bound}"
            )),
            _ => None,
        }
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (claim, bound) = (&self.claim, self.rank.bound);
        writeln!(out, "The curve {}, of genus {},", claim.curve, self.genus)?;
        let count = claim.points.len();
        let points = if count == 1 { "rational point" } else { "rational points" };
        match (claim.complete, count) {
            (true, 0) => writeln!(out, "has no {points}.")?,
            (false, 0) => writeln!(out, "has no known {points}, but may have some.")?,
            (true, _) => writeln!(out, "has exactly {count} {points}:")?,
            (false, _) => writeln!(out, "has at least {count} {points}, and perhaps more:")?,
        }
        claim.points.iter().try_for_each(|point| writeln!(out, "  {point}"))?;
        if claim.points.iter().any(|point| point.x.finite().is_none()) {
            writeln!(
                out,
                "At x = inf, y stands for {}.",
                claim.curve.ordinate_at_infinity(self.genus)
            )?;
        }
        let hypothesis = format!("the Jacobian has rank at most {bound}");
        match self.rank.basis {
            RankBasis::Descent => {
                write!(out, "No hypothesis: a 2-descent proves that {hypothesis}.")
            }
            RankBasis::Granted => {
                write!(out, "Hypothesis, granted by --assume-rank: {hypothesis}.")
            }
            RankBasis::Assumed => write!(out, "Hypothesis, NOT proved: {hypothesis}."),
        }
    }
}
