//! Turns the engine's record into the steps of a proof.
//!
//! Each entry of the record is multiplied out. One that is zero or a multiple of a single step makes
//! no step of its own, and steps that no claim rests on are not written.

use std::collections::BTreeMap;
use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::notation::Notation;
use crate::coefficients::{Domain, Number};
use crate::completion::{Engine, Step as Entry, Task};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Cofactors, Polynomial, Summand};
use crate::reduction::Origin;
use crate::words::{Letter, Shift};

/// Multiples of steps, whose indices stand in the place of generators.
pub type Combination = Vec<Summand>;

struct Step {
    /// It has no denominators.
    value: Polynomial,
    /// Empty for a relation or a generator.
    combination: Combination,
}

pub struct Steps<'a> {
    notation: &'a Notation<'a>,
    steps: Vec<Step>,
    /// The relations and the generators as multiples of steps; `None` is zero.
    relations: Vec<Option<Summand>>,
    generators: Vec<Option<Summand>>,
}

impl<'a> Steps<'a> {
    /// Starts with the steps of [`Notation::statement`].
    pub fn new(task: &Task, notation: &'a Notation<'a>) -> Result<Self> {
        let mut steps = Self { notation, steps: vec![], relations: vec![], generators: vec![] };
        let mut given = |list: &[Polynomial]| {
            list.iter().map(|f| steps.push(f, Vec::new())).collect::<Result<Vec<_>>>()
        };
        let (relations, generators) = (given(task.algebra.relations())?, given(&task.generators)?);
        Ok(Self { relations, generators, ..steps })
    }

    fn domain(&self) -> &'a Domain {
        self.notation.algebra.domain()
    }

    /// Makes a step of the value of a combination, and returns that value as a multiple of it.
    fn push(&mut self, f: &Polynomial, mut combination: Combination) -> Result<Option<Summand>> {
        if f.is_zero() {
            return Ok(None);
        }
        let (domain, mut value) = (self.domain(), Polynomial::default());
        let scale = self.notation.common_denominator(f.terms().map(|term| term.coefficient))?;
        f.terms().for_each(|term| value.push(domain.mul(term.coefficient, &scale), term.word));
        combination.iter_mut().for_each(|s| s.coefficient = domain.mul(&s.coefficient, &scale));
        self.notation.watch.grow(&mut self.steps, 1)?;
        self.steps.push(Step { value, combination });
        let (coefficient, generator) = (self.inverse(&scale)?, self.steps.len() - 1);
        Ok(Some(Summand { coefficient, left: Vec::new(), generator, right: Vec::new() }))
    }

    fn inverse(&self, unit: &Number) -> Result<Number> {
        let inverse = self.domain().inverse(&self.domain().coefficient(unit.clone())?);
        inverse.ok_or_else(|| Error::invalid(format!("{unit} has no inverse in {}", self.domain())))
    }

    /// The sum of `c · left · multiple · right` over the arguments, with like terms collected.
    fn combine<'s>(
        &self,
        products: impl Iterator<Item = (Number, &'s [Letter], &'s Summand, &'s [Letter])>,
    ) -> Result<Combination> {
        let (domain, mut sums) = (self.domain(), BTreeMap::new());
        for (c, left, multiple, right) in products {
            self.notation.watch.tick(256)?;
            let words = ([left, &multiple.left].concat(), [&multiple.right, right].concat());
            let sum = sums.entry((multiple.generator, words)).or_insert_with(|| Number::from(0));
            *sum = domain.coefficient(domain.add(sum, &domain.mul(&c, &multiple.coefficient)))?;
        }
        sums.retain(|_, sum| !domain.is_zero(sum));
        let summand = |((generator, (left, right)), coefficient)| Summand {
            coefficient,
            left,
            generator,
            right,
        };
        Ok(sums.into_iter().map(summand).collect())
    }

    /// Multiplies out. The common denominator is set aside, so that the sums need no gcd.
    fn value(&self, combination: &Combination) -> Result<Polynomial> {
        let (Notation { algebra, watch, .. }, domain) = (self.notation, self.domain());
        let scale = self.notation.common_denominator(combination.iter().map(|s| &s.coefficient))?;
        let (mut sums, mut word) = (FxHashMap::<Vec<Letter>, Number>::default(), Vec::new());
        for Summand { coefficient, left, generator, right } in combination {
            let c = domain.mul(coefficient, &scale);
            for term in self.steps[*generator].value.terms() {
                word.clear();
                word.extend(left.iter().chain(term.word).chain(right));
                watch.tick(256 + word.len())?;
                let product = domain.mul(&c, term.coefficient);
                match sums.get_mut(&word) {
                    Some(sum) => *sum = domain.add(sum, &product),
                    None => drop(sums.insert(word.clone(), product)),
                }
            }
        }
        let (inverse, terms) = (self.inverse(&scale)?, sums.into_iter());
        let terms = terms.filter(|(_, sum)| !domain.is_zero(sum));
        algebra.polynomial(terms.map(|(word, sum)| (domain.mul(&sum, &inverse), word)))
    }

    /// Cofactors in a free algebra, as a combination of the first steps.
    pub fn of_cofactors(&self, cofactors: &Cofactors) -> Result<Combination> {
        self.combine(cofactors.views().filter_map(|s| {
            Some((s.coefficient.clone(), s.left, self.generators[s.generator].as_ref()?, s.right))
        }))
    }

    /// Adds the steps behind these origins, and returns what each origin stands for.
    pub fn replay(&mut self, engine: &dyn Engine, origins: &[Origin]) -> Result<Vec<Combination>> {
        let (domain, watch) = (self.domain(), self.notation.watch);
        let mut known = FxHashMap::<NonZeroU32, Summand>::default();
        let mut report = |origin, entry| {
            let multiple = match entry {
                Entry::Generator(index) => self.generators[index].clone(),
                // The one after the last is the modulus.
                Entry::Relation(index) => self.relations.get(index).cloned().flatten(),
                Entry::Combination(summands, divisor) => {
                    let inverse = divisor.map_or(Ok(1.into()), |divisor| self.inverse(&divisor))?;
                    let products = summands.iter().filter_map(|(factor, origin, shift)| {
                        let [left, right] = match shift {
                            Shift::None => [&[][..], &[]],
                            Shift::Left(x) => [std::slice::from_ref(x), &[]],
                            Shift::Right(x) => [&[], std::slice::from_ref(x)],
                        };
                        Some((domain.mul(factor, &inverse), left, known.get(origin)?, right))
                    });
                    match self.combine(products)? {
                        mut lone if lone.len() < 2 => lone.pop(),
                        combination => self.push(&self.value(&combination)?, combination)?,
                    }
                }
            };
            known.extend(multiple.map(|multiple| (origin, multiple)));
            Ok(())
        };
        engine.replay(origins, &mut report, watch)?;
        let find = |origin: &Origin| origin.and_then(|origin| known.get(&origin)).cloned();
        Ok(origins.iter().map(|origin| Vec::from_iter(find(origin))).collect())
    }

    /// Appends the steps that the claims need to a statement. Each claim is a polynomial
    /// and a combination for it, whose text is returned.
    pub fn write(
        &self,
        claims: &[(&Polynomial, Combination)],
        text: &mut String,
    ) -> Result<Vec<String>> {
        let mut is_used = vec![false; self.steps.len()];
        claims.iter().flat_map(|claim| &claim.1).for_each(|s| is_used[s.generator] = true);
        for (index, Step { combination, .. }) in self.steps.iter().enumerate().rev() {
            is_used[index] |= combination.is_empty();
            if is_used[index] {
                combination.iter().for_each(|s| is_used[s.generator] = true);
            }
        }
        let count = |count: &mut usize, &is_used| {
            *count += usize::from(is_used);
            Some(*count)
        };
        let numbers: Vec<_> = is_used.iter().scan(0, count).collect();
        let spell = |combination: &Combination| {
            let products = (combination.iter())
                .map(|s| (&s.coefficient, &s.left[..], Some((numbers[s.generator], &s.right[..]))));
            self.notation.quotient(products)
        };
        for (index, Step { value, combination }) in self.steps.iter().enumerate() {
            if is_used[index] && !combination.is_empty() {
                let (value, combination) = (self.notation.polynomial(value)?, spell(combination)?);
                let line = format!("[{}] {value} = {combination}\n", numbers[index]);
                if text.capacity() - text.len() < line.len() {
                    self.notation.watch.reserve(2 * text.len() + line.len())?;
                }
                text.push_str(&line);
            }
        }
        let claim = |(f, combination): &(&Polynomial, _)| match self.value(combination)? == **f {
            true => spell(combination),
            false => Err(Error::new(ErrorKind::Internal, "the record does not multiply out")),
        };
        claims.iter().map(claim).collect()
    }
}
