//! The model, the prime and the rank.

use super::{Random, frozen, rank_zero, spelled};
use crate::algebra::{Poly, Rational};
use crate::schema::Certificate;
use dashu_int::IBig;
use serde_json::{Value, json};

#[test]
fn the_change_of_model_is_invertible() {
    let model = frozen("rank-0").at("/evidence/model");
    // Both satisfy the identity: S(1, 1) = 16, and S(0, 1) = 0.
    let sixth_power = ["4", "24", "60", "80", "60", "24", "4"];
    model.set("/matrix", ["1"; 4]).set("/polynomial", sixth_power).breaks("model", "/matrix");
    let zero = model.set("/polynomial", [""; 0]);
    zero.set("/matrix", ["0", "0", "1", "1"]).breaks("model", "/matrix");
    model.set("/matrix", ["6", "10", "21", "35"]).breaks("model", "/matrix");
    model.set("/scale", "0").breaks("model", "/scale");
}

#[test]
fn the_model_is_the_curve_and_no_twist_of_it() {
    let model = frozen("fractions").at("/evidence/model");
    for forged in [
        model.map("/polynomial", |c| -c),
        model.map("/polynomial", |c| 7 * c),
        model.map("/polynomial", |c| 4 * c),
        model.add("/polynomial/0", 3_i128.pow(40)),
        model.add("/polynomial/5", 3_i128.pow(40)),
        model.push("/polynomial", "1"),
        model.push("/polynomial", "0").push("/polynomial", "1"),
        model.set("/scale", "32"),
        model.set("/scale", "3/32"),
        model.swap("/matrix", 1, 2),
        model.add("/matrix/3", 1),
    ] {
        forged.breaks("model", "/polynomial");
    }
}

#[test]
fn a_change_may_be_singular_modulo_p_or_reverse_a_sign() {
    let model = frozen("prime-3").at("/evidence/model");
    model.map("/matrix", |c| 3 * c).set("/scale", "54").accepted();
    model.map("/matrix", |c| -c).accepted();
    model.set("/scale", "-2").accepted();
}

/// The sextic form F(dx − b, a − cx), and the images of these points (X, Y, Z) of Y² = F as a
/// claim lists them, with y over `denominator`.
pub fn transformed(
    f: &[i64],
    points: &[(i64, i64, i64)],
    [a, b, c, d]: [i64; 4],
    denominator: i64,
) -> (Poly, Vec<Value>) {
    let ratio = |above: i64, below: i64| Rational::new(above.into(), below.into());
    let image = |&(x, y, z): &(i64, i64, i64)| {
        let (x, y, z) = (a * x + b * z, (a * d - b * c).pow(3) * y, c * x + d * z);
        ((z != 0).then(|| ratio(x, z)), ratio(y, denominator * if z == 0 { x } else { z }.pow(3)))
    };
    let mut points: Vec<_> = points.iter().map(image).collect();
    points.sort();
    let listed = |(x, y): &(Option<Rational>, Rational)| {
        let x = x.as_ref().map_or("inf".to_owned(), spelled);
        json!({"x": x, "y": spelled(y)})
    };
    let f = Poly::new(f.to_vec()).substitute_form(6, &Poly::new([-b, d]), &Poly::new([a, -c]));
    (f, points.iter().map(listed).collect())
}

/// Keeps the evidence for Y² = 8X⁶ + 1, and claims its points on another equation.
#[test]
fn the_points_follow_any_change_of_model() {
    let mut random = Random(7);
    for _ in 0..40 {
        let matrix = [(); 4].map(|()| random.signed(4));
        let determinant = matrix[0] * matrix[3] - matrix[1] * matrix[2];
        if determinant == 0 {
            continue;
        }
        let points = [(-1, -3, 1), (-1, 3, 1), (0, -1, 1), (0, 1, 1), (1, -3, 1), (1, 3, 1)];
        let (f, points) = transformed(&[1, 0, 0, 0, 0, 0, 8], &points, matrix, 7);
        let over = |c: IBig, below: u8| spelled(&Rational::new(c, below.into()));
        let f: Vec<_> = f.coefficients().iter().map(|c| over(c.clone(), 49)).collect();
        frozen("double-zero")
            .set("/claim/curve/f", f)
            .set("/claim/points", points)
            .set("/evidence/model/matrix", matrix.map(|entry| entry.to_string()))
            .set("/evidence/model/scale", over((2 * determinant.pow(3)).into(), 7))
            .accepted();
    }
}

#[test]
fn the_prime_is_odd_and_the_precision_positive() {
    let least = frozen("rank-0").at("/evidence");
    assert_eq!((least.accepted().prime, least.get("/precision")), (3, 1.into()));
    for p in [0, 1, 2, 4, 9, 15, 961] {
        least.set("/prime", p).breaks("prime", "/prime");
    }
    least.set("/precision", 0).breaks("prime", "/precision");
}

#[test]
fn the_reduction_is_smooth() {
    for singular in [
        &[5, 0, 1, 0, 0, 1][..], // x²(x³ + 1)
        &[5, 4, 0, 4, 0, 1],     // x(x² + 2)²
        &[1, 0, 0, 0, 0, 2],     // a fifth power
        &[5, 5, 0, 0, 0, 5],     // 0
        &[1, 0, 0, 2, 0, 0, 1],  // a square over Q
    ] {
        rank_zero(singular, 5, &[]).breaks("good-reduction", "/evidence/prime");
    }
}

#[test]
fn the_reduction_may_lose_one_degree_but_not_two() {
    // This model has degree 6, and 5 modulo 3.
    assert_eq!(frozen("points-at-infinity").get("/evidence/model/polynomial/6"), "-3");
    frozen("points-at-infinity").accepted();
    for f in [&[1, 0, 0, 0, 1, 5][..], &[1, 0, 0, 0, 1, 5, 5], &[1, 1, 0, 0, 0, 0, 1, 5]] {
        rank_zero(f, 5, &[]).breaks("good-reduction", "/evidence/prime");
    }
}

#[test]
fn the_rank_is_either_assumed_or_proved() {
    let neither = frozen("rank-0").set("/claim/assumed_rank", Value::Null);
    neither.breaks("rank-basis", "/evidence/descent");
    let both = frozen("descent-three-fields").set("/claim/assumed_rank", 0);
    both.breaks("rank-basis", "/evidence/descent");
}

#[test]
fn a_descent_is_about_the_certificates_own_model() {
    let other = frozen("descent-three-fields").get("/evidence/descent");
    let forged = frozen("pole-at-centre").set("/claim/assumed_rank", Value::Null);
    let rejection = forged.set("/evidence/descent", other).verify(None).unwrap_err();
    assert!(rejection.at.starts_with("/evidence/descent/fields"), "{rejection}");
}

#[test]
fn a_descent_alone_needs_a_smooth_model_of_genus_two_or_more() {
    let bound = |name: &str, polynomial: Option<&[i64]>| {
        let Certificate { mut evidence, .. } = frozen(name).parsed();
        if let Some(polynomial) = polynomial {
            evidence.model.polynomial = polynomial.iter().map(|&c| c.into()).collect();
        }
        let result = crate::verify_descent(&evidence.model, &evidence.descent.unwrap());
        result.map_err(|rejection| (rejection.rule, rejection.at))
    };
    assert_eq!((bound("descent-three-fields", None), bound("descent", None)), (Ok(0), Ok(1)));
    for (polynomial, rule, at) in [
        (&[0, -1, 2, 0, 2, 1, 0][..], "trimmed", "/model/polynomial"),
        (&[0, -1, 2, 0, 2], "genus", "/model/polynomial"),
        (&[0, 0, 2, 0, 2, 1], "good-reduction", "/model/polynomial"),
        // (3x + 1)²(x³ + 2x + 1), whose square factor is 1 modulo 3.
        (&[1, 8, 21, 19, 6, 9], "good-reduction", "/model/polynomial"),
        (&[0, -1, 2, 0, 2, 1, 1], "descent-degree", "/descent"),
    ] {
        assert_eq!(bound("descent-three-fields", Some(polynomial)), Err((rule, at.to_owned())));
    }
}

#[test]
fn the_rank_is_below_the_genus() {
    let most = frozen("prime-3");
    assert_eq!((most.accepted().rank.bound, most.accepted().genus), (1, 2));
    for rank in [2, u32::MAX] {
        let forged = most.set("/claim/assumed_rank", rank).repeat("/evidence/generators", 0);
        forged.breaks_as("rank", "/evidence/generators", "not below the genus");
    }
}

#[test]
fn there_are_as_many_generators_as_the_bound() {
    for forged in [
        frozen("rank-0").set("/claim/assumed_rank", 1),
        frozen("tiny-generator").set("/claim/assumed_rank", 2),
        frozen("tiny-generator").set("/claim/assumed_rank", 0),
        frozen("rank-2").remove("/evidence/generators", 1),
        frozen("descent").remove("/evidence/generators", 0),
        frozen("descent").repeat("/evidence/generators", 0),
    ] {
        forged.breaks_as("rank", "/evidence/generators", "that many");
    }
}
