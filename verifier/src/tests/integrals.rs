//! Base divisors, relations, combinations and generators.

use super::{frozen, rank_zero};
use serde_json::{Value, json};

#[test]
fn a_base_divisor_is_a_divisor_modulo_p() {
    let rule = "base-divisor";
    for j in [0, 5] {
        let base = frozen("tiny-generator").at(&format!("/evidence/base_divisors/{j}"));
        base.add("/u/0", 5).breaks(rule, "");
        base.add("/v/0", 5).breaks(rule, "");
        base.push("/u", 0).breaks(rule, "");
        base.push("/v", 0).breaks(rule, "");
        base.map("/u", |c| 2 * c % 5).breaks_as(rule, "/u", "not monic");
        base.set("/u", [1]).set("/v", json!([])).breaks_as(rule, "/u", "constant");
        base.set("/u", json!([])).breaks_as(rule, "/u", "constant");
        // The point (4, 2), with v = 2 + u.
        base.set("/u", [1, 1]).set("/v", [3, 1]).breaks_as(rule, "/v", "not reduced");
        // The Weierstrass point (2, 0), alone and added to (0, 1).
        base.set("/u", [3, 1]).set("/v", json!([])).breaks_as(rule, "/u", "not prime to F");
        base.set("/u", [0, 3, 1]).set("/v", [1, 2]).breaks_as(rule, "/u", "not prime to F");
        base.add("/v/0", -1).breaks_as(rule, "/v", "v^2 is not F");
    }
}

#[test]
fn a_residue_is_below_p() {
    let base = frozen("tiny-generator").at("/evidence/base_divisors");
    assert_eq!(base.get("/4/u/0"), 4);
    base.accepted();
    base.set("/1/u", [5, 1]).breaks("base-divisor", "/1");
}

#[test]
fn a_base_divisor_that_nothing_uses_is_checked_too() {
    let base = frozen("tiny-generator").at("/evidence/base_divisors");
    // (0, 1) + (4, 2) is neither irreducible nor prime to the others. (4, 0) is not on the curve.
    base.push("", json!({"u": [0, 1, 1], "v": [1, 4]})).accepted();
    base.push("", json!({"u": [0, 1, 1], "v": [1, 1]})).breaks("base-divisor", "/6/v");
}

#[test]
fn factors_have_increasing_indices_of_base_divisors() {
    // The factors are [[0,-2],[1,2],[2,1],[3,-1]] and [[2,1],[3,-1],[4,1],[5,1]], out of six.
    let [first, last] =
        [0, 4].map(|i| frozen("tiny-generator").at(&format!("/evidence/relations/{i}/factors")));
    first.swap("", 0, 1).breaks_as("factors", "/1", "index");
    last.swap("", 2, 3).breaks_as("factors", "/3", "index");
    first.set("/1/1", 1).repeat("", 1).breaks_as("factors", "/2", "index");
    first.set("/0/0", u32::MAX).breaks_as("factors", "/0", "index");
    last.set("/3/0", 6).breaks_as("factors", "/3", "index");
}

#[test]
fn factors_multiply_to_the_divisor() {
    for i in [0, 4] {
        let factors = frozen("tiny-generator").at(&format!("/evidence/relations/{i}/factors"));
        for k in [0, 3] {
            let (at, m) = (format!("/{k}"), format!("/{k}/1"));
            for multiplicity in [0, i32::MIN, i32::MAX] {
                factors.set(&m, multiplicity).breaks_as("factors", &at, "multiplicity");
            }
            factors.map(&m, |m| -m).breaks_as("factors", &at, "ordinates");
            factors.remove("", k).breaks("factors", "");
        }
        // The degrees added up exactly, so one more is too many.
        factors.map("/3/1", |m| 2 * m).breaks_as("factors", "/3", "multiplicity");
        factors.set("", json!([])).breaks("factors", "");
    }
    // (3, 2) has the degree and the ordinate of the centre (2, 2).
    let centre = frozen("anomalous").at("/evidence/disks/1/proof/series/centre/combination");
    centre.set("/factors", json!([[2, 1]])).breaks("factors", "/factors");
    let generator = frozen("rank-2").at("/evidence/generators/1/combination");
    generator.set("/factors/0/1", -1).breaks("factors", "/factors/0");
}

#[test]
fn a_relation_is_a_polynomial_modulo_p() {
    for i in [0, 4] {
        let relation = frozen("tiny-generator").at(&format!("/evidence/relations/{i}"));
        relation.add("/b/0", 5).breaks_as("relation", "/b", "residues");
        relation.push("/b", 0).breaks_as("relation", "/b", "residues");
        relation.map("/b", |c| (5 - c) % 5).breaks("factors", "/factors/0");
    }
}

#[test]
fn a_relation_has_no_zero_in_a_disk_at_infinity() {
    let relation = |b: &[u32]| json!({"b": b, "factors": []});
    // Y − X³ has a pole of order 3 at only one of the two points at infinity.
    for leading in [1, 8] {
        let curve = rank_zero(&[1, 1, 0, 0, 0, 0, leading], 7, &[]).at("/evidence/relations");
        curve.push("", relation(&[0, 0, 0, 1])).breaks_as("relation", "/0/b", "leading term");
        curve.push("", relation(&[0, 0, 0, 2])).breaks("factors", "/0/factors");
    }
    // Here p divides the leading coefficient of F, so b needs degree 3.
    let relations = frozen("points-at-infinity").at("/evidence/relations");
    relations.push("", relation(&[1, 1, 1])).breaks_as("relation", "/2/b", "leading term");
}

const COMBINATIONS: [(&str, &str); 3] = [
    ("rank-2", "/evidence/generators/0/combination"),
    ("rank-2", "/evidence/generators/1/combination"),
    ("no-points", "/evidence/disks/0/proof/series/centre/combination"),
];

#[test]
fn a_combination_has_a_positive_multiple() {
    for (name, at) in COMBINATIONS {
        let combination = frozen(name).at(at);
        let times = |k| combination.map("/multiple", |n| k * n).map("/weights", |w| k * w);
        times(0).breaks("combination", "/multiple");
        times(-1).breaks("combination", "/multiple");
        // The digits that a multiple of p costs are made up for.
        times(2 * 27).accepted();
    }
}

#[test]
fn a_combination_cancels_every_unknown() {
    for (name, at) in COMBINATIONS {
        let combination = frozen(name).at(at);
        combination.remove("/weights", 2).breaks_as("combination", "/weights", "one weight");
        combination.push("/weights", "0").breaks_as("combination", "/weights", "one weight");
        // Cancelling modulo a power of p is not enough.
        for forged in ["/weights/0", "/weights/2", "/multiple"] {
            let forged = combination.add(forged, 3_i128.pow(20));
            forged.breaks_as("combination", "/weights", "do not add up");
        }
        combination.map("/weights", |_| 0).breaks_as("combination", "/weights", "do not add up");
    }
}

#[test]
fn a_generator_is_a_rational_divisor() {
    for i in [0, 1] {
        let generator = frozen("rank-2").at(&format!("/evidence/generators/{i}"));
        generator.map("/u", |c| 4 * c).breaks("generator", "/u");
        generator.map("/u", |c| -c).breaks("generator", "/u");
        generator.set("/u", ["0", "1/4"]).breaks("generator", "/u");
        generator.set("/u", ["1"]).breaks("generator", "/u");
        generator.set("/u", json!([])).breaks("generator", "/u");
        // v is 1, so this adds u to it.
        generator.set("/v", generator.get("/u")).add("/v/0", 1).breaks("generator", "/v");
        // Both have the right integrals, and the second is a divisor over Q_p.
        generator.add("/v/0", 3_i128.pow(40)).breaks("generator", "");
        generator.add("/u/0", 3_i128.pow(40)).breaks("generator", "");
    }
    // (X², 1) is supported on the curve, but v does not follow it to second order.
    let double = frozen("rank-2").at("/evidence/generators/0").set("/u", ["0", "0", "1"]);
    double.breaks("generator", "");
}

#[test]
fn only_a_point_of_a_weierstrass_disk_needs_no_combination() {
    for (i, words) in [(0, "no Weierstrass disk"), (1, "only a point")] {
        let generator = frozen("rank-2").at(&format!("/evidence/generators/{i}/combination"));
        generator.set("", Value::Null).breaks_as("generator-reduction", "", words);
    }
    let fraction = frozen("multiple-root").at("/evidence/generators/0/combination");
    fraction.set("", Value::Null).breaks("generator-reduction", "");
}

#[test]
fn a_generator_with_a_combination_is_integral() {
    let at = "/evidence/generators/0";
    let centre = frozen("tiny-at-infinity").get("/evidence/disks/1/proof/series/centre");
    let neither = frozen("tiny-at-infinity").at(at);
    neither.set("/combination", centre["combination"].clone()).breaks("generator-reduction", "");
    // The line through (0, 1) and (−3/4, 29/64), which are conjugate modulo 3.
    let steep = frozen("multiple-root").at(at).set("/u", ["0", "3/4", "1"]);
    steep.set("/v", ["1", "35/48"]).breaks("generator-reduction", "");
    // All the Weierstrass points, one of which lies in the disk at infinity.
    let all = frozen("points-at-infinity").set("/claim/assumed_rank", 1);
    let all = all.push("/evidence/generators", steep.get("")).at(at).set("/v", json!([]));
    let u = ["-1/3", "8/3", "-2", "-6", "11/3", "14/3", "1"];
    all.set("/u", u).breaks("generator-reduction", "");
}

#[test]
fn a_combination_cannot_reach_a_weierstrass_disk() {
    let centre = frozen("tiny-generator").get("/evidence/disks/2/proof/series/centre");
    let generator = frozen("tiny-generator").at("/evidence/generators/0/combination");
    generator.set("", centre["combination"].clone()).breaks("factors", "/factors/0");
}

#[test]
fn integrals_are_right_to_the_last_digit_and_reduced() {
    for (name, at, p, precision) in [
        ("rank-2", "/evidence/generators/0", 3_i128, 6),
        ("rank-2", "/evidence/generators/1", 3, 6),
        ("tiny-generator", "/evidence/generators/0", 5, 2),
        ("tiny-at-infinity", "/evidence/generators/0", 7, 2),
        ("tiny-at-infinity", "/evidence/disks/1/proof/series/centre", 7, 2),
    ] {
        let (integrals, modulus) = (frozen(name).at(&format!("{at}/integrals")), p.pow(precision));
        for i in ["/0", "/2"] {
            integrals.map(i, |value| (value + modulus / p) % modulus).breaks("integrals", i);
            integrals.add(i, modulus).breaks("integrals", i);
            integrals.add(i, -modulus).breaks("integrals", i);
        }
        integrals.remove("", 2).breaks("integrals", "");
        integrals.push("", "0").breaks("integrals", "");
    }
}

#[test]
fn integrals_with_a_pole_are_right_to_as_many_digits() {
    // 124/5 modulo 5³, shifted by 5², by 5³ and by 1/5.
    let integrals = frozen("anomalous").at("/evidence/generators/0/integrals");
    for forged in ["249/5", "749/5", "25", "124"] {
        integrals.set("/2", forged).breaks("integrals", "/2");
    }
}

#[test]
fn the_conjugate_generator_has_the_opposite_integrals() {
    let conjugate = frozen("tiny-generator").at("/evidence").map("/generators/0/v", |v| -v);
    conjugate.breaks("integrals", "/generators/0/integrals/0");
    let conjugate = conjugate.map("/generators/0/integrals", |value| 25 - value);
    conjugate.set("/annihilator/inverse/0/0", "-1").accepted();
}

#[test]
fn the_precision_cannot_be_overstated() {
    for name in ["rank-2", "anomalous", "fractions", "tiny-generator"] {
        let rejection = frozen(name).add("/evidence/precision", 2).verify(None).unwrap_err();
        assert_eq!(rejection.rule, "integrals", "{name}");
    }
}
