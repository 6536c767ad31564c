//! Exact answers from Hensel's lemma: rational roots, and square roots in a number field.

use super::{Fp, FpPoly, QPoly, Rng, ZPoly, prime_power, primes_from};
use rug::ops::Pow;
use rug::{Integer, Rational};
use smallvec::smallvec;

/// The residue of least absolute value.
pub fn least_residue(n: Integer, modulus: &Integer) -> Integer {
    n.div_rem_round(modulus.clone()).1
}

/// The polynomial of the coefficients' least residues.
pub fn least_residues(a: &ZPoly, modulus: &Integer) -> ZPoly {
    a.coefficients().iter().map(|c| least_residue(c.clone(), modulus)).collect()
}

/// The remainder on division by a monic polynomial.
pub fn rem_monic(a: &ZPoly, monic: &ZPoly) -> ZPoly {
    let mut rest = a.coefficients().to_vec();
    while rest.len() > monic.degree() {
        let top = rest.pop().unwrap_or_default();
        let start = rest.len() - monic.degree();
        rest[start..].iter_mut().zip(monic.coefficients()).for_each(|(c, m)| *c -= m * &top);
    }
    ZPoly::new(rest)
}

/// The bit length of the largest coefficient.
pub fn bit_length(a: &ZPoly) -> u32 {
    a.coefficients().iter().map(Integer::significant_bits).max().unwrap_or(0)
}

/// The rational roots of a squarefree polynomial of positive degree, in increasing order.
pub fn rational_roots(f: &ZPoly) -> Vec<Rational> {
    let simple_roots = |field: Fp| {
        let reduced = field.of_zpoly(f);
        if reduced.len() <= f.degree() {
            return None;
        }
        let slope = field.derivative(&reduced);
        let roots = (0..field.p()).filter(|&r| field.evaluate(&reduced, r) == 0);
        let roots = roots.map(|r| (field.evaluate(&slope, r) != 0).then_some(r));
        Some((field.p(), roots.collect::<Option<Vec<u32>>>()?))
    };
    let (p, residues) = primes_from(3)
        .find_map(|p| simple_roots(Fp::new(p)))
        .expect("a squarefree polynomial is squarefree modulo almost every prime");
    // By Cauchy's bound, a root times the leading coefficient is an integer below 2^(bits − 1).
    let bits = bit_length(f) + 2;
    let leading = &f.coefficients()[f.degree()];
    let lift = |&residue: &u32| {
        let (root, modulus) = lift_within_a_word(f, Fp::new(p), residue);
        let (mut root, mut modulus) = (Integer::from(root), Integer::from(modulus));
        while modulus.significant_bits() <= bits {
            let inverse = f.derivative().evaluate(&root).invert(&modulus).ok()?;
            modulus.square_mut();
            root -= f.evaluate(&root) * inverse;
            root %= &modulus;
        }
        let numerator = least_residue(root * leading, &modulus);
        let root = (numerator.significant_bits() < bits).then(|| (numerator, leading).into());
        root.filter(|x: &Rational| f.evaluate_form(f.degree(), x.numer(), x.denom()).is_zero())
    };
    let mut roots: Vec<Rational> = residues.iter().filter_map(lift).collect();
    roots.sort();
    roots
}

/// A simple root modulo p, lifted to a power of p that suffices for most small polynomials.
fn lift_within_a_word(f: &ZPoly, field: Fp, residue: u32) -> (u64, u64) {
    let digits = u32::MAX.ilog(field.p());
    let modulus = field.p().pow(digits);
    let terms: FpPoly = f.coefficients().iter().map(|c| c.mod_u(modulus)).collect();
    let (mut root, modulus) = (u64::from(residue), u64::from(modulus));
    let evaluate = |x: u64| {
        let step = |(value, slope): (u64, u64), &c: &u32| {
            ((value * x + u64::from(c)) % modulus, (slope * x + value) % modulus)
        };
        terms.iter().rev().fold((0, 0), step)
    };
    let mut inverse = u64::from(field.inv(field.reduce(evaluate(root).1)));
    for _ in 0..digits.next_power_of_two().ilog2() {
        let (value, slope) = evaluate(root);
        inverse = inverse * ((modulus + 2 - slope * inverse % modulus) % modulus) % modulus;
        root = (root + (modulus - value) * inverse) % modulus;
    }
    (root, modulus)
}

/// Every v with v² ≡ f modulo u and deg v < deg u, up to sign: none, or 2^(k−1) if u has k
/// factors. Also none unless u is squarefree and prime to f modulo one of the first primes.
pub fn square_roots(f: &ZPoly, u: &ZPoly) -> Vec<QPoly> {
    // With θ = c·x, where c leads u, everything becomes integral.
    let (degree, c) = (u.degree(), u.leading());
    let stretch = [1.into(), 0.into(), 0.into(), c.clone()];
    let stretched = u.transform(degree, &stretch);
    let monic: ZPoly = stretched.coefficients().iter().map(|a| Integer::from(a / &c)).collect();
    let half = f.degree().div_ceil(2);
    let value = rem_monic(&f.transform(2 * half, &stretch), &monic);
    // An algebraic integer times the different lies in Z[θ].
    let different = monic.derivative();
    let square = rem_monic(&(&(&different * &different) * &value), &monic);
    let d = degree as u32;
    let bits = (bit_length(&value) + d * (bit_length(&monic) + 2)) / 2 + bit_length(&monic);
    let roots = integral_square_roots(&square, &monic, bits + 2 * d + 4);
    if roots.is_empty() {
        return Vec::new();
    }
    let monic = monic.to_rational();
    let inverse = different.to_rational().gcd(&monic).1;
    let inverse = inverse.scale(&Rational::from((1, c.clone().pow(half as u32))));
    let unstretch = [c.into(), 0.into(), 0.into(), 1.into()];
    let in_x = |root: &ZPoly| {
        (&root.to_rational() * &inverse).div_rem(&monic).1.transform(degree, &unstretch)
    };
    roots.iter().map(in_x).collect()
}

/// The square roots in Z\[x\]/`monic` with coefficients below 2^(`bits` − 1), up to sign.
fn integral_square_roots(square: &ZPoly, monic: &ZPoly, bits: u32) -> Vec<ZPoly> {
    let is_good =
        |field: &Fp| field.gcd(&field.of_zpoly(square), &field.of_zpoly(monic)).len() == 1;
    let Some(field) = primes_from(3).take(30).map(Fp::new).find(is_good) else {
        return Vec::new();
    };
    let lift = |residues: FpPoly| {
        let mut inverse: ZPoly = residues.iter().map(|&c| Integer::from(c)).collect();
        let mut modulus = Integer::from(field.p());
        while modulus.significant_bits() <= bits {
            modulus.square_mut();
            let times =
                |a: &ZPoly, b: &ZPoly| least_residues(&rem_monic(&(a * b), monic), &modulus);
            let error = &ZPoly::from_ints(&[3]) - &times(&times(&inverse, &inverse), square);
            inverse = times(&inverse, &error.scale(&(Integer::from(&modulus + 1) >> 1)));
        }
        let root = least_residues(&rem_monic(&(&inverse * square), monic), &modulus);
        (rem_monic(&(&root * &root), monic) == *square).then_some(root)
    };
    let starts = inverse_square_roots(field, &field.of_zpoly(square), &field.of_zpoly(monic));
    starts.into_iter().filter_map(lift).collect()
}

/// Every 1/√a modulo a squarefree polynomial that is prime to a, up to sign.
fn inverse_square_roots(field: Fp, a: &[u32], modulus: &[u32]) -> Vec<FpPoly> {
    let mut roots = vec![FpPoly::new()];
    for (index, (factor, _)) in field.factor(modulus).iter().enumerate() {
        let cofactor = field.div_rem(modulus, factor).0;
        let local = inverse_square_root(field, &field.rem(a, factor), factor);
        let Some((local, inverse)) = local.zip(field.inverse_mod(&cofactor, factor)) else {
            return Vec::new();
        };
        let term = field.poly_mul(&field.rem(&field.poly_mul(&local, &inverse), factor), &cofactor);
        let others: Vec<FpPoly> = roots.iter().map(|root| field.poly_sub(root, &term)).collect();
        roots.iter_mut().for_each(|root| *root = field.poly_add(root, &term));
        roots.extend(others.into_iter().filter(|_| index > 0));
    }
    roots
}

/// 1/√a in a finite field, by Peralta's method: (t + √a)^((q−1)/2) is √a/√a for half of all t,
/// when the first root is a formal one.
fn inverse_square_root(field: Fp, a: &[u32], irreducible: &[u32]) -> Option<FpPoly> {
    let degree = irreducible.len() - 1;
    let half = prime_power(field.p(), degree as u32) >> 1u32;
    if field.pow_mod(a, &half, irreducible).as_slice() != [1] {
        return None;
    }
    let times = |x: &[u32], y: &[u32]| field.rem(&field.poly_mul(x, y), irreducible);
    let product = |(x, y): &(FpPoly, FpPoly), (z, w): &(FpPoly, FpPoly)| {
        let even = field.poly_add(&times(x, z), &times(&times(y, w), a));
        (even, field.poly_add(&times(x, w), &times(y, z)))
    };
    let mut rng = Rng::new(0);
    loop {
        let base = (Fp::trim((0..degree).map(|_| rng.below(field.p())).collect()), smallvec![1]);
        let mut power = base.clone();
        for bit in (0..half.significant_bits() - 1).rev() {
            power = product(&power, &power);
            if half.get_bit(bit) {
                power = product(&power, &base);
            }
        }
        if power.0.is_empty() {
            return Some(power.1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut Rng, degree: usize, bound: u32) -> ZPoly {
        let leading = 1 + i64::from(rng.below(bound));
        (0..degree).map(|_| rng.signed(bound)).chain([leading]).map(Integer::from).collect()
    }

    #[test]
    fn planted_roots_of_any_height_are_found() {
        let large = Rational::from((Integer::from(7).pow(300), Integer::from(30).pow(100)));
        let roots = [Rational::from((-49, 18)), Rational::new(), Rational::from(105), large];
        let mut f = ZPoly::from_ints(&[-2, 0, 0, 1]);
        for root in &roots {
            f = &f * &ZPoly::new(vec![-root.numer().clone(), root.denom().clone()]);
        }
        assert_eq!(rational_roots(&f), roots);
    }

    #[test]
    fn planted_square_roots_are_found() {
        let mut rng = Rng::new(2);
        for degree in (1..=7).cycle().take(70) {
            let (u, v) = (random(&mut rng, degree, 1000), random(&mut rng, 4, 1000));
            let f = &(&v * &v) + &(&u * &random(&mut rng, 3, 1000));
            let v = v.to_rational().div_rem(&u.to_rational()).1;
            assert!(square_roots(&f, &u).iter().any(|root| *root == v || *root == -&v));
        }
    }

    #[test]
    fn square_roots_count_the_factors() {
        let count =
            |f: &[i64], u: &[i64]| square_roots(&ZPoly::from_ints(f), &ZPoly::from_ints(u)).len();
        // Q(ζ₈) holds √2 and not √3, and its polynomial factors modulo every prime.
        assert_eq!(count(&[2], &[1, 0, 0, 0, 1]), 1);
        assert_eq!(count(&[3], &[1, 0, 0, 0, 1]), 0);
        assert_eq!(count(&[4], &[0, -1, 0, 1]), 4);
        assert_eq!(count(&[4], &[0, 0, 1]), 0);
    }
}
