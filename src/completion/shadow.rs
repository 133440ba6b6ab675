//! The rules under a map to other coefficients, in which a round is cheaper.

use rustc_hash::FxHashMap;

use super::critical::Critical;
use super::resolving::{Job, Resolver, Source};
use crate::automaton::RuleId;
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Element, Eliminate, Licence, Matrix, Row, System};

/// A map of coefficients, in which `None` stands for zero.
pub type Projection<'a, R, S> =
    &'a mut dyn FnMut(&<R as Ring>::Elem) -> Result<Option<<S as Ring>::Elem>>;

/// The images of some jobs, with their degrees.
pub type Sources<S> = Vec<(u32, Source<<S as Ring>::Elem>)>;

/// Both rings are fields. Methods return `None` if the map is unlucky: it takes a lead to zero.
pub struct Shadow<S: Ring> {
    pub system: System<S>,
    /// It has the rules before this one.
    known: RuleId,
}

/// The jobs that add to the rank.
pub struct Useful {
    /// Their places, ascending.
    pub jobs: Vec<usize>,
    /// For each matrix, its rows, lines, columns and entries.
    pub shapes: Vec<[usize; 4]>,
}

impl<S: Eliminate> Shadow<S> {
    pub fn new<R: Ring>(ring: S, exact: &System<R>) -> Self {
        let system = System::new(ring, exact.words.order().clone(), exact.is_graded());
        Self { system, known: RuleId(0) }
    }

    /// The monic image of an element.
    pub fn image<R: Ring>(
        &self,
        Element { word, row }: &Element<R::Elem>,
        (exact, project): (&System<R>, Projection<R, S>),
        watch: &Watch,
    ) -> Result<Option<Element<S::Elem>>> {
        let Some(mut lead) = project(&row.lead)? else { return Ok(None) };
        let (words, mut tail) = (&self.system.words, Vec::new());
        watch.grow(&mut tail, row.tail.len())?;
        for Entry { index, value } in &row.tail {
            watch.tick(8 + exact.ring.bits(value) / 16)?;
            let index = words.adopt(*index, &exact.words);
            tail.extend(project(value)?.map(|value| Entry { index, value }));
        }
        self.system.ring.rationalise(&mut lead, &mut tail, watch)?;
        self.system.ring.normalize(&mut lead, &mut tail, watch)?;
        let row = Row { lead, tail: tail.into(), origin: None };
        Ok(Some(Element { word: words.adopt(*word, &exact.words), row }))
    }

    /// Takes over the new rules, and returns the images of some jobs.
    pub fn follow<R: Ring>(
        &mut self,
        (Resolver { system: exact, pending, .. }, jobs): (&Resolver<R>, &[(u32, Job)]),
        project: Projection<R, S>,
        watch: &Watch,
    ) -> Result<Option<Sources<S>>> {
        let new = exact.leads().live_since(self.known).iter();
        let new = new.map(|&rule| self.image(exact.rule(rule), (exact, project), watch));
        let Some(new) = new.collect::<Result<_>>()? else { return Ok(None) };
        self.system.insert(new, watch)?;
        self.known = exact.leads().next_id();

        let source = |&(degree, job): &(u32, Job)| {
            let source = match job {
                Job::Critical(critical, _) => {
                    let word = self.system.words.adopt(critical.word, &exact.words);
                    Some(Source::Job(Job::Critical(Critical { word, ..critical }, None)))
                }
                Job::Pending(index) => self
                    .image(&pending[index].element, (exact, project), watch)?
                    .map(|element| Source::Element(Box::new(element))),
            };
            Ok(source.map(|source| (degree, source)))
        };
        jobs.iter().map(source).collect()
    }

    pub fn resolver(&self) -> Resolver<'_, S> {
        let licence = Licence { exact: false, bits: usize::MAX };
        Resolver { system: &self.system, pending: &[], licence, primes_to: None }
    }

    pub fn useful(&self, sources: &Sources<S>, watch: &Watch) -> Result<Useful> {
        let (system, mut useful) = (&self.system, Useful { jobs: Vec::new(), shapes: Vec::new() });
        let blocks = self.resolver().each_block(sources, watch, |places, rows| {
            // Over a field each job has one row.
            let key = |row: &Row<_>, shift| (std::ptr::from_ref(row), shift);
            let jobs: FxHashMap<_, _> =
                rows.iter().zip(places).map(|(f, &job)| (key(f.row, f.shift), job)).collect();
            let matrix = Matrix::new(system, rows.into_iter(), watch)?;
            let lines = S::independent_rows(system, &matrix, watch)?.into_iter();
            let lines = lines.map(|line| matrix.line(line));
            let shape = [matrix.rows().len(), matrix.height(), matrix.width(), matrix.size()];
            Ok((Vec::from_iter(lines.map(|line| jobs[&key(line.row, line.shift)])), shape))
        })?;
        for (jobs, shape) in blocks {
            useful.jobs.extend(jobs);
            useful.shapes.push(shape);
        }
        useful.jobs.sort_unstable();
        Ok(useful)
    }
}
