//! Sparse linear algebra over any domain, done by the engine.
//!
//! Columns become words of one length. The reduced basis of the rows up to that length is then
//! their reduced echelon form: Hermite's over ZZ, and Howell's over ZZ/m.

use crate::coefficients::{Domain, Number};
use crate::control::{Options, Side, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Letter, Ordering};

/// Non-zero entries with their columns.
pub type Row = Vec<(usize, Number)>;

/// Columns are written in this base. One more letter starts each word, so that none overlap.
const BASE: usize = 15;

/// The reduced echelon form. Each row of it ascends by column, and so starts with its pivot; the
/// pivots descend.
pub fn echelon(domain: &Domain, rows: Vec<Row>, watch: &Watch) -> Result<Vec<Row>> {
    let Some(last) = rows.iter().flatten().map(|entry| entry.0).max() else {
        return Ok(Vec::new());
    };
    let algebra = Algebra::new(domain.clone(), BASE + 1, Ordering::degree_left_lex())?;
    let mut word = vec![BASE as Letter; 2 + last.max(1).ilog(BASE) as usize];
    let bound = Some(word.len());
    let mut polynomials = Vec::with_capacity(rows.len());
    for mut row in rows.into_iter().filter(|row| !row.is_empty()) {
        watch.tick(64 + 64 * row.len())?;
        row.sort_unstable_by_key(|entry| entry.0);
        let mut f = Polynomial::with_capacity(row.len(), row.len() * word.len());
        for (mut column, c) in row {
            for digit in word[1..].iter_mut().rev() {
                (*digit, column) = ((column % BASE) as Letter, column / BASE);
            }
            f.push(c, &word);
        }
        polynomials.push(f);
    }
    let basis = algebra.basis(&polynomials, &inner_options(bound, watch))?;
    let column = |word: &[Letter]| word[1..].iter().fold(0, |n, &x| n * BASE + usize::from(x));
    let row = |f: &Polynomial| {
        watch.tick(32 * f.term_count())?;
        Ok(f.terms().map(|term| (column(term.word), term.coefficient.clone())).collect())
    };
    basis.elements().iter().map(row).collect()
}

/// The limits of a call, for a basis that is only a step of it.
pub fn inner_options(bound: Option<usize>, watch: &Watch) -> Options {
    Options { bound, side: Side::Both, primitive: false, progress: None, ..watch.remaining() }
}

/// The solutions of homogeneous equations, in the reduced echelon form in which the highest column
/// leads. Each starts with its pivot, and the pivots ascend.
pub fn kernel(
    domain: &Domain,
    equations: Vec<Row>,
    unknowns: usize,
    watch: &Watch,
) -> Result<Vec<Row>> {
    let (equations, one) = (echelon(domain, equations, watch)?, domain.one());
    watch.reserve(unknowns.saturating_mul(128))?;
    if domain.is_field() || equations.iter().all(|row| row[0].1 == one) {
        // The unknowns without a pivot are free.
        let mut solutions: Vec<Row> = (0..unknowns).map(|j| vec![(j, one.clone())]).collect();
        for row in equations {
            watch.tick(32 * row.len())?;
            solutions[row[0].0].clear();
            row[1..].iter().for_each(|(j, c)| solutions[*j].push((row[0].0, domain.neg(c))));
        }
        solutions.retain(|solution| !solution.is_empty());
        return Ok(solutions);
    }
    // Each unknown's column, followed by a unit vector that records what it is combined with.
    let (count, last) = (equations.len(), equations.len() + unknowns - 1);
    let mut rows: Vec<Row> = (0..unknowns).map(|j| vec![(last - j, one.clone())]).collect();
    for (i, equation) in equations.into_iter().enumerate() {
        equation.into_iter().for_each(|(j, c)| rows[j].push((i, c)));
    }
    let records = echelon(domain, rows, watch)?.into_iter().filter(|row| row[0].0 >= count);
    Ok(records.map(|row| row.into_iter().map(|(j, c)| (last - j, c)).collect()).collect())
}
