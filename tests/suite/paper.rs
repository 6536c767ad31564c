//! Section 4 of Balakrishnan, Bianchi, Cantoral-Farfán, Çiperiani and Etropolski,
//! "Chabauty–Coleman experiments for genus 3 hyperelliptic curves".

use crate::common::{assuming, proved, run, summary};
use chabauty::{Outcome, PrimeChoice, ZeroKind};
use chabauty_verify::schema::DiskProof;

/// Each curve's minimal model, then its odd one.
pub const EXAMPLE_1: [&str; 2] = [
    "y^2 + x^3*y = x^7 + 2*x^6 - 2*x^5 - 9*x^4 - 4*x^3 + 8*x^2 + 8*x + 2",
    "y^2 = 4*x^7 + 9*x^6 - 8*x^5 - 36*x^4 - 16*x^3 + 32*x^2 + 32*x + 8",
];
pub const EXAMPLE_2: [&str; 2] = [
    "y^2 + (x^4 + 1)*y = 2*x^3 + 2*x^2 + x",
    "y^2 = -4*x^7 + 24*x^6 - 56*x^5 + 72*x^4 - 56*x^3 + 28*x^2 - 8*x + 1",
];
pub const EXAMPLE_3: [&str; 2] = [
    "y^2 + (x^3 + x)*y = x^7 - 4*x^6 + 8*x^5 - 10*x^4 + 8*x^3 - 4*x^2 + x",
    "y^2 = 4*x^7 - 15*x^6 + 32*x^5 - 38*x^4 + 32*x^3 - 15*x^2 + 4*x",
];
/// The odd model moves the Weierstrass point at x = 0 to infinity, by x ↦ 1/x.
pub const FOOTNOTE: [&str; 2] = [
    "y^2 + (x^4 + x^2 + x)*y = x^7 - x^6 - 5*x^5 + 5*x^3 - 3*x^2 - x",
    "y^2 = -4*x^7 - 11*x^6 + 22*x^5 + x^4 - 18*x^3 - 2*x^2 + 4*x + 1",
];

fn points(outcome: &Outcome) -> String {
    outcome.points.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_odd_models_have_the_papers_points() {
    for (curve, expected) in [
        (EXAMPLE_1[1], "(inf, 0) (-1, -1) (-1, 1) (1, -5) (1, 5)"),
        (EXAMPLE_2[1], "(inf, 0) (0, -1) (0, 1) (1, -1) (1, 1)"),
        (EXAMPLE_3[1], "(inf, 0) (0, 0) (1, -2) (1, 2)"),
    ] {
        assert_eq!(points(&proved(curve, &assuming(1))), expected);
    }
}

#[test]
fn the_minimal_models_have_as_many() {
    for (curve, expected) in
        [(EXAMPLE_1[0], "5: inf,-1,1"), (EXAMPLE_2[0], "5: inf,-1,0"), (EXAMPLE_3[0], "4: inf,0,1")]
    {
        assert_eq!(summary(&proved(curve, &assuming(1))), expected);
    }
}

#[test]
fn the_footnotes_point_is_found_from_its_zero_when_the_search_misses_it() {
    let mut options = assuming(1);
    options.search_height = Some(2);
    let [minimal, odd] = FOOTNOTE.map(|curve| proved(curve, &options));
    assert!(points(&minimal).contains("(-49/18, -1600445/52488) (-49/18, -339563/11664)"));
    assert!(summary(&odd).contains("-18/49"));
    assert_eq!(minimal.points.len(), odd.points.len());
    assert_eq!(minimal.points, proved(FOOTNOTE[0], &assuming(1)).points);
}

/// The number of irrational Weierstrass zeros, and the rest.
fn zero_set(outcome: &Outcome) -> (usize, Vec<String>) {
    let (weierstrass, rest): (Vec<_>, Vec<_>) =
        outcome.other_zeros.iter().partition(|zero| zero.kind == ZeroKind::Weierstrass);
    (weierstrass.len(), rest.iter().map(|zero| serde_json::to_string(zero).unwrap()).collect())
}

#[test]
fn the_zero_sets_are_the_papers_at_any_precision() {
    let torsion = r#"{"kind":"torsion","x_minpoly":"x","y_minpoly":"y^2 - 8","order":12}"#;
    let fifth =
        r#"{"kind":"other","x_minpoly":"x^2 - x + 1","y_minpoly":"y^2 + 3","rational_multiple":5}"#;
    let extra_rank = r#"{"kind":"other","x_minpoly":"x + 1","y_minpoly":"y^2 + 140"}"#;
    for (models, prime, p, weierstrass, others) in [
        (EXAMPLE_1, PrimeChoice::First, 7, 3, vec![torsion]),
        (EXAMPLE_2, PrimeChoice::First, 7, 0, vec![fifth, fifth]),
        // The paper overlooks this Weierstrass point, with x ≡ 2.
        (EXAMPLE_2, PrimeChoice::Exactly(11), 11, 1, vec![]),
        (EXAMPLE_3, PrimeChoice::First, 11, 2, vec![extra_rank]),
    ] {
        for precision in [None, Some(2 * p + 4)] {
            let mut options = assuming(1);
            (options.prime, options.precision) = (prime, precision);
            let [minimal, odd] = models.map(|curve| proved(curve, &options));
            assert_eq!((minimal.prime, odd.prime), (Some(p), Some(p)));
            assert_eq!(
                zero_set(&odd),
                (weierstrass, others.iter().map(|z| z.to_string()).collect())
            );
            let kinds =
                |outcome: &Outcome| outcome.other_zeros.iter().map(|z| z.kind).collect::<Vec<_>>();
            assert_eq!(kinds(&minimal), kinds(&odd));
        }
    }
}

#[test]
fn the_papers_precision_takes_as_many_terms() {
    let mut options = assuming(1);
    (options.prime, options.precision) = (PrimeChoice::First, Some(18));
    let evidence = run(EXAMPLE_2[1], &options).certified.unwrap().certificate.evidence;
    assert_eq!(evidence.precision, 18);
    let sizes = evidence.disks.iter().filter_map(|disk| match &disk.proof {
        DiskProof::Series(series) => Some((series.precision, series.terms)),
        _ => None,
    });
    assert_eq!(sizes.max(), Some((18, 18)));
}

#[test]
fn example_4_2_has_the_papers_annihilator() {
    // The paper's α = a·ω₀ + c·ω₁ and β = b·ω₀ + c·ω₂ are in the coordinate −x/4.
    let digits = |digits: [i64; 5]| digits.iter().rev().fold(0, |sum, digit| 7 * sum + digit);
    let [a, b, c] = [[1, 2, 1, 2, 5], [6, 3, 2, 0, 5], [4, 0, 1, 0, 5]].map(digits);
    let papers = [[4 * a, -c, 0], [16 * b, 0, c]];
    let mut options = assuming(1);
    (options.prime, options.precision) = (PrimeChoice::First, Some(6));
    let evidence = run(EXAMPLE_2[1], &options).certified.unwrap().certificate.evidence;
    let number = |text: &chabauty_verify::schema::Int| text.as_str().parse::<i64>().unwrap();
    // The certificate's model has x = (sX + t)/w.
    let [s, t, 0, w] = evidence.model.matrix.each_ref().map(number) else { panic!("not affine") };
    let ours: Vec<Vec<i64>> =
        evidence.annihilator.forms.iter().map(|f| f.iter().map(number).collect()).collect();
    let normal = |i: usize| {
        ours[0][(i + 1) % 3] * ours[1][(i + 2) % 3] - ours[0][(i + 2) % 3] * ours[1][(i + 1) % 3]
    };
    assert_eq!(evidence.annihilator.precision, 5);
    for [c0, c1, c2] in papers {
        let moved = [c0 * w * w + c1 * t * w + c2 * t * t, (c1 * w + 2 * c2 * t) * s, c2 * s * s];
        assert_eq!((0..3).map(|i| moved[i] * normal(i)).sum::<i64>() % 7_i64.pow(5), 0);
    }
}
