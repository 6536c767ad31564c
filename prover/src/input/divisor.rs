//! Divisors in Mumford form.

use super::curve::polynomial;
use super::error::ParseError;
use super::expression::{Parsed, Parser};
use super::terms::{DEGREE, Limit};
use super::token::Token;
use super::wrapping::Piece;
use crate::arith::{Fp, QPoly};
use crate::{Curve, Divisor, Error};

/// Reads a divisor of the curve: Mumford's `(u, v)`, Magma's `(u, v, d)` or Sage's `(u, y - v)`.
///
/// The result has u monic and v reduced modulo u. It leaves out the points at infinity that
/// Magma's d stands for, so u is 1 if there are no others.
pub fn parse_divisor(text: &str, curve: &Curve) -> Result<Divisor, ParseError> {
    let mut parser = Parser::new(text, Piece::all(text).trim().span())?;
    let close = parser.open("([<").ok_or_else(|| parser.expected("a divisor (u, v)"))?;
    let u = polynomial(&mut parser)?;
    parser.expect(',')?;
    let v = ordinate(&mut parser)?;
    if u.degree().max(v.degree()) > DEGREE {
        return Err(ParseError::new(Limit::Degree.message()));
    }
    let has_degree = parser.accept(',');
    if has_degree {
        let (start, degree) = (parser.position(), parser.rational()?);
        if !degree.is_integer() || degree < u.degree() {
            let message = "expected the degree of the divisor, a whole number not below that of u";
            return Err(parser.error_since(start, message));
        }
    }
    parser.expect(close)?;
    parser.finish("divisor")?;
    let divisor = Divisor { u, v };
    let is_at_infinity = has_degree && divisor.u.degree() == 0 && !divisor.u.is_zero();
    if !is_at_infinity && (fails_modulo_a_prime(curve, &divisor) || !curve.has_divisor(&divisor)) {
        return Err(Error::DivisorOffCurve { divisor: divisor.to_string() }.into());
    }
    Ok(Divisor { v: divisor.v.div_rem(&divisor.u).1, u: divisor.u.monic() })
}

/// v, written as itself or as y − v.
fn ordinate(parser: &mut Parser<'_>) -> Parsed<QPoly> {
    if parser.variables.is_empty()
        || !parser.ahead().any(|token| matches!(token, Token::Letter('y' | 'Y')))
    {
        return polynomial(parser);
    }
    let (start, terms) = (parser.position(), parser.sum()?);
    if terms.degree(1) == 1 {
        let [constant, linear] = terms.collect(1);
        if linear.degree() == 0 {
            return Ok(constant.scale(&-linear.leading().recip()));
        }
    }
    Err(parser.error_since(start, "expected v or y - v, where v is a polynomial in x"))
}

/// A division over Q that leaves a remainder can take seconds, as its numbers swell.
fn fails_modulo_a_prime(curve: &Curve, Divisor { u, v }: &Divisor) -> bool {
    let field = Fp::new(2_147_483_629);
    let reduced = [curve.f(), curve.h(), u, v].map(|polynomial| field.of_qpoly(polynomial));
    let [Some(f), Some(h), Some(reduced_u), Some(v)] = reduced else { return false };
    let norm = field.poly_sub(&f, &field.poly_mul(&field.poly_add(&h, &v), &v));
    reduced_u.len() == u.degree() + 1 && !field.rem(&norm, &reduced_u).is_empty()
}
