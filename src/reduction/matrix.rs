//! Symbolic preprocessing: the matrix of some rows, with a reducer for each reducible word in it.

use std::sync::Mutex;

use super::{Multiple, Reducer, Row, System};
use crate::automaton::Reducibility;
use crate::coefficients::Ring;
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Numbering, Shift, Word};

/// The words that one thread finds reducers for at a time.
const CHUNK: usize = 128;
/// A matrix with this many entries is numbered on all threads, each taking `PIECE` at a time.
const LARGE: usize = 1 << 18;
const PIECE: usize = 1 << 14;
const NONE: u32 = u32::MAX;

/// A row of a matrix: the coefficients of a [`Row`], in other columns.
pub struct Line<'a, E> {
    /// The column of the lead.
    pub head: u32,
    /// The columns of the tail; all come after the head.
    pub columns: &'a [u32],
    pub row: &'a Row<E>,
    pub shift: Shift,
}

/// A [`Line`] whose columns lie in the array of its matrix.
struct Stored<'a, E> {
    head: u32,
    shift: Shift,
    start: usize,
    row: &'a Row<E>,
}

/// A sparse matrix whose columns are words in descending order.
///
/// Its first lines are the rows to be reduced, by descending head. The reducers follow; no two have
/// the same head.
pub struct Matrix<'a, E> {
    words: Vec<Word>,
    lines: Vec<Stored<'a, E>>,
    rows: usize,
    /// The tails of all lines, end to end.
    columns: Vec<u32>,
    /// By column, the line that reduces it.
    reducer_at: Vec<u32>,
}

impl<'a, E: Send + Sync> Matrix<'a, E> {
    pub fn new<R: Ring<Elem = E>>(
        system: &'a System<R>,
        rows: impl Iterator<Item = Multiple<'a, E>>,
        watch: &'a Watch<'a>,
    ) -> Result<Self> {
        let (words, lines, columns, reducer_at) = Default::default();
        let mut matrix = Self { words, lines, rows: 0, columns, reducer_at };
        // Until all words are known, they are numbered in the order of their arrival.
        let mut numbering = Numbering::default();
        matrix.extend(rows, system, &mut numbering, watch)?;
        matrix.rows = matrix.lines.len();

        let mut explored = 0;
        while explored < numbering.words().len() {
            let wave = &numbering.words()[explored..];
            let find = |reducer: &mut Reducer<'a, R>, words: &[Word]| {
                watch.tick(16 * words.len())?;
                let words =
                    words.iter().filter(|&&w| system.reducibility(w) != Reducibility::Normal);
                words.filter_map(|&word| reducer.rewriter(word).transpose()).collect()
            };
            let found: Vec<Vec<_>> =
                watch.map_chunks(wave, CHUNK, || Reducer::new(system, watch), find)?;
            explored += wave.len();
            matrix.extend(found.into_iter().flatten(), system, &mut numbering, watch)?;
        }
        watch.reserve(32 * explored)?;
        let order = system.words.descending(numbering.words(), watch)?;
        matrix.arrange(numbering.words(), &order, watch)?;
        Ok(matrix)
    }

    fn extend<R: Ring<Elem = E>>(
        &mut self,
        mut multiples: impl Iterator<Item = Multiple<'a, E>>,
        system: &System<R>,
        numbering: &mut Numbering,
        watch: &Watch,
    ) -> Result<()> {
        while let Some(Multiple { word, row, shift }) = multiples.next() {
            watch.tick(16 + 4 * row.tail.len())?;
            watch.grow(&mut self.lines, 1)?;
            watch.grow(&mut self.columns, row.tail.len())?;
            numbering.reserve(1 + row.tail.len(), watch)?;
            let (head, start) = (numbering.number(word) as u32, self.columns.len());
            self.lines.push(Stored { head, shift, start, row });
            self.columns.resize(start + row.tail.len(), 0);
            let shifted = system.words.shifter(shift);
            let words = row.tail.iter().map(|entry| shifted(entry.index));
            let places = words.zip(&mut self.columns[start..]);
            numbering.number_all(places, |number, column| *column = number as u32);
            if self.columns.len() >= LARGE && watch.spare_threads() > 0 {
                self.extend_together(&mut multiples, system, numbering, watch)?;
            }
        }
        Ok(())
    }

    /// Adds a further part. Threads look up the words that have a number, as most do by now, and the
    /// others get theirs in the same order as on one thread.
    fn extend_together<R: Ring<Elem = E>>(
        &mut self,
        multiples: &mut dyn Iterator<Item = Multiple<'a, E>>,
        system: &System<R>,
        numbering: &mut Numbering,
        watch: &Watch,
    ) -> Result<()> {
        let (first, start, mut heads) = (self.lines.len(), self.columns.len(), Vec::new());
        let (mut end, mut cuts) = (start, vec![(first, start)]);
        while end - start < start / 8 + 8 * PIECE
            && let Some(Multiple { word, row, shift }) = multiples.next()
        {
            watch.grow(&mut self.lines, 1)?;
            self.lines.push(Stored { head: NONE, shift, start: end, row });
            heads.push(word);
            end += row.tail.len();
            if end - cuts[cuts.len() - 1].1 >= PIECE {
                cuts.push((self.lines.len(), end));
            }
        }
        cuts.push((self.lines.len(), end));
        watch.pad(&mut self.columns, end)?;
        let mut rest = &mut self.columns[start..];
        let part =
            |cut: &[(usize, usize)]| rest.split_off_mut(..cut[1].1 - cut[0].1).map(Mutex::new);
        let parts: Vec<_> = cuts.windows(2).filter_map(part).collect();
        // Each new word with its place among the columns, or with the complement of its line.
        let look_up = |(): &mut (), piece: usize| {
            let (mut part, mut new) = (parts[piece].lock().expect("it is taken once"), Vec::new());
            watch.tick(4 * part.len())?;
            for index in cuts[piece].0..cuts[piece + 1].0 {
                let Stored { shift, start, row, .. } = self.lines[index];
                let (shifted, columns) =
                    (system.words.shifter(shift), &mut part[start - cuts[piece].1..]);
                new.push((heads[index - first], !index));
                for ((entry, column), place) in row.tail.iter().zip(columns).zip(start..) {
                    let word = shifted(entry.index);
                    match numbering.find(word) {
                        Some(number) => *column = number,
                        None => new.push((word, place)),
                    }
                }
            }
            Ok(new)
        };
        for new in watch.spread(end - start > 4 * PIECE, parts.len(), || (), look_up)? {
            watch.tick(4 * new.len())?;
            numbering.reserve(new.len(), watch)?;
            numbering.number_all(new.into_iter(), |number, place| {
                match self.columns.get_mut(place) {
                    Some(column) => *column = number as u32,
                    None => self.lines[!place].head = number as u32,
                }
            });
        }
        Ok(())
    }

    /// Renumbers the columns: `order` lists the old numbers, which index `words`.
    fn arrange(&mut self, words: &[Word], order: &[u32], watch: &Watch) -> Result<()> {
        let mut new = watch.filled(order.len())?;
        self.words.reserve_exact(order.len());
        watch.in_pieces(order.len(), 8, |columns| {
            self.words.extend(order[columns.clone()].iter().map(|&old| words[old as usize]));
            columns.for_each(|column| new[order[column] as usize] = column as u32);
        })?;
        let renumber =
            |part: &mut [u32]| watch.each(part, 2, |column| *column = new[*column as usize]);
        if self.columns.len() < LARGE {
            renumber(&mut self.columns)?;
        } else {
            let parts: Vec<_> = self.columns.chunks_mut(4 * PIECE).map(Mutex::new).collect();
            let task =
                |(): &mut (), i: usize| renumber(&mut parts[i].lock().expect("it is taken once"));
            watch.spread(true, parts.len(), || (), task)?;
        }
        watch.each(&mut self.lines, 4, |line| line.head = new[line.head as usize])?;
        self.lines[..self.rows].sort_by_key(|line| !line.head);
        self.reducer_at = new;
        self.reducer_at.fill(NONE);
        watch.in_pieces(self.lines.len() - self.rows, 4, |piece| {
            for index in self.rows + piece.start..self.rows + piece.end {
                self.reducer_at[self.lines[index].head as usize] = index as u32;
            }
        })
    }
}

impl<E> Matrix<'_, E> {
    pub fn width(&self) -> usize {
        self.words.len()
    }

    /// The number of lines.
    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// The number of non-zero entries.
    pub fn size(&self) -> usize {
        self.lines.len() + self.columns.len()
    }

    pub fn word(&self, column: u32) -> Word {
        self.words[column as usize]
    }

    /// The lines that are to be reduced.
    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.rows
    }

    /// The line that reduces a column.
    #[inline]
    pub fn reducer(&self, column: u32) -> Option<usize> {
        let line = self.reducer_at[column as usize];
        (line != NONE).then_some(line as usize)
    }

    #[inline]
    pub fn line(&self, index: usize) -> Line<'_, E> {
        let Stored { head, shift, start, row } = self.lines[index];
        Line { head, columns: &self.columns[start..start + row.tail.len()], row, shift }
    }
}
