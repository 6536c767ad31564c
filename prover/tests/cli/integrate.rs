use crate::{Desk, Run};
use serde_json::json;

fn integrate(prime: &str, point: &str, more: &[&str]) -> Run {
    let curve = "x^5 - 2x^3 + x^2 - x + 8";
    let arguments = ["integrate", curve, "--prime", prime, "--precision", "8", "--point", point];
    Desk::new().run(&[&arguments, more].concat())
}

/// The values are from Sage 9.5.
#[test]
fn y_may_be_a_residue() {
    let expected = json!({"prime": 5, "precision": 8, "integrals": ["160333", "1714788/5"]});
    assert_eq!(integrate("5", "(2, 1)", &["--json"]).exits(0).line(), expected);
    integrate("5", "(2, 1)", &[]).exits(0).says("1714788/5 + O(5^8)");
}

#[test]
fn the_integrals_vanish_at_a_weierstrass_point() {
    assert_eq!(integrate("5", "inf", &["--json"]).exits(0).line()["integrals"], json!(["0", "0"]));
}

#[test]
fn bad_primes_and_points_are_errors() {
    integrate("15", "(2, 1)", &[]).exits(2).warns("15 is not a prime");
    integrate("5", "(2, 2)", &[]).exits(2).warns("not on the curve");
    integrate("5", "(2, 1", &[]).exits(2).warns("--point: expected ')'");
}
