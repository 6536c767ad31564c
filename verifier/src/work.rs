//! Rule `limit`: measures a certificate before any arithmetic is done on it.
//!
//! Estimates count products of coefficients. They bear on time alone, never on soundness.

use crate::algebra::{int, valuation};
use crate::limits::{self, within};
use crate::rejection::{Check, Located, require};
use crate::{descent, sieve};
use chabauty_schema::{Certificate, Claim, DiskProof, Evidence, Fate, Polygon, Rat, Series};

pub fn check(Certificate { claim, evidence, .. }: &Certificate) -> Check {
    check_claim_sizes(claim).under("/claim")?;
    check_evidence_sizes(evidence).under("/evidence")?;
    let model = &evidence.model;
    let mut work = exact_work(claim, evidence) + padic_work(evidence).under("/evidence")?;
    if let Some(stated) = &evidence.sieve {
        work = work.saturating_add(sieve::work(stated, model).under("/evidence/sieve")?);
    }
    if let Some(stated) = &evidence.descent {
        work = work.saturating_add(descent::work(stated, model).under("/evidence/descent")?);
    }
    check_total(work)
}

pub fn check_total(work: u128) -> Check {
    let limit = limits::WORK;
    require!(work <= limit, "limit", "", "the total work is {work}, past the limit of {limit}");
    Ok(())
}

/// Rule `limit` for the degree of a polynomial given as a list.
pub fn degree_within<T>(name: &str, list: &[T], limit: usize, at: impl std::fmt::Display) -> Check {
    within(name, list.len().saturating_sub(1), limit, at)
}

fn check_claim_sizes(Claim { curve, points, .. }: &Claim) -> Check {
    degree_within(
        "the degree of f, which bounds the genus,",
        &curve.f,
        limits::DEGREE,
        "/curve/f",
    )?;
    degree_within(
        "the degree of h, which bounds the genus,",
        &curve.h,
        limits::GENUS + 1,
        "/curve/h",
    )?;
    within("the number of points", points.len(), limits::POINTS, "/points")
}

fn check_evidence_sizes(evidence: &Evidence) -> Check {
    let Evidence { model, base_divisors, relations, generators, .. } = evidence;
    degree_within("the degree of F", &model.polynomial, limits::DEGREE, "/model/polynomial")?;
    within("the prime", evidence.prime as usize, limits::PRIME, "/prime")?;
    within("the precision", evidence.precision as usize, limits::PRECISION, "/precision")?;
    within(
        "the number of base divisors",
        base_divisors.len(),
        limits::BASE_DIVISORS,
        "/base_divisors",
    )?;
    within("the number of relations", relations.len(), limits::RELATIONS, "/relations")?;
    for (j, divisor) in base_divisors.iter().enumerate() {
        let at = format_args!("/base_divisors/{j}/u");
        degree_within("the degree of a base divisor", &divisor.u, 2 * limits::DIVISOR_DEGREE, at)?;
    }
    for (i, relation) in relations.iter().enumerate() {
        let at = format_args!("/relations/{i}/b");
        degree_within("the degree of b", &relation.b, limits::DIVISOR_DEGREE, at)?;
    }
    for (i, generator) in generators.iter().enumerate() {
        for (name, list) in [("u", &generator.u), ("v", &generator.v)] {
            let at = format_args!("/generators/{i}/{name}");
            degree_within("the degree of a generator", list, limits::DIVISOR_DEGREE, at)?;
        }
    }
    Ok(())
}

fn all_series(evidence: &Evidence) -> impl Iterator<Item = &Series> {
    evidence.disks.iter().filter_map(|disk| match &disk.proof {
        DiskProof::Series(series) => Some(series),
        _ => None,
    })
}

/// The most digits that the division by a combination's multiple costs.
pub fn digits_lost(evidence: &Evidence) -> Check<u32> {
    let of_generators =
        evidence.generators.iter().filter_map(|generator| generator.combination.as_ref());
    let of_centres =
        all_series(evidence).filter_map(|series| Some(&series.centre.as_ref()?.combination));
    let multiples = of_generators.chain(of_centres).map(|combination| int(&combination.multiple));
    // Other rules refuse a zero multiple, and a prime below 3.
    let (p, cap) = (evidence.prime.max(3).into(), limits::DIGITS_LOST as u32 + 1);
    let orders = multiples.filter(|n| !n.is_zero()).map(|n| valuation(&n, p, cap));
    let lost = orders.max().unwrap_or(0);
    within("the exponent of p in a multiple", lost as usize, limits::DIGITS_LOST, "")?;
    Ok(lost)
}

/// The cost of one product of two numbers of so many decimal digits.
fn product(digits: usize) -> u128 {
    let words = digits as u128 / 19;
    30 + 50 * words.min(2) + 2 * words * words
}

/// The cost of the checks over Q, whose numbers grow with the degree and the denominators.
fn exact_work(claim: &Claim, evidence: &Evidence) -> u128 {
    let digits = |list: &[Rat]| list.iter().map(|c| c.as_str().len()).sum::<usize>();
    let degree = claim.curve.f.len().max(2 * claim.curve.h.len()) + 1;
    let matrix = evidence.model.matrix.iter().map(|c| c.as_str().len()).max().unwrap_or(0);
    let curve = digits(&claim.curve.f) + 2 * digits(&claim.curve.h) + degree * matrix;
    let mut work = (degree * degree) as u128 * product(curve);
    for point in &claim.points {
        work += degree as u128 * product(curve + degree * point.x.as_str().len());
    }
    for generator in &evidence.generators {
        let steps = degree + 2 * generator.u.len();
        let size = limits::DIGITS + digits(&generator.u) + 2 * digits(&generator.v);
        work += steps.pow(3) as u128 * product(size) / 8;
    }
    work
}

fn polygon_count(polygon: &Polygon) -> u128 {
    let inner = polygon.roots.iter().map(|root| match &root.fate {
        Fate::Refined(finer) => polygon_count(finer),
        _ => 0,
    });
    1 + inner.sum::<u128>()
}

/// The cost of the integrals and the disks. Newton's method in a ring of rank n takes a few
/// products of 2n² steps for each doubling of the precision.
fn padic_work(evidence: &Evidence) -> Check<u128> {
    let digits = (evidence.precision + digits_lost(evidence)?) as usize + 2;
    let step = product(digits * (evidence.prime.max(1).ilog2() as usize + 1) / 3);
    let newton = |rank: usize| (digits.ilog2() as u128 + 2) * 2 * (rank * rank) as u128 * step;
    let degree = evidence.model.polynomial.len();
    let relations = evidence.relations.iter().map(|relation| degree.max(2 * relation.b.len()));
    let generators = evidence.generators.iter().map(|generator| generator.u.len() + degree / 2);
    let mut work = relations.chain(generators).map(|d| 3 * newton(digits * d)).sum();
    for series in all_series(evidence) {
        work += (2 * degree as u128 + 6) * newton(digits) / 4;
        work += polygon_count(&series.polygon) * (newton(digits) + 10_000 * digits as u128);
    }
    Ok(work)
}
