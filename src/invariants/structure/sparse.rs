//! Matrices as lists of their non-zero entries.

use crate::coefficients::Number;
use crate::control::Watch;
use crate::error::Result;

/// A matrix that holds only its non-zero entries. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SparseMatrix {
    columns: usize,
    entries: Vec<(usize, Number)>,
    /// Where each row ends in `entries`.
    ends: Vec<usize>,
}

impl SparseMatrix {
    /// One that has no rows yet.
    pub(super) fn new(columns: usize) -> Self {
        Self { columns, entries: Vec::new(), ends: Vec::new() }
    }

    /// Adds a row, whose entries may come in any order.
    pub(super) fn push(&mut self, mut row: Vec<(usize, Number)>, watch: &Watch) -> Result<()> {
        watch.tick(16 + 32 * row.len())?;
        watch.grow(&mut self.entries, row.len())?;
        row.sort_unstable_by_key(|entry| entry.0);
        self.entries.append(&mut row);
        self.ends.push(self.entries.len());
        Ok(())
    }

    pub(super) fn transposed(self, watch: &Watch) -> Result<Self> {
        watch.reserve(2 * size_of_val(&self.entries[..]))?;
        let mut rows: Vec<Vec<_>> = watch.filled(self.columns)?;
        for (i, j, c) in self.entries() {
            watch.tick(16)?;
            rows[j].push((i, c.clone()));
        }
        let mut transposed = Self::new(self.rows());
        rows.into_iter().try_for_each(|row| transposed.push(row, watch))?;
        Ok(transposed)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.ends.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entries of a row with their columns, which ascend. Panics if there is no such row.
    pub fn row(&self, index: usize) -> &[(usize, Number)] {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.entries[start..self.ends[index]]
    }

    /// The number of non-zero entries.
    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }

    /// The entry at this place of [`Self::entries`].
    pub(crate) fn entry(&self, index: usize) -> Option<(usize, usize, &Number)> {
        let (column, c) = self.entries.get(index)?;
        Some((self.ends.partition_point(|&end| end <= index), *column, c))
    }

    /// The row, the column and the value of each non-zero entry, a row at a time.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Number)> {
        (0..self.rows()).flat_map(|i| self.row(i).iter().map(move |(j, c)| (i, *j, c)))
    }
}
