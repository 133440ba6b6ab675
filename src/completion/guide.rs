//! Finds out at a random point which jobs of a round add anything, so that only those are done
//! with parameters. docs/parameters.md has the bound on the chance of missing one.

use rustc_hash::FxHashMap;

use super::resolving::{Job, Resolver};
use crate::automaton::RuleId;
use crate::coefficients::{Entry, Extension, Point, Ring, Specialisation};
use crate::commutative::Laurent;
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Element, Matrix, Multiple, Reducer, Row, System, independent_rows};
use crate::words::{Shift, Word};

/// The jobs that a thread takes at a time.
const CHUNK: usize = 32;
/// What a critical word is taken to cost before anything is known, in products.
const FIRST_GUESS: usize = 16;

/// Jobs with their degrees.
type Jobs = Vec<(u32, Job)>;

pub trait Guide<R: Ring>: Send + Sync {
    /// Jobs that find all that `jobs` do, or `None` if these are to be done. Nothing below their
    /// level may be unresolved, and no tail may have changed since the last call.
    fn sift(
        &mut self,
        resolver: &Resolver<R>,
        jobs: &[(u32, Job)],
        level: usize,
        watch: &Watch,
    ) -> Result<Option<Jobs>>;

    /// Notes the entries of the matrices of a round, and what it has found.
    fn note(&mut self, _size: usize, _found: &[Element<R::Elem>]) {}

    /// Drops all that is remembered.
    fn forget(&mut self) {}
}

/// Takes a point once the exact work has cost as much as that does.
pub struct Scout {
    field: Extension,
    spent: usize,
    /// The mean cost of a product with a coefficient of the latest rules.
    cost: usize,
    shadow: Option<Box<dyn Guide<Extension>>>,
    has_given_up: bool,
}

impl Scout {
    pub fn new(field: Extension) -> Self {
        let cost = field.cost(&Laurent::ONE);
        Self { field, spent: 0, cost, shadow: None, has_given_up: false }
    }
}

impl Guide<Extension> for Scout {
    fn sift(
        &mut self,
        resolver: &Resolver<Extension>,
        jobs: &[(u32, Job)],
        level: usize,
        watch: &Watch,
    ) -> Result<Option<Jobs>> {
        let expected = self.spent.saturating_add(FIRST_GUESS * self.cost * jobs.len());
        let pays = |[point, product]: [usize; 2]| point <= expected && product <= self.cost;
        if self.shadow.is_none()
            && !self.has_given_up
            && self.field.price_of_points().is_some_and(pays)
        {
            self.shadow = self.field.random_point(watch)?.map(|point| match point {
                Point::ModuloPrime(point) => Shadow::boxed(point, resolver.system),
                Point::OverPrimeField(point) => Shadow::boxed(point, resolver.system),
            });
        }
        let Some(shadow) = &mut self.shadow else { return Ok(None) };
        let useful = shadow.sift(resolver, jobs, level, watch)?;
        if useful.is_none() {
            (self.shadow, self.has_given_up) = (None, true);
        }
        Ok(useful)
    }

    fn note(&mut self, size: usize, found: &[Element<Laurent>]) {
        let costs = found.iter().flat_map(|f| f.row.values()).map(|c| self.field.cost(c));
        let (count, total) = costs.fold((0, 0), |(count, total), cost| (count + 1, total + cost));
        self.cost = self.cost.max(total / count.max(1));
        self.spent = self.spent.saturating_add(size.saturating_mul(self.cost));
    }

    fn forget(&mut self) {
        (self.shadow, self.spent) = (None, 0);
    }
}

/// The rules at a point.
struct Shadow<S: Ring> {
    point: Specialisation<S>,
    system: System<S>,
    /// It has the rules before this one.
    known: RuleId,
    /// The greatest [`Specialisation::size`] of a coefficient that it has been given.
    size: f64,
}

impl<S: Ring> Shadow<S> {
    fn boxed(point: Specialisation<S>, exact: &System<Extension>) -> Box<dyn Guide<Extension>> {
        let system =
            System::new(point.target.clone(), exact.words.order().clone(), exact.is_graded());
        Box::new(Self { point, system, known: RuleId(0), size: 0.0 })
    }

    /// `None` if the lead vanishes.
    fn image(
        &mut self,
        Element { word, row }: &Element<Laurent>,
        exact: &System<Extension>,
        watch: &Watch,
    ) -> Result<Option<Element<S::Elem>>> {
        self.size = row.values().map(|c| self.point.size(c)).fold(self.size, f64::max);
        let Some(mut lead) = self.point.image(&row.lead, watch)? else { return Ok(None) };
        let (words, mut tail) = (&self.system.words, Vec::with_capacity(row.tail.len()));
        for Entry { index, value } in &row.tail {
            let index = words.adopt(*index, &exact.words);
            tail.extend(self.point.image(value, watch)?.map(|value| Entry { index, value }));
        }
        self.system.ring.rationalise(&mut lead, &mut tail, watch)?;
        self.system.ring.normalize(&mut lead, &mut tail, watch)?;
        let row = Row { lead, tail: tail.into(), origin: None };
        Ok(Some(Element { word: words.adopt(*word, &exact.words), row }))
    }

    /// Those of a block whose rows are independent, and a bound on the sizes of all that was tested
    /// for zero, as a multiple of the size of a normal form.
    fn sift_block(
        &self,
        block: &[(usize, Source<S::Elem>)],
        watch: &Watch,
    ) -> Result<(Vec<usize>, f64)> {
        let (system, scratch) = (&self.system, || Reducer::new(&self.system, watch));
        let rows = watch.map(block.len().div_ceil(CHUNK), scratch, |reducer, chunk| {
            let mut rows = Vec::with_capacity(CHUNK);
            for (_, source) in block[chunk * CHUNK..].iter().take(CHUNK) {
                match source {
                    Source::Word(word) => reducer.rivals(*word, None, &mut rows)?,
                    Source::Element(element) => rows.push(element.as_multiple()),
                }
            }
            Ok(rows)
        })?;
        // Over a field each job has one row.
        let key = |row: &Row<_>, shift: Shift| (std::ptr::from_ref(row), shift);
        let rows: Vec<Multiple<_>> = rows.into_iter().flatten().collect();
        let matrix = Matrix::new(system, rows.iter().copied(), watch)?;
        let independent = independent_rows(system, &matrix, watch)?;
        let jobs: FxHashMap<_, _> =
            rows.iter().zip(block).map(|(f, (job, _))| (key(f.row, f.shift), *job)).collect();
        let lines = independent.into_iter().map(|line| matrix.line(line));
        let tests = (matrix.rows().len() * matrix.width()) as f64;
        Ok((
            lines.map(|line| jobs[&key(line.row, line.shift)]).collect(),
            tests * matrix.height() as f64,
        ))
    }
}

enum Source<E> {
    Word(Word),
    Element(Element<E>),
}

impl<S: Ring> Guide<Extension> for Shadow<S> {
    /// `None` if the point is unlucky, or cannot give the certainty that is needed.
    fn sift(
        &mut self,
        Resolver { system: exact, pending, .. }: &Resolver<Extension>,
        jobs: &[(u32, Job)],
        level: usize,
        watch: &Watch,
    ) -> Result<Option<Jobs>> {
        let new = exact.leads().live_since(self.known).iter();
        let new = new.map(|&rule| self.image(exact.rule(rule), exact, watch));
        let Some(new) = new.collect::<Result<_>>()? else { return Ok(None) };
        self.system.insert(new, watch)?;
        self.known = exact.leads().next_id();

        let mut sources = Vec::with_capacity(jobs.len());
        for (index, &(_, job)) in jobs.iter().enumerate() {
            let source = match job {
                Job::Critical(critical, _) => {
                    Some(Source::Word(self.system.words.adopt(critical.word, &exact.words)))
                }
                Job::Pending(index) => {
                    self.image(&pending[index].element, exact, watch)?.map(Source::Element)
                }
            };
            let Some(source) = source else { return Ok(None) };
            sources.push((index, source));
        }
        sources.sort_by_key(|&(index, _)| jobs[index].0);
        let mut blocks: Vec<_> = sources.chunk_by(|a, b| jobs[a.0].0 == jobs[b.0].0).collect();
        blocks.sort_by_key(|block| !block.len());
        let (useful, sizes): (Vec<_>, Vec<_>) = watch
            .map(blocks.len(), || (), |(), i| self.sift_block(blocks[i], watch))?
            .into_iter()
            .unzip();

        let remembered = (self.system.footprint() + exact.leads().live().len()) as f64;
        let words = (level + 1) as f64 * (exact.words.order().letters().max(2) as f64).log2();
        let tests = (remembered.powi(2) + sizes.iter().sum::<f64>()).log2() + 1.0;
        let is_certain =
            self.point.bits - tests - words - self.size.log2() >= watch.security_bits();
        let mut useful = useful.concat();
        useful.sort_unstable();
        Ok(is_certain.then(|| useful.into_iter().map(|index| jobs[index]).collect()))
    }
}
