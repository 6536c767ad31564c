//! Factorisation over Q of polynomials of small degree.

use super::lifting::{bit_length, least_residues, rem_monic};
use super::{Fp, FpPoly, ZPoly, primes_from};
use rug::Integer;

/// The irreducible factors of a squarefree polynomial of positive degree: primitive, with
/// positive leading coefficients.
pub fn rational_factors(f: &ZPoly) -> Vec<ZPoly> {
    let good = |field: &Fp| field.is_squarefree_form(&field.of_zpoly(f), f.degree() + 1);
    let factored = |field: Fp| (field, field.factor(&field.of_zpoly(f)));
    let fields = primes_from(101).map(Fp::new).filter(good).take(4);
    let (field, local) =
        fields.map(factored).min_by_key(|(_, local)| local.len()).expect("4 primes");
    // By Mignotte's bound, a factor scaled to f's leading coefficient has fewer bits than this.
    let bits = bit_length(f) + f.degree() as u32 + 6;
    let modulus = super::prime_power(field.p(), bits / field.p().ilog2() + 1);
    let mut lifts: Vec<ZPoly> = local.iter().map(|(h, _)| lift(f, h, field, &modulus)).collect();
    let (mut rest, mut factors) = (primitive(f), Vec::new());
    let mut size = 1;
    while 2 * size as usize <= lifts.len() {
        let split =
            (0..1u32 << lifts.len()).filter(|set| set.count_ones() == size).find_map(|set| {
                let chosen = lifts.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
                let start = ZPoly::new(vec![f.leading()]);
                let factor =
                    primitive(&chosen.fold(start, |a, (_, h)| least_residues(&(&a * h), &modulus)));
                let (quotient, remainder) = rest.to_rational().div_rem(&factor.to_rational());
                remainder.is_zero().then(|| (set, factor, quotient.clear_denominators().0))
            });
        let Some((set, factor, quotient)) = split else {
            size += 1;
            continue;
        };
        let mut kept = (0..).map(|i| set >> i & 1 == 0);
        lifts.retain(|_| kept.next() == Some(true));
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    factors
}

/// A nonzero polynomial over its content, with a positive leading coefficient.
pub fn primitive(a: &ZPoly) -> ZPoly {
    let content = a.content() * a.leading().signum();
    a.coefficients().iter().map(|c| Integer::from(c / &content)).collect()
}

/// The monic factor of f modulo `modulus` that reduces to `factor`, one digit at a time.
fn lift(f: &ZPoly, factor: &FpPoly, field: Fp, modulus: &Integer) -> ZPoly {
    let integers = |a: &FpPoly| a.iter().map(|&c| Integer::from(c)).collect::<ZPoly>();
    let cofactor = field.div_rem(&field.of_zpoly(f), factor).0;
    let inverse = integers(&field.inverse_mod(&cofactor, factor).expect("f is squarefree"));
    let mut lifted = integers(factor);
    loop {
        let error = least_residues(&rem_monic(f, &lifted), modulus);
        if error.is_zero() {
            return lifted;
        }
        lifted = &lifted + &least_residues(&rem_monic(&(&error * &inverse), &lifted), modulus);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_of_irreducibles_is_taken_apart() {
        // x⁴ − 10x² + 1 and x⁴ + 1 split modulo every prime.
        let given: [&[i64]; 5] =
            [&[-7, 4], &[5, 0, 3], &[1, 0, -10, 0, 1], &[1, 0, 0, 0, 1], &[-1000, 1, 0, 12]];
        let mut expected = given.map(ZPoly::from_ints);
        let product = expected.iter().fold(ZPoly::from_ints(&[-6]), |a, b| &a * b);
        let mut found = rational_factors(&product);
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}
