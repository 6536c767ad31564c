use crate::{Desk, EXAMPLE, EXAMPLE_POINTS, Run};

fn check(desk: &Desk, curve: &str, points: &[&str], more: &[&str]) -> Run {
    let mut arguments = [&["check", "example.json", "--curve", curve], more].concat();
    arguments.extend(points.iter().flat_map(|point| ["--point", point]));
    desk.run(&arguments)
}

const GRANT: [&str; 2] = ["--assume-rank", "1"];

#[test]
fn the_statement_may_be_written_in_any_form() {
    let desk = Desk::with_example();
    check(&desk, EXAMPLE, &EXAMPLE_POINTS, &GRANT).exits(0).says("proves the statement.");
    let curve = "-2y^2 - 2x^3y + 2(x^7+2x^6-2x^5-9x^4-4x^3+8x^2+8x+2)";
    let points = ["{(1,2), (1,-3), (1,2)}", "(-1 : 1 : 1)", "[-1, 0]", "(0 : 1 : 0)"];
    check(&desk, curve, &points, &GRANT).exits(0);
}

#[test]
fn a_hypothesis_must_be_granted() {
    let desk = Desk::with_example();
    check(&desk, EXAMPLE, &EXAMPLE_POINTS, &[]).exits(3).says("only under a hypothesis");
    check(&desk, EXAMPLE, &EXAMPLE_POINTS, &["--assume-rank", "2"]).exits(3);
}

#[test]
fn each_difference_in_the_points_is_named() {
    let desk = Desk::with_example();
    let points = ["{inf, (-1, 0), (1, 3), (1, 2)}"];
    let line = check(&desk, EXAMPLE, &points, &["--json"]).exits(1).line();
    assert_eq!(
        line["differences"],
        serde_json::json!([
            "the point (1, 3) is not on the curve of the statement",
            "the statement leaves out the rational point (-1, 1)",
            "the statement leaves out the rational point (1, -3)",
        ])
    );
    check(&desk, EXAMPLE, &[&EXAMPLE_POINTS[..], &["(0, 0)"]].concat(), &GRANT).exits(1);
    check(&desk, EXAMPLE, &[], &GRANT).exits(1).says("no --point was given");
}

#[test]
fn another_curve_is_told_from_another_model() {
    let desk = Desk::with_example();
    let square = "(4x^7+9x^6-8x^5-36x^4-16x^3+32x^2+32x+8)";
    for (curve, words) in [
        (EXAMPLE.replace("-9x^4", "+9x^4"), "x^4 in f is 9 in the statement and -9 in the"),
        (EXAMPLE.replace("-9x^4", "+9x^4"), "different curves, with"),
        ("x^5 + 1".to_owned(), "of genus 2 and 3"),
        (square.to_owned(), "it is another model of the same curve"),
        (format!("-{square}/4"), "quadratic twist of the other by -1"),
        (EXAMPLE.replace('x', "(x+1)"), "it may be another model"),
    ] {
        check(&desk, &curve, &["inf"], &GRANT).exits(1).says("does NOT prove").says(words);
    }
}

#[test]
fn a_certificate_that_agrees_must_still_verify() {
    let desk = Desk::with_example();
    let mut certificate: serde_json::Value =
        serde_json::from_str(&desk.read("example.json")).unwrap();
    certificate["claim"]["points"].as_array_mut().unwrap().truncate(3);
    desk.write("example.json", &certificate.to_string());
    let line = check(&desk, EXAMPLE, &EXAMPLE_POINTS[..3], &["--json"]).exits(1).line();
    assert!(line["status"] == "rejected" && line["rule"].is_string() && line["at"].is_string());
}
