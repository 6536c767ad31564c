//! A change of model maps the proved points to the proved points.

use crate::common::{assuming, curve, proved};
use chabauty::{Curve, Point};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Curves with their ranks: odd and even degree, with and without rational Weierstrass points.
const CURVES: [(&str, u32); 6] = [
    ("y^2 + (x^3 + 1)*y = x^2 + x", 0),
    ("y^2 = x^6 + 4*x^5 + 6*x^4 + 2*x^3 + x^2 + 2*x + 1", 0),
    ("y^2 = x^5 - 14*x^4 + 65*x^3 - 112*x^2 + 60*x", 1),
    ("y^2 = -4*x^7 + 17*x^6 - 32*x^5 + 38*x^4 - 30*x^3 + 17*x^2 - 6*x + 1", 0),
    ("y^2 + (x^2 + 1)*y = x^7 + 4*x^6 - 16*x^4 - 8*x^3 + 23*x^2 + 10*x - 15", 1),
    ("y^2 = -x^13 + 64*x", 0),
];

/// Four-digit numbers from Knuth's linear congruential generator.
struct Digits(u64);

impl Digits {
    fn next(&mut self) -> Integer {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let size = Integer::from(1000 + (self.0 >> 33) % 9000);
        if self.0 >> 32 & 1 == 0 { size } else { -size }
    }
}

/// With x = (aX + b)/(cX + d), the new coordinates have 2Y + H(X) = scale·(cX + d)^(g+1)·(2y + h).
struct Disguise {
    matrix: [Integer; 4],
    scale: Rational,
    /// The coefficients of H, constant term first.
    h: Vec<Integer>,
}

impl Disguise {
    fn random(digits: &mut Digits, genus: usize) -> Self {
        Self {
            matrix: [(); 4].map(|()| digits.next()),
            scale: Rational::from((digits.next(), digits.next())),
            h: (0..=genus + 1).map(|_| digits.next()).collect(),
        }
    }

    /// The new equation, left for the parser to expand.
    fn equation(&self, plain: &Curve) -> String {
        let ([a, b, c, d], genus) = (&self.matrix, plain.genus());
        let form = |coefficients: Vec<String>, degree: usize| {
            let term = |(i, coefficient)| {
                format!("({coefficient})*(({a})*x + ({b}))^{i}*(({c})*x + ({d}))^{}", degree - i)
            };
            coefficients.into_iter().enumerate().map(term).collect::<Vec<_>>().join(" + ")
        };
        let stated = plain.to_schema();
        let f = form(stated.f.iter().map(ToString::to_string).collect(), 2 * genus + 2);
        let zero = stated.h.is_empty().then(|| "0".to_owned());
        let h = form(stated.h.iter().map(ToString::to_string).chain(zero).collect(), genus + 1);
        let new_h: Vec<_> =
            self.h.iter().enumerate().map(|(i, c)| format!("({c})*x^{i}")).collect();
        let (new_h, scale) = (new_h.join(" + "), &self.scale);
        format!("y^2 + ({new_h})*y = (({scale})^2*(4*({f}) + ({h})^2) - ({new_h})^2)/4")
    }

    fn image(&self, plain: &Curve, point: &Point) -> Point {
        let ([a, b, c, d], weight) = (self.matrix.clone(), plain.genus() as u32 + 1);
        let (x, z): (Rational, i32) = point.x.clone().map_or((1.into(), 0), |x| (x, 1));
        let stated = plain.to_schema();
        let terms = stated.h.iter().zip(0u32..).filter(|(_, power)| z == 1 || *power == weight);
        let h: Rational =
            terms.map(|(c, i)| c.as_str().parse::<Rational>().unwrap() * x.clone().pow(i)).sum();
        let below: Rational = a.clone() * z - x.clone() * &c;
        let new_x: Rational = (x * &d - b.clone() * z) / &below;
        // The new point, written (X : 1), goes to this multiple of (x : z).
        let multiple: Rational = (a * d - b * c) / below;
        let root = (h + &point.y + &point.y) * multiple.pow(weight) * &self.scale;
        let new_h = self.h.iter().rev().fold(Rational::new(), |sum, c| sum * &new_x + c);
        Point { x: Some(new_x), y: (root - new_h) / 2 }
    }
}

#[test]
fn a_random_change_of_model_maps_the_proved_points_to_the_proved_points() {
    let mut digits = Digits(4);
    for (text, rank) in CURVES {
        let (plain, expected) = (curve(text), proved(text, &assuming(rank)));
        for _ in 0..4 {
            let disguise = Disguise::random(&mut digits, plain.genus());
            let outcome = proved(&disguise.equation(&plain), &assuming(rank));
            let mut images: Vec<Point> =
                expected.points.iter().map(|point| disguise.image(&plain, point)).collect();
            images.sort();
            assert_eq!(outcome.points, images, "{text} under {:?}", disguise.matrix);
        }
    }
}
