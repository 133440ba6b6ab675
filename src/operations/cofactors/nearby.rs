//! Cofactors without a basis, by linear algebra on the multiples of generators near a polynomial.
//!
//! Two words are neighbours if one multiple holds both. The multiples are taken breadth first from
//! the words of the polynomial, until they span it. For binomials, that finds a shortest path.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pruning::quotient;
use crate::automaton::Automaton;
use crate::coefficients::{Domain, Number, Quotient, Value};
use crate::completion::Task;
use crate::control::{Side, Watch};
use crate::error::Result;
use crate::polynomials::{Cofactors, Polynomial, Summand, Term};
use crate::words::Letter;

/// What one operation on numbers costs, with the upkeep of a sparse vector.
const OPERATION: usize = 48;

/// `left · f · right`, for the generator or relation with this index.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Multiple {
    left: Vec<Letter>,
    index: usize,
    right: Vec<Letter>,
}

pub struct Nearby<'a> {
    task: &'a Task,
    /// The generators and then the relations, each with its length.
    polynomials: Vec<(&'a Polynomial, usize)>,
    /// Finds their words.
    automaton: Automaton,
    /// By pattern, those that hold the word.
    holders: Vec<Vec<usize>>,
}

impl<'a> Nearby<'a> {
    pub fn new(task: &'a Task, watch: &Watch) -> Result<Self> {
        let polynomials = task.generators.iter().chain(task.algebra.relations());
        let polynomials: Vec<_> = polynomials.map(|f| (f, f.length())).collect();
        let (mut words, mut holders) = (Numbered::default(), Vec::new());
        for (index, (f, _)) in polynomials.iter().enumerate() {
            watch.tick(OPERATION * f.term_count())?;
            for term in f.terms() {
                let number = words.number(term.word.into());
                holders.resize_with(words.list.len(), Vec::new);
                holders[number].push(index);
            }
        }
        let patterns = (0..).zip(words.list.iter().map(Vec::as_slice));
        let automaton = Automaton::new(task.algebra.order().letters(), patterns, watch)?;
        Ok(Self { task, polynomials, automaton, holders })
    }

    /// Cofactors for `f` with no product longer than `f`, if it finds any.
    pub fn lift(&self, f: &Polynomial, watch: &Watch) -> Result<Option<Cofactors>> {
        let longest = f.length();
        self.solve(f, |word| self.through(word, longest, watch), watch)
    }

    /// Other cofactors for `f`, from the multiples around those of `sum`: the ones that lead, without
    /// lengthening, from its words or from those reached so, until `reach` times as many words have
    /// been left. Also tells whether any were not.
    pub fn around(
        &self,
        (f, sum): (&Polynomial, &Cofactors),
        reach: usize,
        watch: &Watch,
    ) -> Result<(Option<Cofactors>, bool)> {
        let mut graph = Graph::default();
        for s in sum.views() {
            let multiple =
                Multiple { left: s.left.into(), index: s.generator, right: s.right.into() };
            graph.add(multiple, self, watch)?;
        }
        let (most, mut explored) = (reach * graph.words.list.len(), 0);
        while let Some(word) = graph.words.list.get(explored).filter(|_| explored < most) {
            explored += 1;
            for multiple in self.through(word, word.len(), watch)? {
                graph.add(multiple, self, watch)?;
            }
        }
        let known = |word: &[Letter]| {
            let edges =
                graph.words.numbers.get(word).map_or(&[][..], |&number| &graph.edges[number]);
            Ok(edges.iter().map(|&edge| graph.multiples[edge].clone()).collect())
        };
        Ok((self.solve(f, known, watch)?, explored < graph.words.list.len()))
    }

    /// Cofactors for `f` among the multiples that `through` gives for each word.
    fn solve(
        &self,
        f: &Polynomial,
        through: impl Fn(&[Letter]) -> Result<Vec<Multiple>>,
        watch: &Watch,
    ) -> Result<Option<Cofactors>> {
        let (mut span, mut explored) = (Span::new(self, f, watch), 0);
        while !span.target.terms.is_empty() {
            let Some(word) = span.words.list.get(explored) else { return Ok(None) };
            explored += 1;
            for multiple in through(word)? {
                if !span.target.terms.is_empty() {
                    span.insert(multiple)?;
                }
            }
        }
        span.cofactors().map(Some)
    }

    /// The multiples that hold a word, and none above a length.
    fn through(&self, word: &[Letter], longest: usize, watch: &Watch) -> Result<Vec<Multiple>> {
        let mut multiples = Vec::new();
        for (end, state) in self.automaton.trace(word).enumerate() {
            for found in self.automaton.matches(state) {
                let (left, right) = (&word[..end - found.length], &word[end..]);
                let is_on_side = match self.task.side {
                    Side::Both => true,
                    Side::Left => right.is_empty(),
                    Side::Right => left.is_empty(),
                };
                for &index in &self.holders[found.pattern as usize] {
                    let length = left.len() + self.polynomials[index].1 + right.len();
                    if length <= longest && (is_on_side || index >= self.task.generators.len()) {
                        multiples.push(Multiple { left: left.into(), index, right: right.into() });
                    }
                }
            }
        }
        watch.tick(4 * word.len() + OPERATION * multiples.len())?;
        Ok(multiples)
    }
}

/// Words, numbered as they come.
#[derive(Default)]
struct Numbered {
    list: Vec<Vec<Letter>>,
    numbers: FxHashMap<Vec<Letter>, usize>,
}

impl Numbered {
    fn number(&mut self, word: Vec<Letter>) -> usize {
        *self.numbers.entry(word).or_insert_with_key(|word| {
            self.list.push(word.clone());
            self.list.len() - 1
        })
    }
}

/// Some multiples, and for each of their words those that hold it.
#[derive(Default)]
struct Graph {
    words: Numbered,
    multiples: Vec<Multiple>,
    edges: Vec<Vec<usize>>,
}

impl Graph {
    fn add(&mut self, multiple: Multiple, nearby: &Nearby, watch: &Watch) -> Result<()> {
        let f = nearby.polynomials[multiple.index].0;
        for term in f.terms() {
            let number = self.words.number([&multiple.left, term.word, &multiple.right].concat());
            self.edges.resize_with(self.words.list.len(), Vec::new);
            self.edges[number].push(self.multiples.len());
        }
        self.multiples.push(multiple);
        watch.tick(OPERATION * f.term_count())
    }
}

type Vector = BTreeMap<usize, Number>;

/// A polynomial, by the numbers of its words.
#[derive(Default)]
struct Line {
    terms: Vec<(usize, Number)>,
    /// The pivots that were added to it, each with its factor.
    steps: Vec<(usize, Number)>,
}

/// Multiples in echelon form. The word that came last leads, so that a multiple with a new word
/// needs no work.
struct Span<'a> {
    nearby: &'a Nearby<'a>,
    domain: &'a Domain,
    watch: &'a Watch<'a>,
    words: Numbered,
    seen: FxHashSet<Multiple>,
    pivots: Vec<(Multiple, Line)>,
    /// By word, the pivot that it leads.
    pivot_at: Vec<Option<usize>>,
    /// By word, the word of the target from which it was reached.
    roots: Vec<usize>,
    target: Line,
}

impl<'a> Span<'a> {
    fn new(nearby: &'a Nearby, target: &Polynomial, watch: &'a Watch) -> Self {
        let (words, seen, pivots, pivot_at, roots) = Default::default();
        let domain = nearby.task.algebra.domain();
        let mut span = Self {
            nearby,
            domain,
            watch,
            words,
            seen,
            pivots,
            pivot_at,
            roots,
            target: Line::default(),
        };
        span.target = span.line(&[], target, &[]);
        span.roots.extend(0..target.term_count());
        span
    }

    fn line(&mut self, left: &[Letter], f: &Polynomial, right: &[Letter]) -> Line {
        let number =
            |t: Term| (self.words.number([left, t.word, right].concat()), t.coefficient.clone());
        let mut terms: Vec<_> = f.terms().map(number).collect();
        self.pivot_at.resize(self.words.list.len(), None);
        terms.sort_by_key(|&(number, _)| number);
        Line { terms, steps: Vec::new() }
    }

    /// Over ZZ, a multiple whose lead the pivot cannot remove is passed over.
    fn insert(&mut self, multiple: Multiple) -> Result<()> {
        if !self.seen.insert(multiple.clone()) {
            return Ok(());
        }
        let f = self.nearby.polynomials[multiple.index].0;
        self.watch.tick(OPERATION * (1 + f.term_count()))?;
        let line = self.line(&multiple.left, f, &multiple.right);
        // A difference of two words with one root closes a circle, which is long to go round.
        if let [(u, a), (v, b)] = &line.terms[..]
            && self.roots.get(*v) == Some(&self.roots[*u])
            && self.domain.is_zero(&self.domain.add(a, b))
        {
            return Ok(());
        }
        self.roots.resize(self.words.list.len(), self.roots[line.terms[0].0]);
        let line = self.reduced(line)?;
        if let Some(&(lead, _)) =
            line.terms.last().filter(|(lead, _)| self.pivot_at[*lead].is_none())
        {
            self.pivot_at[lead] = Some(self.pivots.len());
            self.pivots.push((multiple, line));
            let target = std::mem::take(&mut self.target);
            self.target = self.reduced(target)?;
        }
        Ok(())
    }

    /// Removes leading terms as long as a pivot can.
    fn reduced(&self, Line { terms, mut steps }: Line) -> Result<Line> {
        if terms.last().is_none_or(|(lead, _)| self.pivot_at[*lead].is_none()) {
            return Ok(Line { terms, steps });
        }
        let mut terms: Vector = terms.into_iter().collect();
        while let Some((&lead, value)) = terms.last_key_value()
            && let Some(place) = self.pivot_at[lead]
            && let pivot = &self.pivots[place].1.terms
            && let Some(factor) = quotient(value, &pivot[pivot.len() - 1].1, self.domain)
        {
            let factor = self.domain.neg(&factor);
            self.add(&mut terms, &factor, pivot)?;
            steps.push((place, factor));
        }
        Ok(Line { terms: terms.into_iter().collect(), steps })
    }

    fn add(&self, sum: &mut Vector, factor: &Number, terms: &[(usize, Number)]) -> Result<()> {
        self.watch.tick(cost(factor) * OPERATION * (1 + terms.len()))?;
        for (index, value) in terms {
            let product = self.domain.mul(factor, value);
            let total =
                sum.remove(index).map(|old| self.domain.add(&old, &product)).unwrap_or(product);
            if !self.domain.is_zero(&total) {
                sum.insert(*index, total);
            }
        }
        Ok(())
    }

    /// The target, once it has become zero, in terms of the generators.
    fn cofactors(&self) -> Result<Cofactors> {
        let (mut weights, mut summands) = (Vector::new(), Vec::new());
        self.add(&mut weights, &self.domain.neg(&self.domain.one()), &self.target.steps)?;
        while let Some((place, coefficient)) = weights.pop_last() {
            let (Multiple { left, index, right }, line) = &self.pivots[place];
            self.add(&mut weights, &coefficient, &line.steps)?;
            if *index < self.nearby.task.generators.len() {
                summands.push(Summand {
                    coefficient,
                    left: left.clone(),
                    generator: *index,
                    right: right.clone(),
                });
            }
        }
        Cofactors::collect(summands, self.domain, self.watch)
    }
}

/// Roughly, in operations on machine words.
fn cost(number: &Number) -> usize {
    match number.value() {
        Value::Small(_) => 1,
        Value::Large(n) => 4 + n.as_limbs().len(),
        Value::Fraction(q) => 4 * (q.numer().as_limbs().len() + q.denom().as_limbs().len()),
        Value::Foreign(_) => 16 + Quotient::of(number).map_or(0, Quotient::size),
    }
}
