//! The work at one prime: integrals of the known cycles, and the zeros that follow from them.

use super::known::Known;
use crate::arith::{Fp, QPoly};
use crate::coleman::Integrator;
use crate::control::{Control, TimedOut};
use crate::model::{Cycle, Model, ModelDivisor, ModelPoint};
use crate::zeros::annihilator::{Annihilator, Minor, independent_minor};
use crate::zeros::{self, DiskProof, DiskZeros, Setting};
use rug::Rational;
use rug::ops::Pow;
use std::collections::HashMap;

/// A divisor in a form that the verifier can integrate, with its integrals.
#[derive(Clone)]
pub struct Generator {
    pub divisor: ModelDivisor,
    /// Whether it is a point of a Weierstrass disk, which needs no relation.
    pub is_tiny: bool,
    pub integrals: Vec<Rational>,
}

/// Independent cycles, as many as the integrals can show.
pub struct Span {
    /// On the model of [`Known`].
    pub cycles: Vec<Cycle>,
    pub generators: Vec<Generator>,
    pub minor: Minor,
}

/// Frobenius at one prime and precision, on a model that suits the prime.
pub struct Place {
    pub model: Model,
    pub field: Fp,
    pub precision: u32,
    integrator: Integrator,
    /// None for a cycle that has no usable form at this prime.
    integrated: HashMap<Cycle, Option<Generator>>,
}

/// The zeros at one prime, with all that a certificate of them needs.
#[derive(Clone)]
pub struct Survey {
    pub model: Model,
    pub field: Fp,
    pub precision: u32,
    pub generators: Vec<Generator>,
    pub minor: Minor,
    pub disks: Vec<DiskZeros>,
}

impl Place {
    pub fn new(
        model: Model,
        field: Fp,
        precision: u32,
        control: &Control,
    ) -> Result<Self, TimedOut> {
        control.report(|| format!("computing Frobenius modulo {}^{precision}", field.p()));
        let integrator = Integrator::new(&model, field.p(), precision, control)?;
        Ok(Self { model, field, precision, integrator, integrated: HashMap::new() })
    }

    fn integrate(&self, cycle: &Cycle) -> Option<Generator> {
        if let Cycle::Point(point @ ModelPoint { x, y, z }) = cycle {
            let is_tiny = y.is_divisible_u(self.field.p());
            if *z != 0 && (is_tiny || !z.is_divisible_u(self.field.p())) {
                let u = QPoly::new(vec![-Rational::from((x, z)), Rational::from(1)]);
                let v = Rational::from((y, z.clone().pow(self.model.genus as u32 + 1)));
                let divisor = ModelDivisor { u, v: QPoly::new(vec![v]) };
                return Some(Generator {
                    divisor,
                    is_tiny,
                    integrals: self.integrator.point(point),
                });
            }
        }
        let divisor = self.model.integrable(self.field, cycle)?;
        Some(Generator { is_tiny: false, integrals: self.integrator.divisor(&divisor), divisor })
    }

    /// Picks from `cycles`, which are on `from`, those that lose the fewest digits.
    pub fn span(
        &mut self,
        from: &Model,
        cycles: &[Cycle],
        control: &Control,
    ) -> Result<Span, TimedOut> {
        let mut candidates = Vec::new();
        for cycle in cycles {
            let parts = if *from == self.model {
                vec![cycle.clone()]
            } else {
                self.model.carry(from, cycle)
            };
            for part in parts {
                control.check()?;
                if !self.integrated.contains_key(&part) {
                    self.integrated.insert(part.clone(), self.integrate(&part));
                }
                candidates
                    .extend(self.integrated[&part].clone().map(|generator| (cycle, generator)));
            }
        }
        // Ties go to the earlier row, so those that are cheap to certify come first.
        candidates.sort_by_key(|(_, generator)| (!generator.is_tiny, generator.divisor.u.degree()));
        let rows: Vec<&[Rational]> = candidates.iter().map(|(_, g)| &g.integrals[..]).collect();
        let minor = independent_minor(&rows, self.field.p(), self.precision);
        let chosen = minor.rows.iter().map(|&i| (candidates[i].0.clone(), candidates[i].1.clone()));
        let (cycles, generators) = chosen.unzip();
        Ok(Span { cycles, generators, minor })
    }

    /// The common zeros of the forms that annihilate `span`.
    pub fn survey(
        &self,
        span: Span,
        known: &Known,
        full_precision: bool,
        control: &Control,
    ) -> Result<Survey, TimedOut> {
        let (model, field, precision) = (&self.model, self.field, self.precision);
        let rows: Vec<&[Rational]> = span.generators.iter().map(|g| &g.integrals[..]).collect();
        let setting = Setting {
            model,
            field,
            points: &known.points_on(model),
            annihilator: &Annihilator::new(&rows, &span.minor, model.genus, field.p(), precision),
            precision,
            full_precision,
            centre_integrals: &|x, y| self.integrator.centre(x, y),
        };
        let disks = zeros::find(&setting, control)?;
        let Span { generators, minor, .. } = span;
        Ok(Survey { model: model.clone(), field, precision, generators, minor, disks })
    }
}

impl Survey {
    pub fn open_disks(&self) -> impl Iterator<Item = &DiskZeros> {
        self.disks.iter().filter(|disk| !disk.is_closed())
    }

    pub fn is_closed(&self) -> bool {
        self.open_disks().next().is_none()
    }

    /// Whether every disk has a polygon, without which there is no certificate.
    pub fn is_certifiable(&self) -> bool {
        !self.disks.iter().any(|disk| matches!(disk.proof, DiskProof::Invisible))
    }

    /// The sieve excludes whole disks, so it is of no use in one that holds a rational point.
    pub fn suits_sieve(&self) -> bool {
        self.is_certifiable() && self.open_disks().all(|disk| !disk.has_rational_point)
    }

    /// With a single form, a simple root is a true zero, and no precision removes it.
    pub fn gains_from_precision(&self) -> bool {
        let single_form = self.generators.len() + 1 == self.model.genus;
        let settled =
            |disk: &DiskZeros| matches!(disk.proof, DiskProof::Open { separated: true, .. });
        self.open_disks().any(|disk| !(single_form && settled(disk)))
    }
}
