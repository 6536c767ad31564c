//! The result of `prove` in words: the theorem, its hypothesis, other zeros, and the certificate.

use crate::terminal::{Stream, counted};
use chabauty::input::printable;
use chabauty::{Curve, OtherZero, Outcome, Rank, RankBasis, Status, ZeroKind};

/// `path` is where the certificate went, if it was written.
pub fn write(stream: Stream, curve: &Curve, outcome: &Outcome, path: Option<&str>) -> String {
    let mut lines = theorem(stream, curve, outcome);
    lines.extend(outcome.rank.map(hypothesis));
    lines.extend(outcome.reason.iter().map(|reason| format!("Reason: {reason}")));
    if let (Some(p), false) = (outcome.prime, outcome.other_zeros.is_empty()) {
        lines.push(format!(
            "\nOther zeros at p = {p}, up to the hyperelliptic involution (no part of the proof):"
        ));
        lines.extend(outcome.other_zeros.chunk_by(PartialEq::eq).map(other_zeros));
    }
    match (&outcome.certified, path) {
        (None, _) => lines.push("\nNo certificate was written.".to_owned()),
        (Some(_), None) => {}
        (Some(certified), Some("-")) => lines.push(format!("\nSHA-256: {}", certified.sha256)),
        (Some(certified), Some(path)) => {
            let granted = outcome.rank.filter(|rank| rank.basis == RankBasis::Granted);
            let flag =
                granted.map_or(String::new(), |rank| format!(" --assume-rank {}", rank.bound));
            lines.extend([
                format!("\nCertificate: {}", printable(path)),
                format!("SHA-256:     {}", certified.sha256),
                format!("To check it: chabauty-verify {}{flag}", shell_word(path)),
                format!("To read it:  chabauty explain {}", shell_word(path)),
            ]);
        }
    }
    lines.join("\n") + "\n"
}

fn theorem(stream: Stream, curve: &Curve, Outcome { status, points, .. }: &Outcome) -> Vec<String> {
    let count = counted(points.len(), "rational point");
    let proviso =
        if *status == Status::Conditional { ", if the hypothesis below holds" } else { "" };
    let has = match (*status == Status::Inconclusive, points.is_empty()) {
        (false, true) => format!("no rational points{proviso}."),
        (false, false) => format!("exactly {count}{proviso}:"),
        (true, true) => "no known rational points, but may have some.".to_owned(),
        (true, false) => format!("at least {count}, not known to be all:"),
    };
    let mut lines = vec![
        format!("{}: the curve {curve}, of genus {},", stream.paint(*status), curve.genus()),
        format!("has {has}"),
    ];
    lines.extend(points.iter().map(|point| format!("  {point}")));
    if points.iter().any(|point| point.x.is_none()) {
        let ordinate = curve.to_schema().ordinate_at_infinity(curve.genus());
        lines.push(format!("At x = inf, y stands for {ordinate}."));
    }
    lines
}

fn hypothesis(Rank { bound, basis }: Rank) -> String {
    let statement = format!("the Jacobian has rank at most {bound}");
    match basis {
        RankBasis::Descent => format!("No hypothesis: a 2-descent proves that {statement}."),
        RankBasis::Granted => format!("Hypothesis, granted by --assume-rank: {statement}."),
        _ => format!("Hypothesis, NOT proved: {statement}."),
    }
}

/// Zeros that have the same description.
fn other_zeros(alike: &[OtherZero]) -> String {
    let (zero, some) = (&alike[0], |noun| counted(alike.len(), noun));
    let kind = match (zero.kind, zero.order, zero.rational_multiple) {
        (ZeroKind::Weierstrass, ..) => some("irrational Weierstrass point"),
        (ZeroKind::Torsion, Some(order), _) => {
            format!("{} of order {order}", some("torsion point"))
        }
        (ZeroKind::Torsion, None, _) => some("torsion point"),
        (_, _, Some(n)) => format!("{} whose class times {n} is rational", some("point")),
        _ => some("other zero"),
    };
    let equations: Vec<_> = [&zero.x_minpoly, &zero.y_minpoly]
        .into_iter()
        .flatten()
        .map(|side| format!("{side} = 0"))
        .collect();
    if equations.is_empty() {
        format!("  {kind}")
    } else {
        format!("  {kind}: {}", equations.join(", "))
    }
}

/// The path as one word that can be pasted into a shell.
fn shell_word(path: &str) -> String {
    let path =
        printable(&if path.starts_with('-') { format!("./{path}") } else { path.to_owned() });
    if path.chars().all(|c| c.is_ascii_alphanumeric() || "._-/".contains(c)) {
        return path;
    }
    format!("'{}'", path.replace('\'', r"'\''"))
}
