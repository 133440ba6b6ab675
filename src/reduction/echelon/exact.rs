//! Gaussian elimination in the coefficient ring itself; over ZZ, Hermite's.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Echelon;
use super::dense::{Dense, Pivot, Pivots, Reduced};
use crate::coefficients::Ring;
use crate::control::{Pool, Watch};
use crate::error::Result;
use crate::reduction::{Element, Matrix, Origin, System};

/// Work below this is not worth a change of method.
const TRIFLE: usize = 200_000;

/// The work for each entry of the matrix from which the modular methods gain, given the rank to be
/// expected. Their lanes take eight times the room of a sum; once a row of them outgrows the cache,
/// they gain only if a few random combinations find the whole rank.
fn break_even(width: usize, rank: usize) -> usize {
    8 + if width > 1 << 16 { (rank / 4).min(40) } else { 0 }
}

/// The echelon form; or `None`, if that is allowed and the work looks set to be large.
pub fn eliminate<R: Ring>(
    system: &System<R>,
    matrix: &Matrix<R::Elem>,
    (may_give_up, most_bits): (bool, usize),
    watch: &Watch,
) -> Result<Option<Echelon<R::Elem>>> {
    let mut state = Elimination::new(system, matrix, most_bits, watch)?;
    if R::PICKS_PIVOTS {
        state.pick_pivots()?;
    } else if !state.find_pivots(may_give_up)? {
        return Ok(None);
    }
    state.budget = state.budget.saturating_mul(2);
    if !state.substitute_back()? {
        return Ok(None);
    }
    let element = |new: Box<Pivot<_>>| Element { word: matrix.word(new.head), row: new.row };
    let elements = state.pivots.new.into_iter().flatten().map(element).collect();
    Ok(Some(Echelon { elements, swollen: state.swollen, syzygies: state.syzygies }))
}

pub fn independent_rows<R: Ring>(
    system: &System<R>,
    matrix: &Matrix<R::Elem>,
    watch: &Watch,
) -> Result<Vec<usize>> {
    let mut state = Elimination::new(system, matrix, usize::MAX, watch)?;
    state.find_pivots(false).map(|_| state.independent)
}

/// What the reducers leave of one combination of all rows, up to a unit.
pub fn residual<R: Ring>(
    system: &System<R>,
    matrix: &Matrix<R::Elem>,
    mut factor: impl FnMut() -> R::Elem,
    watch: &Watch,
) -> Result<Option<Element<R::Elem>>> {
    let add_all = |sum: &mut Dense<R>| {
        matrix.rows().try_for_each(|row| sum.add_multiple(&matrix.line(row), &factor()))
    };
    Ok(match Elimination::new(system, matrix, usize::MAX, watch)?.one(add_all)? {
        Reduced::Pivot(rest) => Some(Element { word: matrix.word(rest.head), row: rest.row }),
        Reduced::Zero(_) => None,
        Reduced::Abandoned => unreachable!("there is no budget"),
    })
}

/// Methods that return a `bool` tell whether the budget sufficed.
struct Elimination<'a, R: Ring> {
    system: &'a System<R>,
    watch: &'a Watch<'a>,
    pivots: Pivots<'a, R::Elem>,
    rows: Pool<Option<Dense<'a, R>>>,
    most_bits: usize,
    swollen: Vec<Element<R::Elem>>,
    syzygies: Vec<Origin>,
    rank: usize,
    /// The rows that raised it.
    independent: Vec<usize>,
    /// The rows that `spent` went into.
    reduced: usize,
    spent: AtomicUsize,
    budget: usize,
}

impl<'a, R: Ring> Elimination<'a, R> {
    fn new(
        system: &'a System<R>,
        matrix: &'a Matrix<'a, R::Elem>,
        most_bits: usize,
        watch: &'a Watch<'a>,
    ) -> Result<Self> {
        let pivots = Pivots { matrix, new: watch.filled(matrix.width())? };
        let (rows, swollen, syzygies, rank, independent, reduced, spent) = Default::default();
        Ok(Self {
            system,
            watch,
            pivots,
            rows,
            most_bits,
            swollen,
            syzygies,
            rank,
            independent,
            reduced,
            spent,
            budget: usize::MAX,
        })
    }

    /// Rows go in batches: threads reduce each row by the pivots that there were before the batch,
    /// and the few that are left become pivots one by one. The batches do not depend on the threads.
    fn find_pivots(&mut self, may_give_up: bool) -> Result<bool> {
        let (matrix, mut done) = (self.pivots.matrix, 0);
        let count = matrix.rows().len();
        while done < count {
            let batch = done..count.min(done + (done / 2).max(2));
            done = batch.end;
            if may_give_up {
                let ratio = break_even(matrix.width(), self.rank * count / batch.start.max(1));
                self.budget = TRIFLE.max(ratio * matrix.size() / count * done);
            }
            let reduced =
                self.each(batch.len(), |row, index| row.add(&matrix.line(batch.start + index)))?;
            self.reduced = done;
            for (row, reduced) in batch.zip(reduced) {
                let rank = self.rank;
                if !self.absorb(reduced)? {
                    return Ok(false);
                }
                self.independent.extend((self.rank > rank).then_some(row));
            }
        }
        Ok(true)
    }

    /// Takes the rows with the simplest leads first, since each lead becomes a denominator of all
    /// that it reduces. A row that has to be reduced again goes back among the others.
    fn pick_pivots(&mut self) -> Result<()> {
        let (matrix, ring) = (self.pivots.matrix, &self.system.ring);
        let mut fresh =
            self.each(matrix.rows().len(), |row, index| row.add(&matrix.line(index)))?;
        let mut waiting = Vec::new();
        loop {
            self.reduced += fresh.len();
            for reduced in fresh {
                match reduced {
                    Reduced::Pivot(row) => {
                        let total: usize = row.row.values().map(|value| ring.bits(value)).sum();
                        waiting.push(((ring.bits(&row.row.lead), total), row));
                    }
                    zero => drop(self.absorb(zero)?),
                }
            }
            waiting.sort_by_key(|(weight, _)| Reverse(*weight));
            self.watch.tick(16 * waiting.len())?;
            let Some(&((lightest, _), _)) = waiting.last() else { return Ok(()) };
            let mut stale = Vec::new();
            while let Some((_, row)) =
                waiting.pop_if(|((lead, _), _)| *lead <= lightest + lightest / 2)
            {
                match self.pivots.new[row.head as usize].is_some() {
                    true => stale.push(row),
                    false => {
                        let head = row.head as usize;
                        self.pivots.new[head] = Some(row);
                    }
                }
            }
            fresh = self.each(stale.len(), |row, index| row.add(&stale[index].line()))?;
        }
    }

    /// Reduces the row that `load` makes.
    fn reduce(
        &self,
        row: &mut Option<Dense<'a, R>>,
        load: impl FnOnce(&mut Dense<'a, R>) -> Result<()>,
    ) -> Result<Reduced<R::Elem>> {
        if self.spent.load(Relaxed) > self.budget {
            return Ok(Reduced::Abandoned);
        }
        let row = match row {
            Some(row) => row,
            None => row.insert(Dense::new(self.system, self.pivots.matrix.width(), self.watch)?),
        };
        load(row)?;
        row.reduce(&self.pivots, |work| self.spent.fetch_add(work, Relaxed) + work <= self.budget)
    }

    fn one(&self, load: impl FnOnce(&mut Dense<'a, R>) -> Result<()>) -> Result<Reduced<R::Elem>> {
        self.reduce(&mut self.rows.lease(), load)
    }

    fn each(
        &self,
        count: usize,
        load: impl Fn(&mut Dense<'a, R>, usize) -> Result<()> + Sync,
    ) -> Result<Vec<Reduced<R::Elem>>> {
        let task = |row: &mut Option<_>, index| self.reduce(row, |row| load(row, index));
        let is_long = self.spent.load(Relaxed) / self.reduced.max(1) * count > TRIFLE;
        self.watch.spread(is_long, count, || self.rows.lease(), |row, index| task(row, index))
    }

    /// Makes the pivots span a row that was reduced by some of them.
    fn absorb(&mut self, mut reduced: Reduced<R::Elem>) -> Result<bool> {
        let mut waiting = Vec::new();
        if let Reduced::Pivot(row) = &reduced
            && row.columns.iter().chain([&row.head]).any(|&c| self.pivots.new[c as usize].is_some())
        {
            reduced = self.one(|dense| dense.add(&row.line()))?;
        }
        loop {
            match reduced {
                Reduced::Abandoned => return Ok(false),
                Reduced::Zero(origin) => self.syzygies.extend(origin.map(Some)),
                Reduced::Pivot(new) if self.is_swollen(&new) => {
                    let word = self.pivots.matrix.word(new.head);
                    self.swollen.push(Element { word, row: new.row });
                }
                Reduced::Pivot(new) if self.pivots.at(new.head).is_none() => {
                    let head = new.head as usize;
                    self.pivots.new[head] = Some(new);
                    self.rank += 1;
                }
                Reduced::Pivot(new) => {
                    if let Some(line) = self.merge(new, &mut waiting)? {
                        reduced = self.one(|dense| dense.add(&self.pivots.matrix.line(line)))?;
                        continue;
                    }
                }
            }
            let Some(row) = waiting.pop() else { return Ok(true) };
            reduced = self.one(|dense| dense.add(&row.line()))?;
        }
    }

    fn is_swollen(&self, new: &Pivot<R::Elem>) -> bool {
        R::EUCLIDEAN
            && self.most_bits < usize::MAX
            && new.row.bits(&self.system.ring) > self.most_bits
    }

    /// Over ZZ, gives a column to the gcd of the leads of a new row and the old pivot. Both must
    /// then be reduced again: they go to `waiting`, or a line of the matrix is returned.
    fn merge(
        &mut self,
        new: Box<Pivot<R::Elem>>,
        waiting: &mut Vec<Box<Pivot<R::Elem>>>,
    ) -> Result<Option<usize>> {
        let (head, old) = (new.head, self.pivots.at(new.head).expect("the column is taken"));
        let factors = self.system.ring.bezout(&old.row.lead, &new.row.lead);
        let lines = [old, new.line()].into_iter().zip(factors);
        let lines: Vec<_> = lines.filter_map(|(line, factor)| Some((line, factor?))).collect();
        let gcd = if lines.len() == 1 {
            new
        } else {
            let Reduced::Pivot(gcd) = self.one(|dense| dense.start_with(&lines))? else {
                unreachable!("the lead stays, and ZZ has no budget");
            };
            waiting.push(new);
            gcd
        };
        Ok(match self.pivots.new[head as usize].replace(gcd) {
            Some(old) => {
                waiting.push(old);
                None
            }
            None => self.pivots.matrix.reducer(head),
        })
    }

    /// Reduces the tails of the new pivots, in batches from the smallest leading word up.
    fn substitute_back(&mut self) -> Result<bool> {
        let is_reducible =
            |row: &&Pivot<_>| row.columns.iter().any(|&c| self.pivots.at(c).is_some());
        let rows = self.pivots.new.iter().rev().flatten().map(|row| &**row);
        let heads: Vec<u32> = rows.filter(is_reducible).map(|row| row.head).collect();
        for batch in heads.chunks(heads.len().div_ceil(16).max(1)) {
            let line = |index: usize| self.pivots.at(batch[index]).expect("it is a pivot");
            let load =
                |row: &mut Dense<'a, R>, i| row.start_with(&[(line(i), self.system.ring.one())]);
            for (reduced, &head) in self.each(batch.len(), load)?.into_iter().zip(batch) {
                let Reduced::Pivot(row) = reduced else { return Ok(false) };
                self.pivots.new[head as usize] = Some(row);
            }
        }
        Ok(true)
    }
}
