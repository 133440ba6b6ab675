//! One row under exact reduction.

use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::frontier::Frontier;
use crate::reduction::matrix::Line;
use crate::reduction::{Matrix, Origin, Recipe, Row, System};
use crate::words::Shift;

/// The work that may go unreported.
const STRIDE: usize = 1 << 13;

/// A row that the elimination made.
pub struct Pivot<E> {
    pub head: u32,
    pub columns: Vec<u32>,
    pub row: Row<E>,
}

impl<E> Pivot<E> {
    pub fn line(&self) -> Line<'_, E> {
        Line { head: self.head, columns: &self.columns, row: &self.row, shift: Shift::None }
    }
}

/// The line that reduces each column: a new one if there is one, or else the matrix's.
pub struct Pivots<'a, E> {
    pub matrix: &'a Matrix<'a, E>,
    /// By column.
    pub new: Vec<Option<Box<Pivot<E>>>>,
}

impl<E> Pivots<'_, E> {
    #[inline]
    pub fn at(&self, column: u32) -> Option<Line<'_, E>> {
        match &self.new[column as usize] {
            Some(pivot) => Some(pivot.line()),
            None => Some(self.matrix.line(self.matrix.reducer(column)?)),
        }
    }
}

/// What becomes of a row.
pub enum Reduced<E> {
    /// With the origin of the syzygy.
    Zero(Origin),
    Pivot(Box<Pivot<E>>),
    /// The budget ran out, and the [`Dense`] is of no further use.
    Abandoned,
}

/// A sum for each column. It is zero between rows.
pub struct Dense<'a, R: Ring> {
    system: &'a System<R>,
    watch: &'a Watch<'a>,
    /// The terms in the columns that have been passed.
    settled: Vec<Entry<R::Elem>>,
    sums: Vec<R::Sum>,
    frontier: Frontier,
    /// Whether that holds all columns that are left, and so need not hear of any.
    is_saturated: bool,
    recipe: Recipe<R::Elem>,
    /// The products that have not been reported to a budget yet.
    work: usize,
}

impl<'a, R: Ring> Dense<'a, R> {
    pub fn new(system: &'a System<R>, width: usize, watch: &'a Watch<'a>) -> Result<Self> {
        let (sums, frontier) = (watch.filled(width)?, Frontier::new(width));
        let (settled, recipe, work) = Default::default();
        Ok(Self { system, watch, settled, sums, frontier, is_saturated: false, recipe, work })
    }

    pub fn add(&mut self, line: &Line<R::Elem>) -> Result<()> {
        self.add_multiple(line, &self.system.ring.one())
    }

    pub fn add_multiple(&mut self, line: &Line<R::Elem>, factor: &R::Elem) -> Result<()> {
        self.system.ring.add_product(&mut self.sums[line.head as usize], &line.row.lead, factor);
        self.frontier.insert(line.head);
        self.add_tail(line, factor)
    }

    /// Starts the row as a combination of lines with one head, whose lead will not be reduced.
    pub fn start_with(&mut self, lines: &[(Line<R::Elem>, R::Elem)]) -> Result<()> {
        let (ring, mut lead) = (&self.system.ring, R::Sum::default());
        for (line, factor) in lines {
            ring.add_product(&mut lead, &line.row.lead, factor);
            self.add_tail(line, factor)?;
        }
        let value = ring.take(&mut lead).expect("the leads do not cancel");
        self.settled.push(Entry { index: lines[0].0.head.into(), value });
        Ok(())
    }

    /// The recipe takes the whole line; the caller sees to its lead.
    #[inline(always)]
    fn add_tail(&mut self, line: &Line<R::Elem>, factor: &R::Elem) -> Result<()> {
        let ring = &self.system.ring;
        let cost = ring.cost(factor);
        let (length, work) = (line.columns.len(), (2 + line.columns.len()) * cost);
        if work < STRIDE {
            scatter(ring, &mut self.sums, (line.columns, &line.row.tail), factor);
            self.watch.tick(work)?;
        } else {
            self.watch.in_pieces(length, cost, |piece| {
                let terms = (&line.columns[piece.clone()], &line.row.tail[piece]);
                scatter(ring, &mut self.sums, terms, factor);
            })?;
        }
        if !self.is_saturated {
            self.frontier.extend(line.columns);
        }
        self.recipe.add(factor, line.row.origin, line.shift);
        self.work += work;
        Ok(())
    }

    fn scale(&mut self, factor: &R::Elem) -> Result<()> {
        let ring = &self.system.ring;
        let mut charge = |value: &R::Elem| {
            let work = 2 * ring.cost(value);
            self.work += work;
            self.watch.tick(work)
        };
        for entry in &mut self.settled {
            entry.value = ring.mul(&entry.value, factor);
            charge(&entry.value)?;
        }
        for column in self.frontier.iter() {
            if let Some(value) = ring.take(&mut self.sums[column]) {
                ring.add_product(&mut self.sums[column], &value, factor);
                charge(&value)?;
            }
        }
        self.recipe.scale(ring, factor);
        Ok(())
    }

    /// Reduces the row and takes it out. `spend` is told of the work, and says whether to go on.
    pub fn reduce(
        &mut self,
        pivots: &Pivots<R::Elem>,
        spend: impl Fn(usize) -> bool,
    ) -> Result<Reduced<R::Elem>> {
        let System { ring, trace, .. } = self.system;
        // The entries that have been added since the last look at how full the row is.
        let (width, mut entries) = (self.sums.len(), 0);
        while let Some(column) = self.frontier.pop() {
            let Some(value) = ring.take(&mut self.sums[column as usize]) else { continue };
            let Some(line) = pivots.at(column) else {
                self.settled.push(Entry { index: column.into(), value });
                continue;
            };
            let step = ring.cancel(value, &line.row.lead);
            if let Some(factor) = step.scale {
                self.scale(&factor)?;
            }
            if let Some(factor) = step.multiplier {
                self.add_tail(&line, &factor)?;
            }
            if let Some(value) = step.remainder {
                self.settled.push(Entry { index: column.into(), value });
            }
            entries += line.columns.len();
            if entries > 64 + width / 2 && !self.is_saturated {
                (entries, self.is_saturated) =
                    (0, self.frontier.saturate(column as usize + 1..width));
            }
            if self.work > STRIDE && !spend(std::mem::take(&mut self.work)) {
                return Ok(Reduced::Abandoned);
            }
        }
        self.is_saturated = false;
        let (recipe, mut terms) = (std::mem::take(&mut self.recipe), self.settled.drain(..));
        let Some(Entry { index: head, value: mut lead }) = terms.next() else {
            return Ok(Reduced::Zero(trace.record(recipe, None)));
        };
        let mut tail: Box<[_]> = terms.collect();
        let origin = trace.normalize(ring, (&mut lead, &mut tail), recipe, self.watch)?;
        let columns = tail.iter().map(|entry| entry.index as u32).collect();
        tail.iter_mut().for_each(|entry| entry.index = pivots.matrix.word(entry.index as u32));
        let row = Row { lead, tail, origin };
        Ok(Reduced::Pivot(Box::new(Pivot { head: head as u32, columns, row })))
    }
}

/// The innermost loop, on its own so that the compiler knows that `sums` aliases nothing.
#[inline(never)]
fn scatter<R: Ring>(
    ring: &R,
    sums: &mut [R::Sum],
    (columns, tail): (&[u32], &[Entry<R::Elem>]),
    factor: &R::Elem,
) {
    ring.in_bulk(
        #[inline(always)]
        move || {
            for (&column, entry) in columns.iter().zip(tail) {
                ring.add_product(&mut sums[column as usize], &entry.value, factor);
            }
        },
    );
}
