//! The spelling of values, and the claim.

use super::{frozen, rank_zero};
use serde_json::json;

#[test]
fn every_rational_is_in_lowest_terms() {
    for (name, at, unreduced) in [
        ("fractions", "/claim/curve/f/0", "-2/32"),
        ("fractions", "/claim/curve/f/6", "105/108"),
        ("fractions", "/claim/curve/h/3", "2/6"),
        ("fractions", "/claim/points/0/y", "-14/12"),
        ("fractions", "/claim/points/5/x", "2/2"),
        ("fractions", "/evidence/model/scale", "64/6"),
        ("fractions", "/evidence/generators/0/v/0", "9/48"),
        ("rank-2", "/evidence/generators/1/u/2", "7/7"),
        ("rank-2", "/evidence/generators/1/integrals/2", "636/2"),
        ("anomalous", "/evidence/disks/2/proof/series/centre/integrals/2", "1945/25"),
    ] {
        frozen(name).set(at, unreduced).breaks("lowest-terms", at);
    }
}

#[test]
fn no_polynomial_ends_in_a_zero() {
    for at in [
        "/claim/curve/f",
        "/claim/curve/h",
        "/evidence/model/polynomial",
        "/evidence/generators/0/u",
        "/evidence/generators/1/v",
    ] {
        frozen("rank-2").push(at, "0").breaks("trimmed", at);
    }
    frozen("rank-0").push("/claim/curve/h", "0").breaks("trimmed", "/claim/curve/h");
}

#[test]
fn the_degree_is_at_least_five() {
    let quintic = frozen("rank-0").at("/claim/curve");
    assert_eq!(quintic.accepted().genus, 2);
    quintic.remove("/f", 5).breaks("genus", "");
    quintic.set("/f", json!([])).breaks("genus", "");
    // 4f + h² loses its terms of degree 6 and 5.
    let f = ["1", "0", "0", "0", "1", "-2", "-1"];
    quintic.set("/f", f).set("/h", ["0", "0", "2", "2"]).breaks("genus", "");
}

#[test]
fn the_genus_follows_the_degree() {
    for (name, genus) in [("double-zero", 2), ("tiny-generator", 3), ("tiny-at-infinity", 3)] {
        assert_eq!(frozen(name).accepted().genus, genus);
    }
}

#[test]
fn finite_points_are_on_the_curve() {
    let whole = frozen("double-zero").at("/claim/points");
    whole.add("/0/y", -1).breaks("point-on-curve", "/0");
    whole.add("/5/x", 1).breaks("point-on-curve", "/5");
    // A point modulo a high power of p is not a point.
    whole.add("/5/y", 5_i128.pow(40)).breaks("point-on-curve", "/5");
    let fractions = frozen("fractions").at("/claim/points");
    fractions.set("/4/y", "2189/8748").breaks("point-on-curve", "/4");
    fractions.set("/4/y", "0").breaks("point-on-curve", "/4");
}

#[test]
fn points_at_infinity_are_on_the_curve() {
    frozen("rank-0").set("/claim/points/0/y", "1").breaks("point-on-curve", "/claim/points/0");
    // With h = x³ + x² + 1 the ordinates are −1 and 0, not ±1.
    let even = frozen("points-at-infinity").at("/claim/points");
    even.set("/1/y", "1").breaks("point-on-curve", "/1");
    // The leading coefficient 2 is not a square.
    let inert = frozen("double-zero").at("/claim/points");
    inert.insert("", 0, json!({"x": "inf", "y": "0"})).breaks("point-on-curve", "/0");
}

#[test]
fn points_strictly_increase() {
    let points = frozen("tiny-generator").at("/claim/points");
    points.repeat("", 0).breaks("point-order", "/1");
    points.repeat("", 4).breaks("point-order", "/5");
    points.swap("", 0, 1).breaks("point-order", "/1");
    points.swap("", 2, 3).breaks("point-order", "/3");
    points.swap("", 3, 4).breaks("point-order", "/4");
    // 1/9 comes before 1.
    frozen("fractions").at("/claim/points").swap("", 4, 5).breaks("point-order", "/5");
}

#[test]
fn each_point_comes_with_its_conjugate() {
    let points = frozen("prime-3").at("/claim/points");
    for (dropped, single) in [(0, "/0"), (1, "/0"), (2, "/2"), (4, "/4"), (5, "/4")] {
        points.remove("", dropped).breaks("point-conjugate", single);
    }
    // y = 0 does not make a point its own conjugate when h is not 0.
    frozen("rank-2").at("/claim/points").remove("", 1).breaks("point-conjugate", "/1");
    // Nor is a point with the same numerator, or the same denominator, its conjugate.
    for pair in [[("inf", "1"), ("1", "1")], [("0", "1"), ("1", "1")]] {
        rank_zero(&[1, -1, 0, 0, 0, 0, 1], 7, &pair).breaks("point-conjugate", "/claim/points/0");
    }
}
