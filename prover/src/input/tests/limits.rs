use super::*;

#[track_caller]
fn assert_limit(text: impl Fn(usize) -> String, last: usize, words: &str) {
    parse_curve(&text(last)).unwrap();
    assert_refused(parse_curve(&text(last + 1)), words);
}

#[test]
fn each_limit_has_a_last_text_accepted_and_a_first_refused() {
    assert_limit(|n| format!("x^{n} + 1"), 22, "limit of 22");
    assert_limit(|n| format!("[x, x^{n} + 1]"), 11, "limit of 22");
    assert_limit(|n| format!("[[{}1], []]", "1, ".repeat(n)), 22, "limit of 22");
    assert_limit(|n| format!("x^5 + {}", "7".repeat(n)), 2000, "2000 digits");
    assert_limit(|n| format!("x^5 - 10^{n}"), 1998, "2000 digits");
    assert_limit(|n| format!("x^5 + 1/10^{n}"), 1997, "2000 digits");
    assert_limit(|n| format!("x^5 + 1^{n}"), 10_000, "exponent is past");
    assert_limit(|n| format!("x^5 + {}1{}", "(".repeat(n), ")".repeat(n)), 100, "nesting");
    assert_limit(|n| format!("x^5+1{}", " ".repeat(n - 5)), 100_000, "100000 bytes");
}

#[test]
fn short_texts_cannot_demand_much() {
    for (text, words) in [
        ("(((x+1)^99)^99)^99".to_owned(), "degree is past"),
        ("x^5 + 9^9^9".to_owned(), "exponent is past"),
        ("x^5 + (9^999)^999".to_owned(), "digits"),
        ("x^99999999999999999999999".to_owned(), "exponent is past"),
        ("2^".repeat(40_000) + "2", "nesting"),
        ("(".repeat(90_000), "nesting"),
        ("(x+y+7/3)^22-".repeat(4000) + "1", "limit on work"),
    ] {
        assert_refused(parse_curve(&text), words);
    }
}

#[test]
fn large_curves_are_told_singular_or_not() {
    let terms = |degree: u32| {
        let term = |n| format!("(7^{}+{n})*x^{n}", 1000 + n);
        (0..=degree).map(term).collect::<Vec<_>>().join("+")
    };
    assert_refused(parse_curve(&format!("(x+3^500)^2*({})", terms(20))), "singular");
    // The factor is 73!!, so that no small prime is good.
    let odd_numbers: Vec<_> = (3..=73).step_by(2).map(|n| n.to_string()).collect();
    parse_curve(&format!("{}*({})", odd_numbers.join("*"), terms(22))).unwrap();
}
