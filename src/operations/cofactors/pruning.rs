//! Leaves out syzygies that others generate.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::room::Room;
use crate::coefficients::{Domain, Number, Value};
use crate::completion::{Method, Task};
use crate::control::{Allowance, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Cofactors};
use crate::words::{Letter, MAX_LETTERS, ModuleOrdering, Ordering};

/// The work that finding redundant syzygies by completion may take.
const EFFORT: usize = 1 << 21;

/// Normalised, by ascending degree, and without any that is a term times another. As far as that is
/// cheap to find out, those go too that the earlier ones generate.
pub fn pruned(
    mut syzygies: Vec<Cofactors>,
    task: &Task,
    tracked: usize,
    room: &Room,
    watch: &Watch,
) -> Result<Vec<Cofactors>> {
    syzygies.retain(|syzygy| syzygy.count() > 0);
    syzygies.sort_by_cached_key(|s| (s.degree(&room.lengths), s.length(), s.count()));
    let syzygies = without_multiples(syzygies, task.algebra.domain(), watch)?;
    let mut is_generated = vec![false; syzygies.len()];
    if syzygies.len() > 1 && task.algebra.variables() + tracked <= MAX_LETTERS {
        Allowance(EFFORT)
            .spend(|| mark_generated(&syzygies, task, tracked, &mut is_generated, watch))?;
    }
    Ok(syzygies.into_iter().zip(is_generated).filter_map(|(s, is)| (!is).then_some(s)).collect())
}

/// A sum as `left · core · right`, with words as long as possible.
struct Factored<'a> {
    sum: &'a Cofactors,
    left: &'a [Letter],
    right: &'a [Letter],
}

/// A summand of a core without its coefficient: the generator, and the words around it.
type Place<'a> = (usize, &'a [Letter], &'a [Letter]);

impl<'a> Factored<'a> {
    fn new(sum: &'a Cofactors) -> Self {
        let (mut left, mut right) = (sum.view(0).left, sum.view(0).right);
        for s in sum.views() {
            left = &left[..left.iter().zip(s.left).take_while(|(x, y)| x == y).count()];
            let ends = right.iter().rev().zip(s.right.iter().rev());
            right = &right[right.len() - ends.take_while(|(x, y)| x == y).count()..];
        }
        Self { sum, left, right }
    }

    fn terms(&self) -> impl Iterator<Item = (Place<'a>, &'a Number)> {
        self.sum.views().map(|s| {
            let right = &s.right[..s.right.len() - self.right.len()];
            ((s.generator, &s.left[self.left.len()..], right), s.coefficient)
        })
    }

    /// The same for all sums whose cores have the same places, in whatever order.
    fn shape(&self) -> u64 {
        let hashes = self.terms().map(|(place, _)| FxBuildHasher.hash_one(place));
        hashes.fold(0, |sum, hash| sum.wrapping_add(hash.wrapping_mul(hash | 1)))
    }

    /// Whether `other` is a term times this.
    fn divides(&self, other: &Self, domain: &Domain) -> bool {
        let words_fit = other.left.ends_with(self.left) && other.right.starts_with(self.right);
        if !words_fit || self.sum.count() != other.sum.count() {
            return false;
        }
        let theirs: FxHashMap<_, _> = other.terms().collect();
        let (place, first) = self.terms().next().expect("the sum is not zero");
        let Some(factor) = theirs.get(&place).and_then(|c| quotient(c, first, domain)) else {
            return false;
        };
        let factor = domain.neg(&factor);
        self.terms().all(|(place, a)| {
            theirs
                .get(&place)
                .is_some_and(|b| domain.is_zero(&domain.add(b, &domain.mul(a, &factor))))
        })
    }
}

/// `a / b`, if `b` is a unit or divides `a` as an integer.
pub fn quotient(a: &Number, b: &Number, domain: &Domain) -> Option<Number> {
    if let (Value::Small(a), Value::Small(b)) = (a.value(), b.value())
        && a.checked_rem(b) == Some(0)
    {
        return Some((a / b).into());
    }
    if let Some(inverse) = domain.inverse(b) {
        return Some(domain.mul(a, &inverse));
    }
    let (a, b) = (a.to_integer()?, b.to_integer()?);
    a.is_divisible(&b).then(|| a.div_exact(&b).into())
}

/// Of sums in ascending order, those that are no multiples of earlier ones.
fn without_multiples(
    mut sums: Vec<Cofactors>,
    domain: &Domain,
    watch: &Watch,
) -> Result<Vec<Cofactors>> {
    let mut by_shape: FxHashMap<u64, Vec<Factored>> = FxHashMap::default();
    let mut is_new = Vec::new();
    for sum in &sums {
        watch.tick(16 * sum.count())?;
        let factored = Factored::new(sum);
        let rivals = by_shape.entry(factored.shape()).or_default();
        watch.tick(4 * rivals.len())?;
        let is_multiple = rivals.iter().any(|rival| rival.divides(&factored, domain));
        rivals.extend((!is_multiple).then_some(factored));
        is_new.push(!is_multiple);
    }
    let mut is_new = is_new.into_iter();
    sums.retain(|_| is_new.next() == Some(true));
    for sum in &mut sums {
        watch.tick(64 * sum.count())?;
        normalise(sum, domain, watch.options.primitive);
    }
    Ok(sums)
}

/// Completes the syzygies in their bimodule, adding them in order, and marks those that reduce to
/// zero before they are added. The marks are right whenever this stops.
fn mark_generated(
    syzygies: &[Cofactors],
    task: &Task,
    tracked: usize,
    is_generated: &mut [bool],
    watch: &Watch,
) -> Result<()> {
    let given = &task.algebra;
    let ring =
        Algebra::new(given.domain().clone(), given.variables(), Ordering::degree_left_lex())?;
    let bimodule =
        ring.quotient(given.relations())?.bimodule(tracked, ModuleOrdering::TermDescending)?;
    let method = Method { exact: true, ..Method::QUIET };
    // The engine is laid out for the grading of its task's generators, so it must see them all.
    watch.tick(syzygies.iter().map(|syzygy| 128 * syzygy.count()).sum())?;
    let vectors = syzygies.iter().map(|syzygy| syzygy.to_vector(&bimodule));
    let span = Task::new(&bimodule, &vectors.collect::<Result<Vec<_>>>()?, task.side)?;
    let mut engine = span.engine(method, watch)?;
    let mut bound = 0;
    for (vector, is_generated) in span.generators.iter().zip(is_generated) {
        watch.tick(2048)?;
        bound = bound.max(vector.length());
        while engine.step(bound, watch)? {}
        let rest = engine.normal_forms(&[vector], watch)?;
        *is_generated = rest[0].is_zero();
        if !*is_generated {
            engine.add(&rest, 0, watch)?;
        }
    }
    Ok(())
}

/// Divides by a unit, so that the first coefficient is 1, or positive with no common factor left.
/// With parameters, and over a caller's field, it changes nothing.
fn normalise(sum: &mut Cofactors, domain: &Domain, primitive: bool) {
    let first = sum.view(0).coefficient;
    let sign = || first.to_rational().map_or(1, |first| first.cmp0() as i32);
    let factor = match domain {
        Domain::Integers => Some(sign().into()),
        Domain::Rationals if primitive => {
            let values = sum.views().filter_map(|s| s.coefficient.to_rational());
            let (gcd, lcm) = values
                .fold((rug::Integer::new(), rug::Integer::from(1)), |(gcd, lcm), value| {
                    (gcd.gcd(value.numer()), lcm.lcm(value.denom()))
                });
            Some(rug::Rational::from((lcm * sign(), gcd)).into())
        }
        // It would cost a gcd for each summand, and make the fractions longer.
        Domain::Foreign(_) => None,
        Domain::Extension(field) if field.is_transcendental() => None,
        _ => domain.inverse(first),
    };
    if let Some(factor) = factor.filter(|factor| *factor != 1.into()) {
        sum.coefficients_mut().for_each(|c| *c = domain.mul(c, &factor));
    }
}
