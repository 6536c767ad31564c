//! The list of disks, and the two proofs that need no series.

use super::model::transformed;
use super::{Forgery, Random, frozen, rank_zero, spelled};
use crate::algebra::Rational;
use serde_json::{Value, json};

fn disks(name: &str) -> Forgery {
    frozen(name).at("/evidence/disks")
}

/// A certificate's disks, after the points at these indices are dropped from its claim.
fn without_points(name: &str, indices: &[usize]) -> Forgery {
    let drop = |forgery: Forgery, &index| forgery.remove("/claim/points", index);
    indices.iter().rev().fold(frozen(name), drop).at("/evidence/disks")
}

#[test]
fn every_disk_is_listed_once_and_in_order() {
    // They are (0, 1), (2, 0), (4, 2) and (inf, 0), modulo 5.
    let list = disks("tiny-generator");
    for i in 0..4 {
        list.remove("", i).breaks("disk-list", &format!("/{i}"));
        list.repeat("", i).breaks("disk-list", &format!("/{}", i + 1));
    }
    list.set("", json!([])).breaks("disk-list", "/0");
    list.swap("", 2, 3).breaks("disk-list", "/2");
    list.set("/0/x", "5").breaks("disk-list", "/0");
    list.set("/2/x", "-1").breaks("disk-list", "/2");
    list.set("/2/y", 3).breaks("disk-list", "/2");
    list.set("/2/y", 0).breaks("disk-list", "/2");
    list.set("/3/y", 5).breaks("disk-list", "/3");
}

#[test]
fn infinity_is_a_disk_exactly_when_the_leading_coefficient_is_a_square_modulo_p() {
    // No finite point modulo 3.
    let split = rank_zero(&[2, 0, 2, 0, 0, 0, 1], 3, &[("inf", "-1"), ("inf", "1")]);
    split.accepted();
    split.set("/evidence/disks", json!([])).breaks("disk-list", "/evidence/disks/0");
    let inert = rank_zero(&[-7, 21, 7, -49, 7, 21, -7], 5, &[]).at("/evidence/disks");
    assert_eq!(inert.get(""), json!([]));
    inert.accepted();
    inert.push("", split.get("/evidence/disks/0")).breaks("disk-list", "/0");
}

#[test]
fn the_orders_are_those_of_the_forms() {
    let list = disks("tiny-generator");
    for (at, forged) in [
        ("/0/orders", &[1, 0][..]),
        ("/0/orders", &[0]),
        ("/0/orders", &[0, 0, 0]),
        ("/1/orders", &[1, 1]), // not doubled
        ("/2/orders", &[]),
        ("/3/orders", &[0, 2]), // not reversed
        ("/3/orders", &[2, 2]),
    ] {
        list.set(at, forged).breaks("orders", at);
    }
}

#[test]
fn a_rational_weierstrass_point_is_listed() {
    without_points("rank-0", &[3]).breaks("weierstrass-point", "/0");
    without_points("rank-0", &[0]).breaks("weierstrass-point", "/3");
    // On the model these are X = 1/2, infinity, −2 and 0. The disk of −2 holds two other points.
    for (point, disk) in [(2, "/2"), (3, "/3"), (4, "/1"), (5, "/0")] {
        without_points("fractions", &[point]).breaks("weierstrass-point", disk);
    }
}

/// (ax − b) times the polynomial.
fn with_root(a: i64, b: i64, cofactor: &[i64]) -> Vec<i64> {
    let at = |n: usize| cofactor.get(n).copied().unwrap_or(0);
    (0..=cofactor.len()).map(|n| a * n.checked_sub(1).map_or(0, at) - b * at(n)).collect()
}

#[test]
fn a_weierstrass_point_of_any_height_is_told_from_one_that_is_nearly_rational() {
    let mut random = Random(1);
    for round in 0..60 {
        // Modulo 3 the root is 0, and its disk comes first.
        let a = 3 * random.signed(10_u64.pow(round % 4) - 1) + 1;
        let b = 3 * random.signed(4_u64.pow(round % 7));
        let f = with_root(a, b, &[1, 0, 0, 0, 1]);
        rank_zero(&f, 3, &[]).breaks("weierstrass-point", "/evidence/disks/0");
        // The first disk passes once the point is listed, and also once it is irrational.
        let root = spelled(&Rational::new(b.into(), a.into()));
        let near = [&[f[0] + 3_i64.pow(30)], &f[1..]].concat();
        for forgery in [rank_zero(&f, 3, &[(&root, "0")]), rank_zero(&near, 3, &[])] {
            assert_ne!(forgery.verify(None).unwrap_err().at, "/evidence/disks/0", "{f:?}");
        }
    }
}

#[test]
fn a_weierstrass_point_may_reduce_to_infinity_without_being_there() {
    // Modulo 3 this is 2(x⁵ − x + 1), which has no finite point.
    let f = with_root(9, -2, &[1, -1, 0, 0, 0, 1]);
    rank_zero(&f, 3, &[("-2/9", "0")]).accepted();
    rank_zero(&f, 3, &[]).breaks("weierstrass-point", "/evidence/disks/0");
}

#[test]
fn a_count_needs_all_the_zeros_that_the_lemma_allows() {
    without_points("rank-0", &[4, 5]).breaks("count", "/1/proof");
    without_points("rank-0", &[1, 2]).breaks("count", "/2/proof");
    // The Weierstrass point is left, of three zeros.
    without_points("tiny-generator", &[3, 4]).breaks("count", "/1/proof");
    without_points("tiny-at-infinity", &[2, 3]).breaks("count", "/3/proof");
    // One is left of two, and none is known of one.
    disks("double-zero").set("/0/proof", "count").breaks("count", "/0/proof");
    disks("no-points").set("/0/proof", "count").breaks("count", "/0/proof");
}

#[test]
fn more_zeros_than_the_lemma_allows_refute_the_hypothesis() {
    // y² = 1 + x²(x² − 25)(x² + 1) has three points in one disk, so its rank is not 0.
    let points = ["-5", "0", "5"].map(|x| [(x, "-1"), (x, "1")]).concat();
    rank_zero(&[1, 0, -25, 0, -24, 0, 1], 5, &points).breaks("count", "/evidence/disks/0/proof");
}

/// X₁(16) has rank 0, and its six points and its Weierstrass points fill the disks modulo 5 and 7.
#[test]
fn points_of_any_height_are_counted_in_their_own_disks() {
    let mut random = Random(16);
    for p in [5, 7].repeat(20) {
        let [a, b, c, d] = [(); 4].map(|()| random.signed(9));
        if (a * d - b * c) % p == 0 {
            continue;
        }
        let points = [(1, 0, 0), (0, 0, 1), (1, 2, 1), (1, -2, 1), (-1, 2, 1), (-1, -2, 1)];
        let (f, points) = transformed(&[0, -1, 2, 0, 2, 1], &points, [a, b, c, d], 1);
        let f: Vec<i64> = f.coefficients().iter().map(|c| c.try_into().unwrap()).collect();
        rank_zero(&f, p, &[]).set("/claim/points", points).accepted();
    }
}

#[test]
fn a_count_needs_an_order_below_p_minus_two() {
    assert_eq!(disks("tiny-generator").get("/1/orders"), json!([2, 2]));
    assert_eq!(disks("tiny-generator").accepted().prime, 5);
    // p = 3: the order is 1 with two known zeros, and 2 with three.
    disks("prime-3").set("/1/proof", "count").breaks("count", "/1/proof");
    disks("fractions").set("/1/proof", "count").breaks("count", "/1/proof");
}

fn involution(matrix: [i64; 3]) -> Value {
    json!({"double_zero": matrix.map(|entry| entry.to_string())})
}

#[test]
fn a_double_zero_needs_an_involution_of_the_curve_that_fixes_the_point() {
    // A cubic form in (X − 2Z)² and (2X − 5Z)², with one disk modulo 5.
    let f = [38239, -89832, 87753, -45616, 13305, -2064, 133];
    let proof = rank_zero(&f, 5, &[("5/2", "-1/8"), ("5/2", "1/8")]).at("/evidence/disks/0/proof");
    let times = |k: i64| proof.set("", involution([9 * k, -20 * k, 4 * k]));
    for unit in [1, -2, 7] {
        times(unit).accepted();
    }
    for (forged, words) in [
        (times(5), "singular"),
        (times(0), "singular"),
        (proof.set("", involution([10, -25, 4])), "singular"),
        (proof.set("", involution([9, -20, 9])), "fixes no listed point"),
        (proof.set("", involution([4, 5, 4])), "not an automorphism"),
    ] {
        forged.breaks_as("double-zero", "/double_zero", words);
    }
}

#[test]
fn the_fixed_point_is_a_listed_one_of_the_same_disk() {
    let list = disks("double-zero");
    let elsewhere = list.set("/2/proof", list.get("/0/proof"));
    elsewhere.breaks_as("double-zero", "/2/proof/double_zero", "fixes no listed point");
    let unlisted = without_points("double-zero", &[2, 3]);
    unlisted.breaks_as("double-zero", "/0/proof/double_zero", "fixes no listed point");
}

#[test]
fn a_double_zero_needs_an_odd_order_that_the_known_zeros_match() {
    // y² = 1 + x²(x² − 25)(x⁴ + 1) has the orders 0, 1 and 2 in the disk of 0 and ±5.
    let f = [1, 0, -25, 0, 1, 0, -25, 0, 1];
    let points = ["-5", "0", "5"].map(|x| [(x, "-1"), (x, "1")]).concat();
    for listed in [&points[2..], &points[..]] {
        let proof = rank_zero(&f, 5, listed).at("/evidence/disks/0/proof");
        proof.set("", involution([1, 0, 0])).breaks("double-zero", "");
    }
    // With genus 4 and p = 7, the order 3 leaves room for the point at −7.
    let points = ["0", "7"].map(|x| [(x, "-1"), (x, "1")]).concat();
    let proof = rank_zero(&[1, 0, -49, 0, 1, 0, 0, 0, -49, 0, 1], 7, &points);
    proof.at("/evidence/disks/0/proof").set("", involution([1, 0, 0])).breaks("double-zero", "");
    // In a Weierstrass disk every order is even. Here σ fixes (0, 0) but not the sign of F.
    let odd = rank_zero(&[0, 1, 0, 0, 0, 1], 5, &[("0", "0")]).at("/evidence/disks/0/proof");
    odd.set("", involution([1, 0, 0])).breaks_as("double-zero", "/double_zero", "automorphism");
}

#[test]
fn a_double_zero_needs_an_order_below_p_minus_two() {
    // The order 1 passes for p = 5 above.
    let curve = rank_zero(&[1, 0, 1, 0, 0, 0, 1], 3, &[("0", "-1"), ("0", "1")]);
    curve.at("/evidence/disks/0/proof").set("", involution([1, 0, 0])).breaks("double-zero", "");
}
