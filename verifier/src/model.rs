//! The model Y² = F(X) on which the proof runs.

use crate::algebra::Poly;
use dashu_int::IBig;

/// The curve Y² = F(X, Z), where F is a squarefree binary form of degree 2g + 2.
pub struct Model {
    /// F(X, 1), of degree 2g + 1 or 2g + 2.
    pub f: Poly,
    pub genus: usize,
    /// The listed points, in the claim's order.
    pub points: Vec<ModelPoint>,
}

/// A rational point of the model. X and Z are coprime, Z ≥ 0, and infinity has X = 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModelPoint {
    pub x: IBig,
    pub y: IBig,
    pub z: IBig,
}
