//! What an accepted certificate is said to prove.

use super::frozen;
use crate::{Rank, RankBasis, Status};

#[test]
fn only_a_complete_list_with_no_ungranted_hypothesis_is_proved() {
    use RankBasis::{Assumed, Descent, Granted};
    for (name, granted, bound, basis, status, advice) in [
        ("prime-3", None, 1, Assumed, Status::Conditional, Some("--assume-rank 1")),
        ("prime-3", Some(0), 1, Assumed, Status::Conditional, Some("--assume-rank 1")),
        ("prime-3", Some(2), 1, Assumed, Status::Conditional, Some("--assume-rank 1")),
        ("prime-3", Some(1), 1, Granted, Status::Proved, None),
        ("rank-0", None, 0, Assumed, Status::Conditional, Some("--assume-rank 0")),
        ("nested-open", Some(2), 2, Granted, Status::Inconclusive, Some("3-adic zeros open")),
        ("nested-open", None, 2, Assumed, Status::Inconclusive, Some("3-adic zeros open")),
        ("descent-three-fields", None, 0, Descent, Status::Proved, None),
        ("descent-three-fields", Some(1), 0, Descent, Status::Proved, None),
    ] {
        let theorem = frozen(name).verify(granted).unwrap();
        assert_eq!((theorem.rank, theorem.status()), (Rank { bound, basis }, status), "{name}");
        match (theorem.reason(), advice) {
            (Some(reason), Some(advice)) => assert!(reason.contains(advice), "{reason}"),
            (reason, advice) => assert_eq!(reason.as_deref(), advice),
        }
    }
}

#[test]
fn the_statement_gives_the_curve_the_points_and_the_hypothesis() {
    assert_eq!(
        frozen("points-at-infinity").accepted().to_string(),
        "The curve y^2 + (x^3 + x^2 + 1)*y = -5*x^4 + 4*x^3 + 3*x^2 - 2*x - 3, of genus 2,\n\
         has exactly 2 rational points:\n  (inf, -1)\n  (inf, 0)\n\
         At x = inf, y stands for y/x^3.\n\
         Hypothesis, NOT proved: the Jacobian has rank at most 0."
    );
    for (name, words) in [
        ("no-points", "\nhas no rational points.\nHypothesis"),
        ("pole-at-centre", "\nhas exactly 1 rational point:\n"),
        ("nested-open", "\nhas at least 5 rational points, and perhaps more:\n"),
        ("tiny-at-infinity", "y stands for y/x^4."),
        ("descent", "No hypothesis: a 2-descent proves that the Jacobian has rank at most 1."),
    ] {
        let statement = frozen(name).accepted().to_string();
        assert!(statement.contains(words), "{statement}");
    }
}

#[test]
fn with_a_long_h_the_ordinate_at_infinity_is_a_coefficient() {
    // X₁(16) with y + x⁴ put for y. Then y/x³ has a pole at infinity.
    let f = ["0", "-1", "2", "0", "2", "1", "0", "0", "-1"];
    let claim = frozen("rank-0").at("/claim");
    let claim = claim.set("/curve/f", f).set("/curve/h", ["0", "0", "0", "0", "2"]);
    let claim =
        [1, 2, 4, 5].iter().fold(claim, |claim, i| claim.add(&format!("/points/{i}/y"), -1));
    let statement = claim.accepted().to_string();
    assert!(statement.contains("y stands for the coefficient of x^3 in y."), "{statement}");
}

#[test]
fn each_status_has_its_own_word_and_exit_code() {
    use Status::{Conditional, Error, Inconclusive, Proved, Rejected};
    let statuses = [Proved, Rejected, Error, Conditional, Inconclusive];
    assert_eq!(statuses.map(Status::exit_code), [0, 1, 2, 3, 4]);
    let words = ["proved", "rejected", "error", "conditional", "inconclusive"];
    assert_eq!(statuses.map(|status| status.to_string()), words);
}

#[test]
fn a_rejection_names_its_rule_and_its_place() {
    let rejection = frozen("rank-0").set("/evidence/prime", 9).verify(None).unwrap_err();
    assert_eq!(rejection.to_string(), "rule prime fails at /evidence/prime: 9 is not an odd prime");
}
