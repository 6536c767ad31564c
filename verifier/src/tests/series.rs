//! Series, their polygons and the fates of their roots.

use super::{Forgery, frozen, rank_zero};
use crate::Status;
use serde_json::{Value, json};

fn series(name: &str, disk: usize) -> Forgery {
    frozen(name).at(&format!("/evidence/disks/{disk}/proof/series"))
}

/// The polygon that is reached by refining the roots with these indices in turn.
fn polygon(name: &str, disk: usize, roots: &[usize]) -> Forgery {
    let inner: String = roots.iter().map(|i| format!("/roots/{i}/fate/refined")).collect();
    frozen(name).at(&format!("/evidence/disks/{disk}/proof/series/polygon{inner}"))
}

/// The proof for a disk whose first form has one zero, at the centre.
fn simple_root(fate: &str) -> Value {
    let root = json!({"value": "0", "digits": 1, "fate": fate});
    let polygon = json!({"form": 0, "valuations": [2, 1], "k": 1, "roots": [root]});
    json!({"series": {"centre": null, "precision": 2, "terms": 2, "polygon": polygon}})
}

#[test]
fn a_centre_is_given_exactly_where_no_zero_is_known() {
    for disk in [1, 2] {
        series("anomalous", disk).set("/centre", Value::Null).breaks("centre", "/centre");
    }
    // Disks with a listed point, a listed Weierstrass point and an irrational one.
    let given = series("tiny-at-infinity", 1).get("");
    for disk in [0, 3, 2] {
        let proof = frozen("tiny-at-infinity").at(&format!("/evidence/disks/{disk}/proof"));
        proof.set("", json!({"series": given})).breaks("centre", "/series/centre");
    }
}

#[test]
fn a_disk_at_infinity_has_no_centre_but_a_known_zero() {
    let proof = rank_zero(&[2, 0, 2, 0, 0, 0, 1], 3, &[]).at("/evidence/disks/0/proof");
    let proof = proof.set("", json!({"series": series("no-points", 0).get("")}));
    proof.breaks_as("centre", "/series/centre", "at infinity");
    proof.set("/series/centre", Value::Null).breaks("centre", "/series/centre");
}

/// The greatest precision that the frozen certificate may use is the one that it does.
#[track_caller]
fn is_sharp(series: &Forgery, most: u32) {
    assert_eq!(series.get("/precision"), most);
    series.accepted();
    series.add("/precision", 1).breaks("series-precision", "/precision");
}

#[test]
fn a_series_has_one_digit_more_than_the_forms() {
    is_sharp(&series("prime-3", 1), 3);
    is_sharp(&series("rank-2", 2), 6);
    // These forms are right, but are stated to a digit fewer.
    let coarse = frozen("rank-2").at("/evidence/annihilator").set("/precision", 4);
    let coarse = coarse.map("/forms/0", |c| c % 81).map("/inverse/0", |w| 3 * w);
    let coarse = coarse.map("/inverse/1", |w| 3 * w).at("/evidence/disks/2/proof/series");
    coarse.breaks("series-precision", "/precision");
}

#[test]
fn a_series_has_no_more_digits_than_its_constant() {
    // N = n′ = 2, and p divides the centre's integrals.
    is_sharp(&series("no-points", 0), 2);
    // N = n′ = 3, and only the last of them has a pole.
    is_sharp(&series("pole-at-centre", 0), 2);
    is_sharp(&series("anomalous", 2), 2);
    // With n′ = 1, the valuation 1 of the centre's integrals gives the second digit.
    is_sharp(&series("tiny-generator", 2), 2);
    frozen("no-points").set("/evidence/annihilator/precision", 1).accepted();
    let coarse = frozen("pole-at-centre").set("/evidence/annihilator/precision", 2);
    coarse.breaks("series-precision", "/evidence/disks/0/proof/series/precision");
}

#[test]
fn a_series_has_at_least_one_digit() {
    let pole = series("pole-at-centre", 1).set("/terms", 1).set("/polygon/valuations", [-1]);
    pole.set("/precision", 1).accepted();
    pole.set("/precision", 0).breaks("series-precision", "/precision");
}

#[test]
fn the_series_is_cut_where_its_tail_vanishes() {
    // Modulo 3³ the term 3³t³/3 counts, so N terms are too few. Modulo 3⁴ they are enough.
    for (series, terms) in [(series("fractions", 1), 4), (series("multiple-root", 0), 4)] {
        assert_eq!(series.get("/terms"), terms);
        series.accepted();
        for forged in [0, terms - 1, terms + 1, u32::MAX] {
            series.set("/terms", forged).breaks("truncation", "/terms");
        }
    }
}

#[test]
fn a_polygon_is_that_of_its_form() {
    for (polygon, other) in
        [(polygon("multiple-root", 0, &[]), 1), (polygon("multiple-root", 0, &[1]), 0)]
    {
        polygon.set("/form", 2).breaks("polygon", "/form");
        polygon.set("/form", other).breaks("polygon", "/valuations");
        for step in [-1, 1] {
            polygon.add("/valuations/0", step).breaks("polygon", "/valuations");
            polygon.add("/valuations/3", step).breaks("polygon", "/valuations");
            polygon.add("/k", step).breaks_as("polygon", "/k", "least valuation");
        }
        polygon.remove("/valuations", 3).breaks("polygon", "/valuations");
        polygon.push("/valuations", 4).breaks("polygon", "/valuations");
    }
    let pole = polygon("pole-at-centre", 1, &[]);
    pole.add("/valuations", 1).add("/k", 1).breaks("polygon", "/valuations");
}

#[test]
fn a_series_that_is_zero_to_the_precision_proves_nothing() {
    let zero = |k: u32| json!({"form": 0, "valuations": vec![k; k as usize], "k": k, "roots": []});
    // k = 2 passes with three digits, and not with two.
    let sharp = series("fractions", 1);
    assert_eq!((sharp.get("/polygon/k"), sharp.get("/precision")), (2.into(), 3.into()));
    let coarse = sharp.set("/precision", 2).set("/terms", 2).set("/polygon", zero(2));
    coarse.breaks_as("polygon", "/polygon/k", "is 0");
    // Nor can a form's own root be refined away.
    polygon("no-points", 0, &[0]).set("", zero(2)).breaks_as("polygon", "/k", "is 0");
}

#[test]
fn every_root_is_listed_once_and_in_order() {
    let three = polygon("fractions", 1, &[]);
    for i in 0..3 {
        three.remove("/roots", i).breaks("roots", "/roots");
        three.repeat("/roots", i).breaks("roots", "/roots");
    }
    three.set("/roots", json!([])).breaks("roots", "/roots");
    three.swap("/roots", 0, 1).breaks("roots", "/roots/0/value");
    three.set("/roots/2", three.get("/roots/1")).breaks("roots", "/roots/2/value");
    polygon("nested-open", 1, &[0, 0, 0]).remove("/roots", 1).breaks("roots", "/roots");
    polygon("no-points", 0, &[0]).push("/roots", three.get("/roots/0")).breaks("roots", "/roots");
}

#[test]
fn a_roots_ball_is_smaller_and_within_the_precision() {
    // N_d = 4. The roots are 0 modulo 3² and 1 modulo 3, which is refined to 7 modulo 3².
    let (outer, inner) = (polygon("multiple-root", 0, &[]), polygon("multiple-root", 0, &[1]));
    outer.set("/roots/0/digits", 1).accepted();
    outer.set("/roots/0/digits", 0).breaks("roots", "/roots/0/digits");
    outer.set("/roots/1/digits", 0).breaks("roots", "/roots/1/digits");
    inner.set("/roots/0/digits", 1).set("/roots/0/value", "1").breaks("roots", "/roots/0/digits");
    // As k > d wherever there is a root, the next rule stops what this one just allows.
    outer.set("/roots/0/digits", 4).breaks("hensel", "/roots/0/digits");
    outer.set("/roots/0/digits", 5).breaks("roots", "/roots/0/digits");
}

#[test]
fn a_root_is_a_residue_in_its_own_class() {
    let (outer, inner) = (polygon("multiple-root", 0, &[]), polygon("multiple-root", 0, &[1]));
    for step in [9, -9, 1] {
        outer.add("/roots/0/value", step).breaks("roots", "/roots/0/value");
    }
    // Another class of the ball, a class of another ball, and the right class unreduced.
    for value in ["4", "6", "16", "-2"] {
        inner.set("/roots/0/value", value).breaks("roots", "/roots/0/value");
    }
    polygon("fractions", 1, &[]).set("/roots/2/value", "-1").breaks("roots", "/roots/2/value");
}

#[test]
fn only_a_simple_root_is_lifted() {
    // 0 is an exact root of each, but triple, double and double modulo 3.
    for (polygon, root) in [
        (polygon("rank-2", 2, &[]), "/roots/0/digits"),
        (polygon("nested-open", 1, &[]), "/roots/0/digits"),
        (polygon("nested-open", 1, &[0, 0]), "/roots/0/digits"),
        (polygon("multiple-root", 0, &[]), "/roots/1/digits"),
    ] {
        polygon.add(root, 1).breaks_as("hensel", root, "not simple");
    }
}

#[test]
fn a_root_is_lifted_no_further_than_the_series_is_known() {
    // Each has the exact root 0, lifted by all N_d − k digits.
    for polygon in [polygon("multiple-root", 0, &[]), polygon("nested-open", 1, &[0, 0, 0])] {
        polygon.accepted();
        polygon.add("/roots/0/digits", 1).breaks_as("hensel", "/roots/0/digits", "too few");
    }
}

#[test]
fn a_lifted_root_is_right_to_its_last_digit() {
    for (polygon, at, step) in [
        (polygon("multiple-root", 0, &[]), "/roots/0/value", 3),
        (polygon("nested-open", 1, &[]), "/roots/1/value", 3_i128.pow(12)),
        (polygon("nested-open", 1, &[0, 0, 0]), "/roots/1/value", 3_i128.pow(9)),
    ] {
        polygon.add(at, step).breaks("hensel", at);
    }
}

#[test]
fn a_known_ball_holds_as_many_known_zeros_as_it_may() {
    for (polygon, fate) in [
        // No zero is known there.
        (polygon("nested-open", 1, &[]), "/roots/1/fate"),
        (polygon("no-points", 0, &[]), "/roots/0/fate"),
        // The known zero agrees with this one to three digits.
        (polygon("nested-open", 1, &[0, 0, 0]), "/roots/1/fate"),
        // One is known, of two and of three.
        (polygon("multiple-root", 0, &[]), "/roots/1/fate"),
        (polygon("rank-2", 2, &[]), "/roots/0/fate"),
    ] {
        polygon.set(fate, "known").breaks("known-zeros", fate);
    }
}

#[test]
fn more_known_zeros_than_a_ball_may_hold_refute_the_hypothesis() {
    // y² = 1 + x(x − 25)(x³ + 1) has two points where the rank 0 would allow one.
    let points = ["0", "25"].map(|x| [(x, "-1"), (x, "1")]).concat();
    let proof = rank_zero(&[1, -25, 1, 0, -25, 1], 5, &points).at("/evidence/disks/0/proof");
    proof.set("", simple_root("known")).breaks("known-zeros", "/series/polygon/roots/0/fate");
}

#[test]
fn a_dropped_point_leaves_a_zero_unexplained() {
    for (name, point, at) in [
        ("multiple-root", 3, "/0/proof/series/polygon/roots/1/fate/refined/roots/0/fate"),
        ("fractions", 0, "/1/proof/series/polygon/roots/1/fate"),
    ] {
        let dropped = frozen(name).remove("/claim/points", point).remove("/claim/points", point);
        dropped.at("/evidence/disks").breaks("known-zeros", at);
    }
}

#[test]
fn there_is_a_sieve_exactly_when_a_root_is_left_to_it() {
    for (polygon, fate) in [
        (polygon("no-points", 0, &[]), "/roots/0/fate"),
        (polygon("multiple-root", 0, &[1]), "/roots/0/fate"),
    ] {
        polygon.set(fate, "sieved").at("").breaks("sieved", "/evidence/sieve");
    }
    let open = polygon("sieve-twist", 0, &[]).set("/roots/0/fate", "open").at("");
    open.set("/claim/complete", false).breaks("sieved", "/evidence/sieve");
}

#[test]
fn the_sieve_is_run_on_every_disk_that_is_left_to_it() {
    frozen("sieve").accepted();
    frozen("sieve-descent").accepted();
    // Each of these disks holds a rational point: the first, a middle one, and infinity.
    for disk in [0, 2, 5] {
        let forged = frozen("sieve-descent")
            .set(&format!("/evidence/disks/{disk}/proof"), simple_root("sieved"));
        let rejection = forged.verify(None).unwrap_err();
        assert!(["sieve-survivor", "sieve-classes"].contains(&rejection.rule), "{rejection}");
    }
}

#[test]
fn the_sieve_is_given_the_certificates_rank() {
    // The rank is 1 and t is 1, so one generator is too few.
    let sieve = frozen("sieve-descent").at("/evidence/sieve");
    sieve.remove("/generators", 1).breaks("sieve-saturation", "/generators");
}

#[test]
fn the_list_is_complete_exactly_when_no_ball_is_open() {
    let at = "/claim/complete";
    frozen("nested-open").set(at, true).breaks("complete", at);
    frozen("rank-0").set(at, false).breaks("complete", at);
    // An open ball counts at any depth, and is not forgotten at a later root or disk.
    for (polygon, fate) in [
        (polygon("fractions", 1, &[]), "/roots/0/fate"),
        (polygon("rank-2", 2, &[0]), "/roots/0/fate"),
        (polygon("multiple-root", 0, &[]), "/roots/0/fate"),
    ] {
        let open = polygon.set(fate, "open").at("");
        open.breaks("complete", at);
        assert_eq!(open.set(at, false).accepted().status(), Status::Inconclusive);
    }
}
