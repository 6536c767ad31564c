//! Factorisation of polynomials over a prime field of odd order, by Cantor and Zassenhaus.

use super::{Fp, FpPoly, Rng, prime_power};
use rug::Integer;
use smallvec::smallvec;

impl Fp {
    /// The monic irreducible factors of a nonzero polynomial, with multiplicities, by degree.
    pub fn factor(self, a: &[u32]) -> Vec<(FpPoly, u32)> {
        let (mut rest, mut factors) = (self.monic(a), Vec::new());
        let mut frobenius: FpPoly = smallvec![0, 1];
        let mut degree = 1;
        while rest.len() > 2 * degree {
            frobenius = self.pow_mod(&frobenius, &Integer::from(self.p()), &rest);
            let mut found = Vec::new();
            let product = self.gcd(&self.poly_sub(&frobenius, &[0, 1]), &rest);
            self.split_equal_degree(product, degree, &mut Rng::new(0), &mut found);
            found.sort();
            for factor in found {
                let mut multiplicity = 0;
                while self.rem(&rest, &factor).is_empty() {
                    rest = self.div_rem(&rest, &factor).0;
                    multiplicity += 1;
                }
                factors.push((factor, multiplicity));
            }
            degree += 1;
        }
        if rest.len() > 1 {
            factors.push((rest, 1));
        }
        factors
    }

    fn split_equal_degree(
        self,
        product: FpPoly,
        degree: usize,
        rng: &mut Rng,
        out: &mut Vec<FpPoly>,
    ) {
        if product.len() <= degree + 1 {
            out.extend((product.len() > 1).then_some(product));
            return;
        }
        let exponent = prime_power(self.p(), degree as u32) >> 1u32;
        loop {
            let random = Self::trim((1..product.len()).map(|_| rng.below(self.p())).collect());
            let character = self.pow_mod(&random, &exponent, &product);
            let part = self.gcd(&self.poly_sub(&character, &[1]), &product);
            if part.len() > 1 && part.len() < product.len() {
                self.split_equal_degree(self.div_rem(&product, &part).0, degree, rng, out);
                return self.split_equal_degree(part, degree, rng, out);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_multiply_back_and_roots_square_back() {
        let mut rng = Rng::new(1);
        for field in [3, 7, 17, 97, 65537].map(Fp::new) {
            for _ in 0..50 {
                let a: FpPoly = (0..9).map(|_| rng.below(field.p())).chain([1]).collect();
                let mut product: FpPoly = smallvec![1];
                for (factor, multiplicity) in field.factor(&a) {
                    assert_eq!(field.factor(&factor).len(), 1);
                    (0..multiplicity).for_each(|_| product = field.poly_mul(&product, &factor));
                }
                assert_eq!(product, a);
                let root = a[0].min(field.neg(a[0]));
                assert_eq!(field.sqrt(field.mul(root, root)), Some(root));
            }
        }
    }

    #[test]
    fn the_frobenius_polynomial_has_every_small_irreducible() {
        // x⁹ − x over F₃ is the product of 3 linear and 3 quadratic irreducibles.
        let factors = Fp::new(3).factor(&[0, 2, 0, 0, 0, 0, 0, 0, 0, 1]);
        let degrees: Vec<usize> = factors.iter().map(|(factor, _)| factor.len() - 1).collect();
        assert_eq!(degrees, [1, 1, 1, 2, 2, 2]);
    }
}
