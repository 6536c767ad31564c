//! The rings Z[x]/(pⁿ, U), in which Newton's method lifts roots.

use super::Poly;
use dashu_int::IBig;

/// Polynomials modulo a monic `divisor` and a power `modulus` of an odd prime.
pub struct Quotient {
    pub divisor: Poly,
    pub modulus: IBig,
}

impl Quotient {
    /// Power series cut to `terms` terms.
    pub fn series(terms: usize, modulus: IBig) -> Self {
        Self { divisor: Poly::new([1]).reverse(terms), modulus }
    }

    pub fn reduce(&self, a: Poly) -> Poly {
        a.rem_mod(&self.divisor, &self.modulus)
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.reduce(a * b)
    }

    pub fn half(&self, a: &Poly) -> Poly {
        a.scale(&((&self.modulus + 1) / 2)).reduce(&self.modulus)
    }

    /// `outer` at `inner`.
    pub fn compose(&self, outer: &Poly, inner: &Poly) -> Poly {
        let step = |sum: Poly, c: &IBig| self.reduce(&(&sum * inner) + &Poly::new([c.clone()]));
        outer.coefficients().iter().rev().fold(Poly::default(), step)
    }

    /// Lifts `root` to a solution of a·root² = 1. Its error is nilpotent, and each step squares it.
    pub fn inverse_sqrt(&self, a: &Poly, mut root: Poly) -> Poly {
        loop {
            let error = self.reduce(&Poly::new([1]) - &(a * &self.mul(&root, &root)));
            if error.is_zero() {
                return root;
            }
            root = &root + &self.half(&self.mul(&root, &error));
        }
    }

    /// Lifts `x` and `slope` to a solution of g(x) = value, g′(x)·slope = 1. Both errors are
    /// nilpotent, and each step squares the ideal that they generate.
    pub fn solve(&self, g: &Poly, value: &Poly, mut x: Poly, mut slope: Poly) -> (Poly, Poly) {
        let derivative = g.derivative();
        loop {
            let error = self.reduce(value - &self.compose(g, &x));
            x = self.reduce(&x + &(&slope * &error));
            let defect = self.reduce(&Poly::new([1]) - &(&self.compose(&derivative, &x) * &slope));
            if error.is_zero() && defect.is_zero() {
                return (x, slope);
            }
            slope = self.reduce(&slope + &(&slope * &defect));
        }
    }
}
