//! Brings the rows of a matrix into reduced echelon form, modulo its reducers.
//!
//! Exact elimination comes first. Where its work would be many times the size of the matrix, GF(p)
//! and QQ go on with vector arithmetic. The form is unique, so the choice never shows in a result.

mod dense;
mod exact;
mod image;
mod lifting;
mod rank;
mod sweep;
#[cfg(test)]
mod tests;
mod verification;

use super::{Element, Matrix, Origin, Row, System};
use crate::coefficients::{
    Entry, Extension, ForeignField, GaloisField, Int, Integers, PrimeField, Rationals, Residues,
    Ring, ShortField, WideField,
};
use crate::control::{Allowance, Watch};
use crate::error::Result;
pub use exact::residual;

/// What the rows of a matrix add to its reducers.
pub struct Echelon<E> {
    /// By descending leading word, with normalised leads.
    pub elements: Vec<Element<E>>,
    /// Over ZZ, rows with coefficients too long to go on with.
    pub swollen: Vec<Element<E>>,
    /// The origins of tracked rows that became zero.
    pub syzygies: Vec<Origin>,
}

/// What an elimination may do.
#[derive(Clone, Copy)]
pub struct Licence {
    /// Whether it must make no random choice.
    pub exact: bool,
    /// Over ZZ, a row with longer coefficients is combined with no other.
    pub bits: usize,
}

/// A row whose tail is sorted by column, with a lead that its context gives.
#[derive(Clone)]
struct Sparse<E> {
    head: u32,
    columns: Vec<u32>,
    values: Vec<E>,
}

/// A monic row over QQ, as the least common denominator and the numerators of its tail.
type Fractions = (Int, Sparse<Int>);

impl<E> Sparse<E> {
    fn into_element<F>(self, lead: E, matrix: &Matrix<F>) -> Element<E> {
        let entry = |(column, value)| Entry { index: matrix.word(column), value };
        let tail = self.columns.into_iter().zip(self.values).map(entry).collect();
        Element { word: matrix.word(self.head), row: Row { lead, tail, origin: None } }
    }
}

/// Coefficients over which matrices can be reduced.
pub trait Eliminate: Ring + Sized {
    /// Whether [`Self::modular`] exists.
    const MODULAR: bool = false;

    /// The new elements by a randomised method, or `None` if that met with bad luck.
    fn modular(
        &self,
        _matrix: &Matrix<Self::Elem>,
        _watch: &Watch,
    ) -> Result<Option<Vec<Element<Self::Elem>>>> {
        Ok(None)
    }

    /// Over a field, the rows that the reducers and the rows before them do not span. Over GF(p)
    /// some may be missed, with a chance of about 1/p.
    fn independent_rows(
        system: &System<Self>,
        matrix: &Matrix<Self::Elem>,
        watch: &Watch,
    ) -> Result<Vec<usize>> {
        exact::independent_rows(system, matrix, watch)
    }
}

impl Eliminate for Integers {}

impl Eliminate for ForeignField {}

impl Eliminate for Extension {}

impl Eliminate for GaloisField {}

impl Eliminate for ShortField {}

impl Eliminate for WideField {}

impl Eliminate for Residues {}

impl Eliminate for PrimeField {
    const MODULAR: bool = true;

    fn modular(&self, matrix: &Matrix<u32>, watch: &Watch) -> Result<Option<Vec<Element<u32>>>> {
        let layout = image::Layout::new(matrix, watch)?;
        let image = image::Image::of_residues(&layout, self.characteristic(), watch)?;
        let rows = rank::search(&image, rank::Certainty::Final, watch)?.0;
        Ok(Some(rows.into_iter().map(|row| row.into_element(1, matrix)).collect()))
    }

    fn independent_rows(
        system: &System<Self>,
        matrix: &Matrix<u32>,
        watch: &Watch,
    ) -> Result<Vec<usize>> {
        let layout = image::Layout::new(matrix, watch)?;
        let image = image::Image::of_residues(&layout, system.ring.characteristic(), watch)?;
        rank::independent_rows(&image, watch)
    }
}

impl Eliminate for Rationals {
    const MODULAR: bool = true;

    fn modular(
        &self,
        matrix: &Matrix<Self::Elem>,
        watch: &Watch,
    ) -> Result<Option<Vec<Element<Self::Elem>>>> {
        let rows = lifting::lift(&image::Layout::new(matrix, watch)?, watch)?;
        let element = |(lead, row): Fractions| row.into_element(lead, matrix);
        Ok(rows.map(|rows| rows.into_iter().map(element).collect()))
    }
}

impl<R: Eliminate> System<R> {
    pub fn echelon(
        &self,
        matrix: &Matrix<R::Elem>,
        licence: Licence,
        watch: &Watch,
    ) -> Result<Echelon<R::Elem>> {
        // Metered work must make no random choice either.
        let is_exact = licence.exact || Allowance::is_running();
        let mut may_give_up = R::MODULAR && !is_exact && self.trace.derivations().is_empty();
        loop {
            if let Some(echelon) =
                exact::eliminate(self, matrix, (may_give_up, licence.bits), watch)?
            {
                return Ok(echelon);
            }
            if let Some(elements) = self.ring.modular(matrix, watch)? {
                return Ok(Echelon { elements, swollen: Vec::new(), syzygies: Vec::new() });
            }
            may_give_up = false;
        }
    }
}
