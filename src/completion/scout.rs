//! Finds out at a random point which jobs of a round add anything, so that only those are done
//! with parameters. docs/parameters.md has the bound on the chance of missing one.

use super::guide::{Guide, Round, latest, log_of_words, mean};
use super::resolving::{Outcome, Resolver};
use super::shadow::Shadow;
use crate::coefficients::{Extension, Point, Ring, Specialisation};
use crate::commutative::Laurent;
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Eliminate, System};

/// What a critical word is taken to cost before anything is known, in products.
const FIRST_GUESS: usize = 16;

/// Takes a point once the exact work has cost as much as that does.
pub struct Scout {
    field: Extension,
    spent: usize,
    /// The mean cost of a product with a coefficient of the latest rules.
    cost: usize,
    point: Option<Box<dyn Sift>>,
    has_given_up: bool,
}

impl Scout {
    pub fn new(field: Extension) -> Self {
        let cost = field.cost(&Laurent::ONE);
        Self { field, spent: 0, cost, point: None, has_given_up: false }
    }

    fn sift(
        &mut self,
        resolver: &Resolver<Extension>,
        round: Round,
        watch: &Watch,
    ) -> Result<Option<Vec<usize>>> {
        let expected = self.spent.saturating_add(FIRST_GUESS * self.cost * round.jobs.len());
        let pays = |[point, product]: [usize; 2]| point <= expected && product <= self.cost;
        if self.point.is_none() {
            if self.has_given_up || !self.field.price_of_points().is_some_and(pays) {
                return Ok(None);
            }
            self.point = self.field.random_point(watch)?.map(|point| match point {
                Point::ModuloPrime(point) => AtPoint::boxed(point, resolver.system),
                Point::OverPrimeField(point) => AtPoint::boxed(point, resolver.system),
            });
        }
        let useful = self.point.as_mut().map(|point| point.sift(resolver, round, watch));
        let useful = useful.transpose()?.flatten();
        if useful.is_none() {
            (self.point, self.has_given_up) = (None, true);
        }
        Ok(useful)
    }
}

impl Guide<Extension> for Scout {
    fn resolve(
        &mut self,
        resolver: &Resolver<Extension>,
        round: Round,
        watch: &Watch,
    ) -> Result<Outcome<Laurent>> {
        let useful = self.sift(resolver, round, watch)?.map(|places| round.pick(&places));
        let outcome = resolver.resolve(useful.as_deref().unwrap_or(round.jobs), watch)?;
        self.cost = self.cost.max(mean(outcome.echelon.elements.iter(), |c| self.field.cost(c)));
        self.spent = self.spent.saturating_add(outcome.size.saturating_mul(self.cost));
        Ok(outcome)
    }

    fn forget(&mut self) {
        self.point = None;
    }

    fn catch_up(&mut self, system: &System<Extension>, work: usize) {
        self.cost = self.cost.max(mean(latest(system), |c| self.field.cost(c)));
        self.spent = self.spent.max(work.saturating_mul(self.cost));
    }
}

trait Sift: Send + Sync {
    /// The places of jobs that find all that the round does. `None` if the point is unlucky, or
    /// cannot give the certainty that is needed.
    fn sift(
        &mut self,
        resolver: &Resolver<Extension>,
        round: Round,
        watch: &Watch,
    ) -> Result<Option<Vec<usize>>>;
}

/// The rules at a point.
struct AtPoint<S: Ring> {
    point: Specialisation<S>,
    shadow: Shadow<S>,
    /// The greatest [`Specialisation::size`] of a coefficient that it has been given.
    size: f64,
}

impl<S: Eliminate> AtPoint<S> {
    fn boxed(point: Specialisation<S>, exact: &System<Extension>) -> Box<dyn Sift> {
        Box::new(Self { shadow: Shadow::new(point.target.clone(), exact), point, size: 0.0 })
    }
}

impl<S: Eliminate> Sift for AtPoint<S> {
    fn sift(
        &mut self,
        resolver: &Resolver<Extension>,
        round: Round,
        watch: &Watch,
    ) -> Result<Option<Vec<usize>>> {
        let mut project = |c: &Laurent| {
            self.size = self.size.max(self.point.size(c));
            self.point.image(c, watch)
        };
        let sources = self.shadow.follow((resolver, round.jobs), &mut project, watch)?;
        let Some(sources) = sources else { return Ok(None) };
        let (useful, exact) = (self.shadow.useful(&sources, watch)?, resolver.system);

        // The sizes of all that was tested for zero, as a multiple of the size of a normal form.
        let in_matrices = useful
            .shapes
            .iter()
            .map(|&[rows, lines, columns, _]| rows as f64 * columns as f64 * lines as f64);
        let remembered = (self.shadow.system.footprint() + exact.leads().live().len()) as f64;
        let tests = (remembered.powi(2) + in_matrices.sum::<f64>()).log2() + 1.0;
        let words = log_of_words(round.level, exact.words.order().letters());
        let is_certain =
            self.point.bits - tests - words - self.size.log2() >= watch.security_bits();
        Ok(is_certain.then_some(useful.jobs))
    }
}
