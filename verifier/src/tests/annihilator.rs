//! The annihilator.

use super::{Forgery, frozen};
use serde_json::json;

fn annihilator(name: &str) -> Forgery {
    frozen(name).at("/evidence/annihilator")
}

const SHAPE: &str = "annihilator-shape";

#[test]
fn the_pivots_are_increasing_columns() {
    let two = annihilator("rank-2");
    assert_eq!((two.get("/pivots"), two.accepted().genus), (json!([1, 2]), 3));
    for pivots in [&[1, 3][..], &[2, 1], &[1, 1], &[1], &[], &[0, 1, 2], &[1, u32::MAX]] {
        two.set("/pivots", pivots).breaks(SHAPE, "/pivots");
    }
    annihilator("rank-0").push("/pivots", 0).breaks(SHAPE, "/pivots");
}

#[test]
fn the_inverse_is_square() {
    let inverse = annihilator("rank-2").at("/evidence/annihilator/inverse");
    // With no rows, independence and annihilation would both hold vacuously.
    inverse.set("", json!([])).breaks(SHAPE, "");
    inverse.remove("", 1).breaks(SHAPE, "");
    inverse.repeat("", 1).breaks(SHAPE, "");
    inverse.push("/0", "0").breaks(SHAPE, "");
    inverse.remove("/1", 1).breaks(SHAPE, "");
}

#[test]
fn the_forms_have_from_one_digit_to_as_many_as_the_integrals() {
    let both_ends = annihilator("rank-0");
    assert_eq!(both_ends.get("/precision"), 1);
    both_ends.accepted();
    for precision in [0, 2, u32::MAX] {
        both_ends.set("/precision", precision).breaks(SHAPE, "/precision");
    }
    annihilator("anomalous").add("/precision", 1).breaks(SHAPE, "/precision");
}

#[test]
fn there_is_a_form_for_each_other_column() {
    let two = annihilator("tiny-generator");
    two.set("/forms", json!([])).breaks(SHAPE, "/forms");
    two.remove("/forms", 1).breaks(SHAPE, "/forms");
    two.repeat("/forms", 1).breaks(SHAPE, "/forms");
}

#[test]
fn a_form_is_a_residue_for_each_column() {
    // The forms are [3, 1, 0] and [1, 0, 1] modulo 5.
    let two = annihilator("tiny-generator");
    two.remove("/forms/0", 2).breaks_as(SHAPE, "/forms/0", "residues");
    two.push("/forms/1", "0").breaks_as(SHAPE, "/forms/1", "residues");
    two.add("/forms/1/0", 5).breaks_as(SHAPE, "/forms/1", "residues");
    annihilator("rank-2").add("/forms/0/2", 243).breaks_as(SHAPE, "/forms/0", "residues");
    for (name, last, first_beyond) in [("fractions", "8", "-1"), ("double-zero", "0", "5")] {
        assert_eq!(annihilator(name).get("/forms/0/0"), last);
        annihilator(name).accepted();
        annihilator(name).set("/forms/0/0", first_beyond).breaks_as(SHAPE, "/forms/0", "residues");
    }
}

#[test]
fn off_the_pivots_the_forms_are_the_identity() {
    // Each of these is in the annihilator.
    let two = annihilator("tiny-generator");
    two.swap("/forms", 0, 1).breaks_as(SHAPE, "/forms/0", "off the pivots");
    for form in [["0", "0", "0"], ["2", "0", "2"], ["4", "1", "1"], ["3", "1", "0"]] {
        two.set("/forms/1", form).breaks_as(SHAPE, "/forms/1", "off the pivots");
    }
}

#[test]
fn the_inverse_is_right_in_its_leading_digit() {
    // The inverse is [[2, 1], [1, 0]] modulo 3.
    let inverse = annihilator("rank-2").at("/evidence/annihilator/inverse");
    inverse.add("/0", 3).add("/1", -3).accepted();
    for (row, forged) in [
        ("/0", ["1", "2"]), // twice the row
        ("/0", ["0", "1"]), // the sum of the rows
        ("/1", ["0", "1"]),
        ("/1", ["2", "0"]),
        ("/1", ["3", "0"]),
        ("/1", ["0", "0"]),
    ] {
        inverse.set(row, forged).breaks("independence", row);
    }
    // The integrals have a pole here, so the inverse is 5 modulo 25.
    annihilator("anomalous").add("/inverse/0", 25).accepted();
    annihilator("anomalous").add("/inverse/0", 5).breaks("independence", "/inverse/0");
}

#[test]
fn the_digits_that_the_minor_costs_are_paid() {
    for name in ["rank-2", "tiny-generator", "multiple-root"] {
        annihilator(name).add("/precision", 1).breaks("independence", "/inverse/0");
    }
    // This column is 0 to the precision.
    let vanishing = annihilator("double-zero").set("/pivots", [1]).swap("/forms/0", 0, 1);
    vanishing.breaks("independence", "/inverse/0");
}

#[test]
fn dependent_or_torsion_generators_are_refused() {
    let evidence = frozen("rank-2").at("/evidence");
    let twice = evidence.set("/generators/1", evidence.get("/generators/0"));
    twice.breaks("independence", "/annihilator/inverse/0");
    let torsion = json!({"u": ["0", "1"], "v": [], "integrals": ["0", "0"], "combination": null});
    let evidence = frozen("fractions").at("/evidence");
    evidence.set("/generators/0", torsion).breaks("independence", "/annihilator/inverse/0");
}

#[test]
fn each_form_annihilates_each_generator_to_the_last_digit() {
    // Modulo 3⁵ the form is [1, 120, 189].
    annihilator("rank-2").add("/forms/0/1", 81).breaks("annihilator", "/forms/0");
    annihilator("rank-2").add("/forms/0/2", -81).breaks("annihilator", "/forms/0");
    annihilator("multiple-root").add("/forms/0/0", 9).breaks("annihilator", "/forms/0");
    annihilator("multiple-root").add("/forms/1/0", 9).breaks("annihilator", "/forms/1");
    annihilator("anomalous").add("/forms/1/0", -25).breaks("annihilator", "/forms/1");
}
