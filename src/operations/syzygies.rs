//! Syzygies. In a quotient, their identities hold modulo the relations.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Basis;
use super::homogenised::Homogenised;
use crate::coefficients::{Domain, Number};
use crate::completion::{Effort, Method};
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Cofactors, Polynomial};

impl Algebra {
    /// Syzygies that, with the trivial ones `f_i·w·e_j - e_i·w·f_j`, generate all within the bound:
    /// all in which no product `u·f_i·v` is longer.
    pub fn syzygies(&self, generators: &[Polynomial], options: &Options) -> Result<Vec<Cofactors>> {
        self.modulo(generators, &[], options)
    }

    /// The combinations of `generators` that lie in the span of `others`, generated as for
    /// [`Self::syzygies`]. For `h` in `others`, `e_i·w·h` and `h·w·e_i` count as trivial.
    pub fn modulo(
        &self,
        generators: &[Polynomial],
        others: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Cofactors>> {
        let watch = Watch::new(options);
        self.traced(generators, others, &watch)?.syzygies(generators.len(), options.bound, &watch)
    }

    /// A completion that records syzygies, in terms of `generators` alone.
    pub(super) fn traced(
        &self,
        generators: &[Polynomial],
        others: &[Polynomial],
        watch: &Watch,
    ) -> Result<Basis> {
        let task = self.bounded_task(&[generators, others].concat(), watch.options)?;
        let method = Method { syzygies: true, ..Method::default() };
        let mut basis = Basis::begin(task, method, generators.len(), watch)?;
        basis.complete(watch.options.bound, watch)?;
        Ok(basis)
    }
}

impl Basis {
    /// The syzygies that completion found. Where lengths fall, those may be unwieldy, exceed `bound`,
    /// or generate short ones only through long products; the homogenised ones do none of this.
    pub(super) fn syzygies(
        &self,
        tracked: usize,
        bound: Option<usize>,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        let recorded = |effort| self.engine().syzygies(effort, watch);
        let may_exceed =
            self.engine().has_fallen() || !self.algebra().order().is_length_compatible();
        let Some(bound) = bound.filter(|_| may_exceed && Homogenised::suits(&self.task)) else {
            return self.distinct(recorded(Effort::ANY)?, watch);
        };
        let mut homogenised = Homogenised::new(&self.task, tracked, bound, true, watch)?;
        let lengths = self.task.lengths();
        if !homogenised.reaches(bound, watch)?
            && let Some(found) = Effort::modestly(recorded)?
            && found.iter().all(|syzygy| syzygy.degree(&lengths) <= bound)
        {
            return self.distinct(found, watch);
        }
        self.distinct(homogenised.syzygies(bound, watch)?, watch)
    }

    /// Normalised, without zeros and repeats.
    fn distinct(&self, syzygies: Vec<Cofactors>, watch: &Watch) -> Result<Vec<Cofactors>> {
        let (domain, mut distinct) = (self.algebra().domain(), Vec::<Cofactors>::new());
        let mut by_shape: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for mut syzygy in syzygies.into_iter().filter(|s| s.count() > 0) {
            watch.tick(256 * syzygy.count())?;
            normalise(syzygy.coefficients_mut(), domain, self.primitive);
            let shape: Vec<_> = syzygy.views().map(|s| (s.generator, s.left, s.right)).collect();
            let rivals = by_shape.entry(FxBuildHasher.hash_one(shape)).or_default();
            if rivals.iter().all(|&rival| distinct[rival] != syzygy) {
                rivals.push(distinct.len());
                distinct.push(syzygy);
            }
        }
        Ok(distinct)
    }
}

/// Divides by a unit, so that the first coefficient is 1, or positive with no common factor left.
/// Over a caller's field it changes nothing.
fn normalise(coefficients: &mut [Number], domain: &Domain, primitive: bool) {
    let first = &coefficients[0];
    let sign = || first.to_rational().map_or(1, |first| first.cmp0() as i32);
    let factor = match domain {
        Domain::Integers => Some(sign().into()),
        Domain::Rationals if primitive => {
            let values = coefficients.iter().filter_map(Number::to_rational);
            let (gcd, lcm) = values
                .fold((rug::Integer::new(), rug::Integer::from(1)), |(gcd, lcm), value| {
                    (gcd.gcd(value.numer()), lcm.lcm(value.denom()))
                });
            Some(rug::Rational::from((lcm * sign(), gcd)).into())
        }
        // It would cost a gcd for each summand, and make the fractions longer.
        Domain::Foreign(_) => None,
        _ => domain.inverse(first),
    };
    if let Some(factor) = factor.filter(|factor| *factor != 1.into()) {
        coefficients.iter_mut().for_each(|c| *c = domain.mul(c, &factor));
    }
}
