//! Models Y² = F(X) of the user's curve, and the changes between them.

use crate::arith::{Fp, QPoly, ZPoly};
use rug::{Integer, Rational};

/// The curve Y² = F(X, Z), tied to the user's equation by x = (aX + bZ)/(cX + dZ) and
/// 2y + h(x) = scale·Y/(cX + dZ)^(g+1).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// F(X, 1), of degree 2g + 1 or 2g + 2.
    pub f: ZPoly,
    pub genus: usize,
    /// `[a, b, c, d]`.
    pub matrix: [Integer; 4],
    pub scale: Rational,
}

/// A rational point of a [`Model`]. X and Z are coprime, Z ≥ 0, and infinity has X = 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModelPoint {
    pub x: Integer,
    pub y: Integer,
    pub z: Integer,
}

/// An effective rational divisor of a [`Model`], away from infinity: u is monic, deg v < deg u,
/// and u divides F − v².
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModelDivisor {
    pub u: QPoly,
    pub v: QPoly,
}

/// A rational point or divisor of a [`Model`]: something that I can be applied to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cycle {
    Point(ModelPoint),
    Divisor(ModelDivisor),
}

impl Model {
    /// The degree of F as a binary form.
    pub fn form_degree(&self) -> usize {
        2 * self.genus + 2
    }

    /// Whether infinity is a Weierstrass point.
    pub fn is_odd(&self) -> bool {
        self.f.degree() < self.form_degree()
    }

    pub fn has_good_reduction(&self, field: Fp) -> bool {
        field.p() != 2 && field.is_squarefree_form(&field.of_zpoly(&self.f), self.form_degree())
    }
}
