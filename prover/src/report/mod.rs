//! The paper's step 4: what a common zero is, when it is not a known point or a Weierstrass point.

use crate::arith::prime_power;
use crate::control::{Control, TimedOut};
use crate::model::{Model, ModelPoint};
use crate::{Curve, OtherZero};
use rug::Integer;

/// A point modulo p^`digits` of Y² = F(X), or of the reversed polynomial if `at_infinity`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicPoint {
    pub p: u32,
    pub at_infinity: bool,
    pub x: Integer,
    pub y: Integer,
    pub digits: u32,
}

/// A point over Q or a number field that agrees with a p-adic zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recognised {
    Rational(ModelPoint),
    Algebraic(OtherZero),
}

/// None if the zero is not recognised from this many digits.
pub fn recognise(
    _curve: &Curve,
    model: &Model,
    zero: &PadicPoint,
    control: &Control,
) -> Result<Option<Recognised>, TimedOut> {
    control.check()?;
    let modulus = prime_power(zero.p, zero.digits);
    let (mut last, mut next) = ((modulus.clone(), Integer::new()), (zero.x.clone(), 1.into()));
    while next.0.clone().square() > modulus {
        let quotient = Integer::from(&last.0 / &next.0);
        last = (last.0 - &quotient * &next.0, last.1 - &quotient * &next.1);
        std::mem::swap(&mut last, &mut next);
    }
    let (mut x, mut z): (Integer, Integer) = if zero.at_infinity { (next.1, next.0) } else { next };
    if z < 0 || (z == 0 && x < 0) {
        (x, z) = (-x, -z);
    }
    let square = model.f.evaluate_form(model.form_degree(), &x, &z);
    if !square.is_perfect_square() || x.clone().gcd(&z) != 1 {
        return Ok(None);
    }
    let unit = if zero.at_infinity { &x } else { &z };
    let wanted = (0..=model.genus).fold(zero.y.clone(), |y, _| y * unit);
    let root = square.sqrt();
    let y = [root.clone(), -root].into_iter().find(|y| y.is_congruent(&wanted, &modulus));
    Ok(y.map(|y| Recognised::Rational(ModelPoint { x, y, z })))
}
