//! Exact arithmetic. Nothing here knows about curves.

mod field;
mod integer;
mod poly;
mod rational;

pub use field::{Field, FieldPoly};
pub use integer::{gcd, int, inverse_mod, is_prime, modulo, power, valuation};
pub use poly::Poly;
pub use rational::{Rational, clear_denominators, rationals};
