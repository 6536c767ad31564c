//! The integral between two divisors that agree modulo p.

use crate::algebra::{Field, Poly, Quotient, power, power_over_index, terms_needed};
use crate::model::Model;
use dashu_int::IBig;

/// I(V, v) − I(U, v) modulo p^`precision`. U and V are monic, congruent modulo p and prime to F
/// there, and v² ≡ F modulo (p, U).
pub fn nearby(
    model: &Model,
    field: Field,
    [big_v, big_u]: [&Poly; 2],
    v: &[u64],
    precision: u32,
) -> Vec<IBig> {
    let (p, modulus) = (field.p(), power(field.p(), precision));
    // Over the common denominator Uᴷ, the series of −log(V/U) has the numerator p·`logarithm`.
    // With that p taken out, the rest needs one digit fewer.
    let step: Poly = (big_u - big_v).coefficients().iter().map(|c| c / p).collect();
    let mut ring = Quotient { divisor: Poly::new([1]), modulus: power(p, precision - 1) };
    let (mut logarithm, mut step_power) = (Poly::default(), Poly::new([1]));
    for k in 1..terms_needed(p, precision) {
        step_power = (&step_power * &step).reduce(&ring.modulus);
        let term = step_power.scale(&(power_over_index(p, k, &modulus) / p));
        logarithm = (&(&logarithm * big_u) + &term).reduce(&ring.modulus);
        ring.divisor = (&ring.divisor * big_u).reduce(&modulus);
    }
    let start = Poly::new(field.gcd(v, &field.reduce(big_u)).1);
    let inverse_y = ring.inverse_sqrt(&ring.reduce(model.f.clone()), start);
    let mut integrand = ring.half(&ring.mul(&logarithm, &inverse_y));
    let mut integrals = Vec::new();
    for _ in 0..model.genus {
        // The residues of h/Uᴷ add up to the top coefficient of h.
        integrals.push(integrand.at(ring.divisor.degree().saturating_sub(1)) * p);
        integrand = ring.mul(&integrand, &Poly::new([0, 1]));
    }
    integrals
}
