//! The ring Z/pᵂ, in one machine word where it fits and with GMP beyond.

use crate::arith::{Fp, ord, prime_power};
use rug::integer::Order;
use rug::ops::RemRounding;
use rug::{Integer, Rational};

/// The integers modulo a power of an odd prime.
pub trait Ring: Clone {
    /// Each residue has one representation, and the default is zero.
    type Residue: Clone + Default + PartialEq;

    /// The length in base F of a factor past which Kronecker substitution is the faster product.
    const SHORT_FACTOR: usize;

    fn field(&self) -> Fp;
    /// The length of the modulus in bits.
    fn bits(&self) -> u32;
    fn small(&self, n: u32) -> Self::Residue;
    fn integer(&self, n: &Integer) -> Self::Residue;
    /// The least non-negative representative.
    fn lift(&self, a: &Self::Residue) -> Integer;
    fn mod_p(&self, a: &Self::Residue) -> u32;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn half(&self, a: &Self::Residue) -> Self::Residue;
    /// Σ aᵢ·bᵢ over the shorter of the two, reduced once.
    fn dot(&self, a: &[Self::Residue], b: &[Self::Residue]) -> Self::Residue;
    /// The exponent of p in `a`; none for zero.
    fn ord(&self, a: &Self::Residue) -> Option<u32>;
    /// Some residue that gives `a` when multiplied by p^`exponent`, which must divide `a`.
    fn divide_by_power(&self, a: &Self::Residue, exponent: u32) -> Self::Residue;
    /// Writes the representation of `a` into a zeroed slot.
    fn pack(&self, a: &Self::Residue, slot: &mut [u64]);
    /// The residue for a sum of products of two packed representations.
    fn unpack_product(&self, slot: &[u64]) -> Self::Residue;

    fn neg(&self, a: &Self::Residue) -> Self::Residue {
        self.sub(&Self::Residue::default(), a)
    }

    fn pow(&self, a: &Self::Residue, exponent: u32) -> Self::Residue {
        (0..exponent).fold(self.small(1), |power, _| self.mul(&power, a))
    }

    /// The inverse of a unit, by Newton's method.
    fn inverse(&self, a: &Self::Residue) -> Self::Residue {
        let two = self.small(2);
        let start = self.small(self.field().inv(self.mod_p(a)));
        fixed_point(start, |x| self.mul(x, &self.sub(&two, &self.mul(a, x))))
    }

    /// `x` is p-integral.
    fn rational(&self, x: &Rational) -> Self::Residue {
        self.mul(&self.integer(x.numer()), &self.inverse(&self.integer(x.denom())))
    }
}

/// The limit of a p-adically convergent iteration, which modulo pᵂ is reached exactly.
pub fn fixed_point<T: PartialEq>(mut value: T, step: impl Fn(&T) -> T) -> T {
    loop {
        let next = step(&value);
        if next == value {
            return value;
        }
        value = next;
    }
}

/// Residues a held as a·2⁶⁴, after Montgomery.
#[derive(Clone, Copy)]
pub struct Word {
    field: Fp,
    modulus: u64,
    /// The inverse of the modulus modulo 2⁶⁴.
    inverse: u64,
    /// 2¹²⁸ modulo the modulus.
    radix_squared: u64,
}

impl Word {
    /// None unless pᵂ < 2⁵⁴, which lets 2²⁰ products be summed in 128 bits. The longest sum has
    /// about p·W·(2g + 2) terms, which is below 2¹⁸ within the limits on p and g.
    pub fn new(field: Fp, digits: u32) -> Option<Self> {
        let modulus = u64::from(field.p()).checked_pow(digits).filter(|&m| m < 1 << 54)?;
        let inverse =
            fixed_point(modulus, |&x| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x))));
        let radix_squared = (u128::MAX % u128::from(modulus)) as u64 + 1;
        Some(Self { field, modulus, inverse, radix_squared })
    }

    /// n/2⁶⁴, for n below 2⁶⁴ times the modulus.
    #[inline(always)]
    fn reduce(&self, n: u128) -> u64 {
        let multiple = u128::from((n as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        self.sub(&((n >> 64) as u64), &((multiple >> 64) as u64))
    }

    /// n/2⁶⁴, for any n.
    #[inline(always)]
    fn reduce_sum(&self, n: u128) -> u64 {
        let fits = ((n >> 64) as u64) < self.modulus;
        self.reduce(if fits { n } else { n % u128::from(self.modulus) })
    }
}

impl Ring for Word {
    type Residue = u64;
    const SHORT_FACTOR: usize = 64;

    fn field(&self) -> Fp {
        self.field
    }

    fn bits(&self) -> u32 {
        self.modulus.ilog2() + 1
    }

    #[inline(always)]
    fn small(&self, n: u32) -> u64 {
        self.mul(&u64::from(n), &self.radix_squared)
    }

    fn integer(&self, n: &Integer) -> u64 {
        let size = n
            .as_abs()
            .to_u64()
            .unwrap_or_else(|| (n.clone().abs() % self.modulus).to_u64_wrapping());
        let size = self.mul(&size, &self.radix_squared);
        if n.is_negative() { self.neg(&size) } else { size }
    }

    fn lift(&self, a: &u64) -> Integer {
        self.reduce(u128::from(*a)).into()
    }

    fn mod_p(&self, a: &u64) -> u32 {
        self.field.reduce(self.reduce(u128::from(*a)))
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }

    fn half(&self, a: &u64) -> u64 {
        (a + (a & 1) * self.modulus) / 2
    }

    #[inline(always)]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce_sum(a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
    }

    fn ord(&self, a: &u64) -> Option<u32> {
        let (mut rest, mut exponent) = (*a, 0);
        while rest != 0 && self.field.reduce(rest) == 0 {
            (rest, exponent) = (rest / u64::from(self.field.p()), exponent + 1);
        }
        (rest != 0).then_some(exponent)
    }

    #[inline(always)]
    fn divide_by_power(&self, a: &u64, exponent: u32) -> u64 {
        debug_assert!(self.ord(a).is_none_or(|ord| ord >= exponent));
        (0..exponent).fold(*a, |a, _| a / u64::from(self.field.p()))
    }

    fn pack(&self, a: &u64, slot: &mut [u64]) {
        slot[0] = *a;
    }

    fn unpack_product(&self, slot: &[u64]) -> u64 {
        self.reduce_sum(u128::from(slot[0]) | u128::from(*slot.get(1).unwrap_or(&0)) << 64)
    }
}

/// Residues of any size, held as their least non-negative representatives.
#[derive(Clone)]
pub struct Big {
    field: Fp,
    modulus: Integer,
}

impl Big {
    pub fn new(field: Fp, digits: u32) -> Self {
        Self { field, modulus: prime_power(field.p(), digits) }
    }

    /// The remainder goes into a new integer, which is half as long as a product.
    fn reduce(&self, n: &Integer) -> Integer {
        Integer::from(n % &self.modulus)
    }
}

impl Ring for Big {
    type Residue = Integer;
    const SHORT_FACTOR: usize = 8;

    fn field(&self) -> Fp {
        self.field
    }

    fn bits(&self) -> u32 {
        self.modulus.significant_bits()
    }

    fn small(&self, n: u32) -> Integer {
        Integer::from(n) % &self.modulus
    }

    fn integer(&self, n: &Integer) -> Integer {
        n.clone().rem_euc(&self.modulus)
    }

    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn mod_p(&self, a: &Integer) -> u32 {
        self.field.of_integer(a)
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = Integer::from(a + b);
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = Integer::from(a - b);
        if difference.is_negative() { difference + &self.modulus } else { difference }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce(&Integer::from(a * b))
    }

    fn half(&self, a: &Integer) -> Integer {
        (if a.is_odd() { Integer::from(a + &self.modulus) } else { a.clone() }) >> 1u32
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        let empty = Integer::with_capacity(2 * self.bits() as usize + 192);
        self.reduce(&a.iter().zip(b).fold(empty, |sum, (a, b)| sum + a * b))
    }

    fn ord(&self, a: &Integer) -> Option<u32> {
        ord(a, self.field.p())
    }

    fn divide_by_power(&self, a: &Integer, exponent: u32) -> Integer {
        debug_assert!(self.ord(a).is_none_or(|ord| ord >= exponent));
        (0..exponent).fold(a.clone(), |a, _| a.div_exact_u(self.field.p()))
    }

    fn pack(&self, a: &Integer, slot: &mut [u64]) {
        a.write_digits(slot, Order::Lsf);
    }

    fn unpack_product(&self, slot: &[u64]) -> Integer {
        self.reduce(&Integer::from_digits(slot, Order::Lsf))
    }
}

/// Division by each of 1, 2, …, n, which is what integration needs.
pub struct Reciprocals<R: Ring> {
    /// For each divisor, the exponent of p in it and the inverse of the rest.
    parts: Vec<(u32, R::Residue)>,
}

impl<R: Ring> Reciprocals<R> {
    /// Inverts the product of all the units, and peels them off one by one.
    pub fn up_to(ring: &R, last: usize) -> Self {
        let (field, mut product) = (ring.field(), ring.small(1));
        let (mut units, mut parts) = (Vec::with_capacity(last), Vec::with_capacity(last));
        for mut n in 1..=last as u32 {
            let mut exponent = 0;
            while field.reduce(u64::from(n)) == 0 {
                (n, exponent) = (n / field.p(), exponent + 1);
            }
            let unit = ring.small(n);
            let next = ring.mul(&product, &unit);
            parts.push((exponent, std::mem::replace(&mut product, next)));
            units.push(unit);
        }
        let mut inverse = ring.inverse(&product);
        for ((_, earlier), unit) in parts.iter_mut().zip(&units).rev() {
            *earlier = ring.mul(earlier, &inverse);
            inverse = ring.mul(&inverse, unit);
        }
        Self { parts }
    }

    /// Some residue that gives `a` when multiplied by `n`, which must divide `a` in Z_p.
    #[inline(always)]
    pub fn divide(&self, ring: &R, a: &R::Residue, n: usize) -> R::Residue {
        let (exponent, inverse) = &self.parts[n - 1];
        ring.mul(&ring.divide_by_power(a, *exponent), inverse)
    }
}
