//! The laws of the arithmetic, on seeded random input.

use super::Random;
use crate::algebra::*;
use dashu_int::IBig;

const PRIMES: [u32; 6] = [2, 3, 5, 7, 997, 4_294_967_291];

impl Random {
    /// Often 0 or ±1, and sometimes longer than two machine words.
    fn integer(&mut self) -> IBig {
        match self.below(4) {
            0 => self.signed(1).into(),
            1 => IBig::from(self.signed(1 << 50)).pow(3) + self.signed(9),
            _ => self.signed(100).into(),
        }
    }

    fn nonzero(&mut self) -> IBig {
        std::iter::repeat_with(|| self.integer()).find(|n| !n.is_zero()).unwrap()
    }

    fn poly(&mut self) -> Poly {
        (0..self.below(6)).map(|_| self.integer()).collect()
    }

    fn monic(&mut self, degree: u64) -> Poly {
        (0..degree).map(|_| self.integer()).chain([IBig::ONE]).collect()
    }

    fn rational(&mut self) -> Rational {
        Rational::new(self.integer(), self.nonzero())
    }
}

/// Runs a law for each of the primes, with the same inputs in every run.
fn check(law: impl Fn(&mut Random, Field)) {
    let mut random = Random(0x5eed);
    for _ in 0..25 {
        PRIMES.iter().for_each(|&p| law(&mut random, Field::new(p).unwrap()));
    }
}

#[test]
fn primes_are_counted_right() {
    assert_eq!((0..1000).filter(|&n| is_prime(n)).count(), 168);
    // The last primes below 2¹⁶ and 2³², the square of the first, and 2³² − 1.
    let numbers = [65_521, 4_294_967_291, 65_521 * 65_521, u32::MAX];
    assert_eq!(numbers.map(is_prime), [true, true, false, false]);
    assert!(Field::new(1).is_none() && Field::new(9).is_none());
}

#[test]
fn integers_have_residues_gcds_and_inverses() {
    assert_eq!(gcd(&IBig::ZERO, &IBig::ZERO), IBig::ZERO);
    check(|random, _| {
        let (a, b, c) = (random.integer(), random.nonzero(), random.nonzero().pow(2) + 1);
        let residue = modulo(&a, &c);
        assert!((IBig::ZERO..c.clone()).contains(&residue) && ((&a - residue) % &c).is_zero());
        let d = gcd(&a, &b);
        assert!(d > IBig::ZERO && (&a % &d).is_zero() && (&b % &d).is_zero());
        assert_eq!(gcd(&(&b * &c), &(&a * &c)), d * &c);
        match inverse_mod(&a, &c) {
            Some(inverse) => assert!(modulo(&(&a * &inverse), &c).is_one() && inverse < c),
            None => assert!(!gcd(&a, &c).is_one()),
        }
        assert_eq!(int(&a.to_string().try_into().unwrap()), a);
    });
}

#[test]
fn valuations_count_factors_up_to_the_cap() {
    check(|random, field| {
        let (p, [above, below, cap]) = (field.p(), [5, 5, 7].map(|n| random.below(n) as u32));
        let mut unit = || random.integer() * p + 1;
        let value = unit() * power(p, above);
        assert_eq!(valuation(&value, p, cap), above.min(cap));
        assert_eq!(valuation(&IBig::ZERO, p, cap), cap);
        let fraction = Rational::new(value, unit() * power(p, below));
        assert_eq!(fraction.valuation(p, cap), (above as i64 - below as i64).min(cap.into()));
    });
}

#[test]
fn rationals_are_an_ordered_ring_in_lowest_terms() {
    check(|random, field| {
        let (a, b, c) = (random.rational(), random.rational(), random.rational());
        assert!(a.den > IBig::ZERO && gcd(&a.num, &a.den).is_one());
        assert_eq!(&a * &a.den.clone().into(), a.num.clone().into());
        assert_eq!(&a * &(&b + &c), &(&a * &b) + &(&c * &a));
        assert_eq!(&(&a + &b) - &b, a);
        assert_eq!(a.partial_cmp(&b), (&a - &b).num.partial_cmp(&IBig::ZERO));
        let modulus = power(field.p(), 3);
        match a.residue(&modulus) {
            Some(residue) => assert!(modulo(&(residue * &a.den - &a.num), &modulus).is_zero()),
            None => assert_eq!(field.residue(&a.den), 0),
        }
    });
}

#[test]
fn denominators_are_cleared_by_their_least_multiple() {
    let texts = ["1/6", "0", "-3/4", "5"].map(|text| text.to_owned().try_into().unwrap());
    assert_eq!(clear_denominators(&texts), Ok((Poly::new([2, 0, -9, 60]), 12.into())));
    assert_eq!(clear_denominators(&[]), Ok((Poly::default(), IBig::ONE)));
}

#[test]
fn evaluation_respects_the_operations_on_polynomials() {
    assert_eq!(Poly::new([1, 2, 3, 0]).evaluate(&10.into()), 321.into());
    assert_eq!(Poly::new([7, 2, 3, 4]).derivative(), Poly::new([2, 6, 12]));
    check(|random, _| {
        let (a, b, x) = (random.poly(), random.poly(), random.integer());
        let at = |poly: &Poly| poly.evaluate(&x);
        assert_eq!(at(&(&a + &b)), at(&a) + at(&b));
        assert_eq!(at(&(&a - &b)), at(&a) - at(&b));
        assert_eq!(at(&(&a * &b)), at(&a) * at(&b));
        assert_eq!(at(&a.scale(&x)), at(&a) * &x);
        assert_eq!((&a * &b).leading(), &(a.leading() * b.leading()));
        assert_eq!((&a * &b).derivative(), &(&a.derivative() * &b) + &(&a * &b.derivative()));
        assert!((&a - &a.clone()).is_zero());
    });
}

#[test]
fn binary_forms_are_homogeneous() {
    check(|random, _| {
        let (a, x, z, t) = (random.poly(), random.poly(), random.poly(), random.integer());
        let degree = a.degree() + random.below(3) as usize;
        let (x_value, z_value) = (x.evaluate(&t), z.evaluate(&t));
        let value = a.evaluate_form(degree, &x_value, &z_value);
        assert_eq!(a.substitute_form(degree, &x, &z).evaluate(&t), value);
        assert_eq!(a.reverse(degree).evaluate_form(degree, &z_value, &x_value), value);
        let scaled = a.evaluate_form(degree, &(&t * &z_value), &z_value);
        assert_eq!(scaled, a.evaluate(&t) * z_value.pow(degree));
    });
}

#[test]
fn remainders_undo_multiplication() {
    check(|random, field| {
        let (degree, modulus) = (random.below(4), power(field.p(), 4));
        let (divisor, quotient) = (random.monic(degree), random.poly());
        let rest: Poly = (0..degree).map(|_| random.integer()).collect();
        let sum = &(&divisor * &quotient) + &rest;
        assert_eq!(sum.pseudo_rem(&divisor), rest);
        assert_eq!(sum.clone().rem_mod(&divisor, &modulus), rest.reduce(&modulus));
        let terms = degree as usize;
        let series = Quotient::series(terms, modulus.clone());
        assert_eq!(series.reduce(sum.clone()), sum.truncate(terms, &modulus));
        // With another leading coefficient the remainder is right up to a power of it.
        let leading = random.nonzero();
        let pseudo = sum.pseudo_rem(&divisor.scale(&leading));
        assert!((0..=6).any(|exponent| pseudo == rest.scale(&leading.pow(exponent))));
    });
}

#[test]
fn reduction_modulo_p_respects_the_operations() {
    check(|random, field| {
        let (a, b, x) = (random.poly(), random.poly(), random.integer());
        let (low_a, low_b, low_x) = (field.reduce(&a), field.reduce(&b), field.residue(&x));
        assert_eq!(Poly::new(low_a.clone()), a.reduce(&field.p().into()));
        assert_eq!(field.add(&low_a, &low_b), field.reduce(&(&a + &b)));
        assert_eq!(field.sub(&low_a, &low_b), field.reduce(&(&a - &b)));
        assert_eq!(field.mul(&low_a, &low_b), field.reduce(&(&a * &b)));
        assert_eq!(field.scale(&low_a, low_x), field.reduce(&a.scale(&x)));
        assert_eq!(field.evaluate(&low_a, low_x), field.residue(&a.evaluate(&x)));
        let exponent = random.below(20);
        assert_eq!(field.power(low_x, exponent), field.residue(&x.pow(exponent as usize)));
        assert!(low_x == 0 || low_x * field.inverse(low_x) % field.p() == 1);
    });
}

#[test]
fn polynomials_modulo_p_have_quotients_gcds_and_multiplicities() {
    check(|random, field| {
        let [a, b, common] = [(); 3].map(|()| field.reduce(&random.poly()));
        let (a, b) = (field.mul(&a, &common), field.mul(&b, &common));
        if b.is_empty() {
            return;
        }
        let (quotient, rest) = field.div_rem(&a, &b);
        assert!(rest.len() < b.len() && quotient.last() != Some(&0));
        assert_eq!(field.add(&field.mul(&quotient, &b), &rest), a);
        let (d, s) = field.gcd(&a, &b);
        assert!(d.last() == Some(&1) && field.rem(&a, &d).is_empty());
        assert!(field.rem(&b, &d).is_empty() && field.rem(&d, &common).is_empty());
        assert!(field.rem(&field.sub(&field.mul(&s, &a), &d), &b).is_empty());
        let (root, times) = (random.below(field.p().min(9)), random.below(9) as usize);
        let factor = field.sub(&[0, 1], &[root]);
        let unit = field.add(&field.mul(&a, &factor), &[1]);
        let product = (0..times).fold(unit, |product, _| field.mul(&product, &factor));
        assert_eq!(field.multiplicity(&product, root), times);
    });
}

#[test]
fn newtons_method_finds_the_root_that_it_starts_near() {
    check(|random, field| {
        let (p, digits) = (field.p().max(3), 1 + random.below(9) as u32);
        let ring = Quotient::series(1 + random.below(9) as usize, power(p, digits));
        let (one, start) = (Poly::new([1]), Poly::new([p - 1]));
        // −1 plus an element of the maximal ideal (p, x).
        let near = |random: &mut Random| {
            &(&random.poly().scale(&p.into()) + &(&random.poly() * &Poly::new([0, 1]))) - &one
        };
        let root = near(random);
        let inverse = ring.inverse_sqrt(&ring.mul(&root, &root), start.clone());
        assert_eq!(ring.mul(&inverse, &root), one);
        assert_eq!(ring.half(&(&root + &root)), root.reduce(&ring.modulus));
        // g′(−1) = −1.
        let g = &(&random.poly() * &Poly::new([1, 2, 1])) - &Poly::new([0, 1]);
        let value = ring.reduce(g.substitute_form(g.degree(), &root, &one));
        assert_eq!(ring.compose(&g, &root), value);
        let (x, slope) = ring.solve(&g, &value, start.clone(), start);
        assert_eq!(x, ring.reduce(root));
        assert_eq!(ring.mul(&ring.compose(&g.derivative(), &x), &slope), one);
    });
}

#[test]
fn newtons_method_goes_on_where_the_derivative_is_constant_modulo_p() {
    // Modulo 3, x + x³ = s has the solution s − s³ + s⁹ − ….
    let (ring, s) = (Quotient::series(10, 3.into()), Poly::new([0, 1]));
    let (x, _) = ring.solve(&Poly::new([0, 1, 0, 1]), &s, Poly::default(), Poly::new([1]));
    assert_eq!(x, Poly::new([0, 1, 0, 2, 0, 0, 0, 0, 0, 1]));
}

#[test]
fn a_series_stops_at_the_last_term_that_counts() {
    for p in [3, 5, 7, 11] {
        let order = |n: u32| n - valuation(&n.into(), p, n);
        for precision in 1..=crate::limits::PRECISION as u32 {
            let terms = terms_needed(p, precision);
            assert!(terms == 1 || order(terms - 1) < precision);
            assert!((terms..terms + 12).all(|n| order(n) >= precision), "{p}, {precision}");
        }
    }
    // 7⁴⁹/49 is not 0 modulo 7⁴⁸, though 7⁴⁸/48 is.
    assert_eq!([1, 6, 7, 18, 48].map(|precision| terms_needed(7, precision)), [1, 6, 8, 18, 50]);
}

#[test]
fn integration_divides_by_the_index_at_multiples_of_p_too() {
    for p in [3, 5, 7] {
        let modulus = power(p, 60);
        for n in 1..=54 {
            let quotient = Rational::new(power(p, n), n.into()).residue(&modulus);
            assert_eq!(Some(power_over_index(p, n, &modulus)), quotient);
        }
    }
}
