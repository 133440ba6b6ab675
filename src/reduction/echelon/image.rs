//! The coefficients of a matrix modulo primes.

use rustc_hash::FxHashMap;

use crate::coefficients::Int;
use crate::coefficients::lanes::{LANES, Lanes, Moduli, Residue, vectorised};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Matrix, Row};

/// Where the coefficients of each line lie in an array that holds every row of a matrix once.
pub struct Layout<'a, E> {
    pub matrix: &'a Matrix<'a, E>,
    pub rows: Vec<&'a Row<E>>,
    /// By line: the number of its row, and the place of its lead. The tail follows.
    places: Vec<(usize, usize)>,
    length: usize,
}

impl<'a, E> Layout<'a, E> {
    pub fn new(matrix: &'a Matrix<'a, E>, watch: &Watch) -> Result<Self> {
        let (mut rows, mut length, mut known) = (Vec::new(), 0, FxHashMap::default());
        watch.reserve(64 * matrix.height())?;
        let mut place = |line| {
            let row = matrix.line(line).row;
            *known.entry(std::ptr::from_ref(row)).or_insert_with(|| {
                let start = length;
                length += 1 + row.tail.len();
                rows.push(row);
                (rows.len() - 1, start)
            })
        };
        let mut places = Vec::with_capacity(matrix.height());
        watch.in_pieces(matrix.height(), 16, |lines| places.extend(lines.map(&mut place)))?;
        Ok(Self { matrix, rows, places, length })
    }

    /// The array of all coefficients, each mapped by `f`.
    #[inline(always)]
    pub fn map<T>(&self, watch: &Watch, f: impl Fn(&E) -> T) -> Result<Vec<T>> {
        let mut values = Vec::new();
        watch.grow(&mut values, self.length)?;
        for row in &self.rows {
            watch.tick(16 * (1 + row.tail.len()))?;
            values.push(f(&row.lead));
            for entry in &row.tail {
                values.push(f(&entry.value));
            }
        }
        Ok(values)
    }

    /// The place of a line's lead in such an array.
    #[inline(always)]
    pub fn start(&self, line: usize) -> usize {
        self.places[line].1
    }
}

/// A matrix modulo one prime or eight, none of which divides the lead of a reducer.
pub struct Image<'a, E, C> {
    pub layout: &'a Layout<'a, E>,
    pub moduli: Moduli,
    values: Vec<C>,
    /// By row, the inverse of its lead; empty if all reducers are monic.
    inverses: Vec<C>,
}

impl<E, C: Residue> Image<'_, E, C> {
    /// The lead of a line, and then its tail.
    #[inline(always)]
    pub fn values(&self, line: usize) -> &[C] {
        &self.values[self.layout.start(line)..]
    }

    /// The multiple of a reducer whose lead is `value`.
    #[inline(always)]
    pub fn factor(&self, line: usize, value: Lanes) -> Lanes {
        match self.inverses.get(self.layout.places[line].0) {
            Some(inverse) => self.moduli.mul(value, inverse.spread()),
            None => value,
        }
    }
}

impl<'a> Image<'a, u32, u32> {
    /// A matrix over GF(p) as it is.
    pub fn of_residues(layout: &'a Layout<'a, u32>, p: u32, watch: &Watch) -> Result<Self> {
        let values = layout.map(watch, |&value| value)?;
        Ok(Self { layout, moduli: Moduli::new([p; LANES]), values, inverses: Vec::new() })
    }
}

impl<'a, C: Residue> Image<'a, Int, C> {
    /// An integer matrix modulo primes of 31 bits, unless one divides the lead of a row.
    /// `limbs` is the length of the longest entry.
    pub fn of_integers(
        layout: &'a Layout<'a, Int>,
        (primes, limbs): (C, usize),
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let moduli = Moduli::new(primes.spread());
        let powers = moduli.powers(limbs);
        let values = vectorised(
            watch.options.portable,
            #[inline(always)]
            || {
                layout.map(
                    watch,
                    #[inline(always)]
                    |value| C::pick(moduli.of_integer(value, &powers), 0),
                )
            },
        )?;
        let mut image = Self { layout, moduli, values, inverses: Vec::new() };
        let monic = layout.rows.iter().all(|row| row.lead.is_one());
        Ok((monic || image.invert_leads().is_some()).then_some(image))
    }

    /// Montgomery's trick: one inversion, and three products for each row.
    fn invert_leads(&mut self) -> Option<()> {
        let (moduli, mut product, mut start) = (&self.moduli, [1; LANES], 0);
        for row in &self.layout.rows {
            self.inverses.push(C::pick(product, 0));
            product = moduli.mul(product, self.values[start].spread());
            start += 1 + row.tail.len();
        }
        let mut inverse = moduli.inverse(C::pick(product, 0))?.spread();
        for (row, before) in self.layout.rows.iter().zip(&mut self.inverses).rev() {
            start -= 1 + row.tail.len();
            *before = C::pick(moduli.mul(inverse, before.spread()), 0);
            inverse = moduli.mul(inverse, self.values[start].spread());
        }
        Some(())
    }
}
