//! The vector kernel: reduces the rows in the lanes, reading each reducer once for all of them.

use super::Sparse;
use super::image::Image;
use crate::coefficients::lanes::{Lanes, Moduli, Residue, Sums, vectorised};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::frontier::Frontier;

/// What is left of the rows in the lanes, by ascending column.
pub type Residual = Vec<(u32, Lanes)>;

/// Monic rows in echelon form, in the columns that the reducers leave free.
pub struct Pivots<C> {
    rows: Vec<Sparse<C>>,
    /// By column, the number of its row; `u32::MAX` for none.
    at: Vec<u32>,
}

impl<C: Residue> Pivots<C> {
    pub fn new(width: usize) -> Self {
        Self { rows: Vec::new(), at: vec![u32::MAX; width] }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    fn at(&self, column: u32) -> Option<&Sparse<C>> {
        self.rows.get(self.at[column as usize] as usize)
    }

    /// Takes one row of a residual as a pivot, and eliminates it from the residual. Returns whether
    /// the row was non-zero, or `None` if its lead vanishes modulo some of the primes only.
    pub fn adopt(
        &mut self,
        residual: &mut Residual,
        row: usize,
        moduli: &Moduli,
        watch: &Watch,
    ) -> Option<bool> {
        let is_entry = |&(_, lanes): &(u32, Lanes)| C::pick(lanes, row) != C::default();
        let Some(first) = residual.iter().position(is_entry) else { return Some(false) };
        let (head, leads) = std::mem::take(&mut residual[first]);
        let inverse = moduli.inverse(C::pick(leads, row))?.spread();
        let mut pivot = Sparse { head, columns: Vec::new(), values: Vec::new() };
        vectorised(
            watch.options.portable,
            #[inline(always)]
            || {
                for (column, lanes) in residual[first..].iter_mut().filter(|term| is_entry(term)) {
                    let value = C::pick(moduli.mul(*lanes, inverse), row);
                    *lanes = moduli.minus_product(*lanes, leads, value.spread());
                    pivot.columns.push(*column);
                    pivot.values.push(value);
                }
            },
        );
        self.at[head as usize] = self.rows.len() as u32;
        self.rows.push(pivot);
        Some(true)
    }

    /// The reduced echelon form, by ascending head.
    pub fn into_reduced<E>(
        mut self,
        image: &Image<E, C>,
        sweep: &mut Sweep,
        watch: &Watch,
    ) -> Result<Vec<Sparse<C>>> {
        let is_reducible = |row: &&Sparse<C>| row.columns.iter().any(|&c| self.at(c).is_some());
        let mut heads: Vec<u32> = self.rows.iter().filter(is_reducible).map(|r| r.head).collect();
        heads.sort_unstable();
        for batch in heads.rchunks(C::ROWS) {
            let number = |head: u32| self.at[head as usize] as usize;
            for (row, &head) in batch.iter().enumerate() {
                let Sparse { columns, values, .. } = &self.rows[number(head)];
                sweep.subtract(columns, values, image.moduli.neg(C::unit(row)), image, watch)?;
            }
            let residual = sweep.run(image, &self, watch)?;
            for (row, &head) in batch.iter().enumerate() {
                let terms = residual.iter().map(|&(column, lanes)| (column, C::pick(lanes, row)));
                let (columns, values) = terms.filter(|term| term.1 != C::default()).unzip();
                self.rows[number(head)] = Sparse { head, columns, values };
            }
        }
        self.rows.sort_unstable_by_key(|row| row.head);
        Ok(self.rows)
    }
}

/// Rows under reduction; zero between uses.
#[derive(Default)]
pub struct Sweep {
    sums: Vec<Sums>,
    frontier: Frontier,
    /// Whether rows fill so many columns that to visit all is cheaper than to keep the frontier.
    dense: bool,
    /// The entries handled so far.
    pub work: usize,
}

impl Sweep {
    fn fit(&mut self, width: usize, watch: &Watch) -> Result<()> {
        if self.sums.is_empty() {
            (self.sums, self.frontier) = (watch.filled(width)?, Frontier::new(width));
        }
        Ok(())
    }

    /// Subtracts a multiple of a line of the matrix.
    pub fn load<E, C: Residue>(
        &mut self,
        line: usize,
        factor: Lanes,
        image: &Image<E, C>,
        watch: &Watch,
    ) -> Result<()> {
        let (values, line) = (image.values(line), image.layout.matrix.line(line));
        self.subtract(&[line.head], values, factor, image, watch)?;
        self.subtract(line.columns, &values[1..], factor, image, watch)
    }

    /// Subtracts the residual of another sweep.
    pub fn load_residual<E>(
        &mut self,
        residual: &Residual,
        image: &Image<E, u32>,
        watch: &Watch,
    ) -> Result<()> {
        self.fit(image.layout.matrix.width(), watch)?;
        let (columns, values): (Vec<u32>, Vec<Lanes>) = residual.iter().copied().unzip();
        self.scatter(&columns, &values, Lanes::unit(0), &image.moduli);
        Ok(())
    }

    fn subtract<E, C: Residue>(
        &mut self,
        columns: &[u32],
        values: &[C],
        factor: Lanes,
        image: &Image<E, C>,
        watch: &Watch,
    ) -> Result<()> {
        self.fit(image.layout.matrix.width(), watch)?;
        vectorised(
            watch.options.portable,
            #[inline(always)]
            || self.scatter(columns, values, factor, &image.moduli),
        );
        watch.tick(columns.len())
    }

    #[inline(always)]
    fn scatter<C: Residue>(&mut self, columns: &[u32], values: &[C], factor: Lanes, m: &Moduli) {
        let (moduli, sums) = (*m, self.sums.as_mut_slice());
        for (&column, value) in columns.iter().zip(values) {
            moduli.subtract(&mut sums[column as usize], factor, value.spread());
        }
        if !self.dense {
            self.frontier.extend(columns);
        }
        self.work += 2 + columns.len();
    }

    /// Reduces what was loaded by the reducers and the pivots.
    pub fn run<E, C: Residue>(
        &mut self,
        image: &Image<E, C>,
        pivots: &Pivots<C>,
        watch: &Watch,
    ) -> Result<Residual> {
        let (matrix, moduli, before) = (image.layout.matrix, &image.moduli, self.work);
        let (mut residual, mut all) = (Vec::new(), 0..self.sums.len() as u32);
        vectorised(
            watch.options.portable,
            #[inline(always)]
            || {
                while let Some(column) = if self.dense { all.next() } else { self.frontier.pop() } {
                    let sums = &mut self.sums[column as usize];
                    if sums.is_blank() {
                        continue;
                    }
                    let value = moduli.reduce(std::mem::take(sums));
                    if value == Lanes::default() {
                        continue;
                    }
                    let (columns, values, factor) = if let Some(line) = matrix.reducer(column) {
                        let factor = image.factor(line, value);
                        (matrix.line(line).columns, &image.values(line)[1..], factor)
                    } else if let Some(pivot) = pivots.at(column) {
                        (&pivot.columns[..], &pivot.values[..], value)
                    } else {
                        residual.push((column, value));
                        continue;
                    };
                    self.scatter(columns, values, factor, moduli);
                    watch.tick(8 + columns.len())?;
                }
                Ok(())
            },
        )?;
        self.dense = self.work - before > 2 * self.sums.len();
        Ok(residual)
    }
}
