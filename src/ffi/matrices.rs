//! The matrices by which the variables act on a quotient.

use std::mem::MaybeUninit;

use super::basis::{computed, freegbz_basis};
use super::boundary::fill;
use super::invariants::{monomials, unless_all};
use super::list::freegbz_list;
use super::number::freegbz_number;
use super::options::{freegbz_options, settings};
use super::proved::create_proved;
use super::status::{freegbz_error, freegbz_status};
use crate::control::Watch;
use crate::error::Result;
use crate::invariants::{Representation, Span, SparseMatrix};
use crate::operations::Answer;

/// A sparse matrix.
pub struct freegbz_matrix(SparseMatrix);

/// The action of the variables on a quotient, or from one of its parts into the next.
pub struct freegbz_representation {
    /// The words and the relations of the source and of the target.
    spans: [(freegbz_list, freegbz_matrix); 2],
    matrices: Vec<freegbz_matrix>,
}

/// A view of an entry that is not zero. Its pointers are borrowed from the matrix.
#[repr(C)]
pub struct freegbz_entry {
    pub row: usize,
    pub column: usize,
    pub value: freegbz_number,
}

/// The matrix of each variable on the quotient, which must be of finite dimension, if `length` is
/// SIZE_MAX. Otherwise the input must be graded, and they map the part of that length, the source,
/// into the next, the target. Over ZZ and ZZ/m the torsion is included. Unproved, the words may be
/// too many, and the matrices may fail a relation.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_multiplication_matrices(
    basis: Option<&freegbz_basis>,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_representation>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        let (basis, options) = (computed(basis)?, settings(options));
        let watch = Watch::new(&options);
        let Answer { value: Representation { source, target, matrices }, proved } =
            basis.multiplication_matrices(unless_all(length), &options)?;
        let span = |Span { words, relations }| -> Result<_> {
            Ok((monomials(basis, words, &watch)?, freegbz_matrix(relations)))
        };
        let matrices = matrices.into_iter().map(freegbz_matrix).collect();
        let value = freegbz_representation { spans: [span(source)?, span(target)?], matrices };
        Ok(Answer { value, proved })
    })
}

/// The words that span the source or the `target`, as monomials, borrowed. They are those that no
/// monic element reduces: over a field, the normal words in their order.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_representation_words(
    representation: Option<&freegbz_representation>,
    target: bool,
) -> Option<&freegbz_list> {
    Some(&representation?.spans[usize::from(target)].0)
}

/// The relations among those words, borrowed: a row for each, and a column for each word. There is
/// no row over a field, and none that only restates the modulus of ZZ/m.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_representation_relations(
    representation: Option<&freegbz_representation>,
    target: bool,
) -> Option<&freegbz_matrix> {
    Some(&representation?.spans[usize::from(target)].1)
}

/// The matrix of a variable x, borrowed; NULL past the last. Row i holds the normal form of w*x,
/// where w is word i of the source. For a left ideal, column i holds that of x*w. Either way the
/// matrices satisfy the relations of the algebra, modulo those of the target.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_representation_matrix(
    representation: Option<&freegbz_representation>,
    variable: usize,
) -> Option<&freegbz_matrix> {
    representation?.matrices.get(variable)
}

/// Releases a representation.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_representation_free(representation: Option<Box<freegbz_representation>>) {
    drop(representation);
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_matrix_rows(matrix: Option<&freegbz_matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.0.rows())
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_matrix_columns(matrix: Option<&freegbz_matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.0.columns())
}

/// The number of entries that are not zero.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_matrix_entry_count(matrix: Option<&freegbz_matrix>) -> usize {
    matrix.map_or(0, |matrix| matrix.0.entry_count())
}

/// Writes views of up to `capacity` of these to `out`, starting at the entry `first`, and returns
/// how many. They ascend by row, and then by column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_matrix_entries(
    matrix: Option<&freegbz_matrix>,
    first: usize,
    out: *mut freegbz_entry,
    capacity: usize,
) -> usize {
    let entries = (first..usize::MAX).map_while(|index| matrix?.0.entry(index));
    let view = |(row, column, c)| freegbz_entry { row, column, value: freegbz_number::view(c) };
    // SAFETY: the host passes room for `capacity` entries.
    unsafe { fill(out, capacity, entries.map(view)) }
}
