//! How the curve of a statement differs from that of a certificate.

use chabauty::Curve;

/// Each coefficient that differs, and whether the two may be models of one curve.
pub fn differences(stated: &Curve, certified: &Curve) -> Vec<String> {
    let mut differences =
        vec![format!("the statement's curve is {stated}, and the certificate's is {certified}")];
    for (name, ours, theirs) in [("f", stated.f(), certified.f()), ("h", stated.h(), certified.h())]
    {
        for power in (0..=ours.degree().max(theirs.degree())).rev() {
            let (ours, theirs) = (ours.at(power), theirs.at(power));
            if ours != theirs {
                differences.push(format!("the coefficient of x^{power} in {name} is {ours} in the statement and {theirs} in the certificate"));
            }
        }
    }
    differences.push(relation(stated, certified));
    differences
}

fn relation(stated: &Curve, certified: &Curve) -> String {
    const ADVICE: &str =
        "the points were not compared; run `chabauty prove` on the statement's own equation";
    if stated.genus() != certified.genus() {
        return format!(
            "they are different curves, of genus {} and {}",
            stated.genus(),
            certified.genus()
        );
    }
    let ratio = stated.square().leading() / certified.square().leading();
    let is_multiple = certified.square().scale(&ratio) == *stated.square();
    if is_multiple && ratio.numer().is_perfect_square() && ratio.denom().is_perfect_square() {
        return format!(
            "it is another model of the same curve, with the same x and another y; {ADVICE}"
        );
    }
    // Point counts tell most curves apart, and are the same for all models that are good at p.
    let counts =
        (3..200).filter_map(|p| Some((p, stated.count_points(p)?, certified.count_points(p)?)));
    let counts: Vec<_> = counts.collect();
    match counts.iter().find(|(_, ours, theirs)| ours != theirs) {
        Some(_) if is_multiple => {
            format!("they are different curves: one is the quadratic twist of the other by {ratio}")
        }
        Some((p, ours, theirs)) => {
            format!("they are different curves, with {ours} and {theirs} points modulo {p}")
        }
        None if counts.len() < 10 => ADVICE.to_owned(),
        None => format!(
            "it may be another model of the same curve, as they have equally many points modulo each of {} primes; {ADVICE}",
            counts.len()
        ),
    }
}
