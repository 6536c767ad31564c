//! The readers of curves, points, divisors and lists. The input is a list; its first line is also
//! a curve, and its second a point or a divisor.

#![no_main]

use chabauty::Curve;
use chabauty::input::{self, List, ParseError};
use chabauty_verify::limits::{DIGITS, GENUS};

/// An error must be safe on a terminal.
fn accepted<T>(result: Result<T, ParseError>) -> Option<T> {
    let show = |error: ParseError| {
        let shown = error.to_string();
        assert!(
            shown.lines().count() <= 3 && !shown.contains(|c: char| c.is_control() && c != '\n')
        );
    };
    result.map_err(show).ok()
}

/// A curve must fit in a certificate, and read back as itself.
fn check_curve(curve: &Curve) {
    let claim = curve.to_schema();
    assert!((2..=GENUS).contains(&curve.genus()));
    assert!(claim.f.iter().chain(&claim.h).all(|number| number.as_str().len() <= DIGITS));
    assert_eq!(curve.to_string().parse().as_ref(), Ok(curve));
}

fn check_hint(text: &str, curve: &Curve) {
    accepted(input::parse_coordinates(text));
    for point in accepted(input::parse_points(text, curve)).into_iter().flatten().flatten() {
        assert!(curve.contains(&point));
        assert_eq!(input::parse_point(&point.to_string(), curve), Ok(point));
    }
    if let Some(divisor) = accepted(input::parse_divisor(text, curve)) {
        assert!(divisor.u.degree() == 0 || curve.has_divisor(&divisor));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for row in List::new(bytes).into_iter().flatten().take(4) {
        accepted(row.expect("memory can be read").parse().curve).inspect(check_curve);
    }
    let text = String::from_utf8_lossy(bytes);
    let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
    if let Some(curve) = accepted(input::parse_curve(first)).inspect(check_curve) {
        check_hint(rest, &curve);
    }
});
