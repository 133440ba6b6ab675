//! Gröbner bases and normal forms.

use std::mem::MaybeUninit;
use std::sync::OnceLock;

use super::algebra::{freegbz_algebra, the};
use super::boundary::{answer, cleared, create, guard, handle, required};
use super::list::{freegbz_list, polynomials};
use super::options::{freegbz_options, freegbz_side, settings};
use super::status::{freegbz_error, freegbz_status};
use crate::control::{Options, Side};
use crate::error::Result;
use crate::operations::{Basis, Membership};
use crate::polynomials::Polynomial as freegbz_poly;

/// A reduced strong Groebner basis up to a length bound, indexed for normal forms.
pub struct freegbz_basis {
    /// Boxed, so that what the lists show stays in place when the handle moves.
    basis: Box<Basis>,
    /// The elements and the relations, from their first use on: a stop must not wait for them.
    lists: OnceLock<[freegbz_list; 2]>,
}

/// The answer to a question of membership.
#[repr(C)]
pub enum freegbz_membership {
    /// The element does not reduce to zero, and no higher bound could change that.
    FREEGBZ_NO = 0,
    /// It reduces to zero.
    FREEGBZ_YES = 1,
    /// It does not, but a higher bound might change that.
    FREEGBZ_UNKNOWN = 2,
}

impl From<Membership> for freegbz_membership {
    fn from(membership: Membership) -> Self {
        match membership {
            Membership::No => Self::FREEGBZ_NO,
            Membership::Yes => Self::FREEGBZ_YES,
            Membership::Unknown => Self::FREEGBZ_UNKNOWN,
        }
    }
}

impl From<Basis> for freegbz_basis {
    fn from(basis: Basis) -> Self {
        Self { basis: Box::new(basis), lists: OnceLock::new() }
    }
}

impl freegbz_basis {
    fn lists(&self) -> Option<&[freegbz_list; 2]> {
        let lend = || {
            let parts = [self.basis.elements(), self.basis.relations()];
            // SAFETY: the basis changes only in `freegbz_basis_extend`, which takes the lists back.
            parts.map(|part| unsafe { freegbz_list::lent(part) })
        };
        // Writing out a partial basis runs the engine, so it needs the guard.
        guard(None, || {
            if self.lists.get().is_none() && self.basis.is_partial() {
                self.basis.write_out(&Options::default())?;
            }
            Ok(_ = self.lists.get_or_init(lend))
        });
        self.lists.get()
    }
}

/// The argument `basis`.
pub fn computed(basis: Option<&freegbz_basis>) -> Result<&Basis> {
    Ok(&required(basis, "basis")?.basis)
}

/// Computes the basis of the ideal or subbimodule with these generators.
///
/// `partial` may be NULL. Otherwise, if cancelling or a limit makes the call fail, it receives a
/// basis of the lengths finished by then, if there is one; in all other cases NULL.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_new(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_basis>>,
    partial: Option<&mut MaybeUninit<*mut freegbz_basis>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let partial = cleared(partial);
    create(out, error, || {
        let basis = the(algebra)?.basis(polynomials(generators, "generators")?, &settings(options));
        basis.map(Into::into).map_err(|mut failure| {
            if let Some(partial) = partial
                && let Some(basis) = failure.take_salvage::<Basis>()
            {
                *partial = handle(basis.into());
            }
            failure
        })
    })
}

/// Takes `elements` for a basis up to the bound of `options`, unchecked and unchanged, to reduce by.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_assume(
    algebra: Option<&freegbz_algebra>,
    elements: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_basis>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let elements = polynomials(elements, "elements")?;
        the(algebra)?.assume_basis(elements, &settings(options)).map(Into::into)
    })
}

/// Goes on to the higher bound of `options`, keeping the work done. After a failure `basis` holds
/// what was finished. Either way, what was borrowed from it is no longer valid.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_extend(
    basis: Option<&mut freegbz_basis>,
    options: Option<&freegbz_options>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || {
        let handle = required(basis, "basis")?;
        handle.lists.take();
        handle.basis.extend(&settings(options))
    })
}

/// Proves the basis right with no randomness. For a computed one, failure is FREEGBZ_INTERNAL.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_certify(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || computed(basis)?.certify(&settings(options)))
}

/// The elements by ascending leading word, borrowed. Those that only restate the relations of a
/// quotient, or the modulus of ZZ/m, are left out. Under an ordering that is not
/// length-compatible, some may be longer than the bound. NULL if there is no memory to write out
/// a partial basis; a later call tries again.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_elements(basis: Option<&freegbz_basis>) -> Option<&freegbz_list> {
    Some(&basis?.lists()?[0])
}

/// The elements that freegbz_basis_elements leaves out, but for the modulus; borrowed.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_relations(basis: Option<&freegbz_basis>) -> Option<&freegbz_list> {
    Some(&basis?.lists()?[1])
}

/// The length up to which all ambiguities are resolved.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_bound(basis: Option<&freegbz_basis>) -> usize {
    basis.map_or(0, |handle| handle.basis.bound())
}

/// The degree up to which they are resolved; SIZE_MAX if the options set no bound on it.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_degree_bound(basis: Option<&freegbz_basis>) -> usize {
    basis.map_or(0, |handle| handle.basis.degree_bound().unwrap_or(usize::MAX))
}

/// Two-sided, left or right.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_side(basis: Option<&freegbz_basis>) -> freegbz_side {
    match basis.map_or(Side::Both, |handle| handle.basis.side()) {
        Side::Both => freegbz_side::FREEGBZ_TWO_SIDED,
        Side::Left => freegbz_side::FREEGBZ_LEFT,
        Side::Right => freegbz_side::FREEGBZ_RIGHT,
    }
}

/// Whether this is proved to be the whole Groebner basis. The first call looks for the proof.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_complete(basis: Option<&freegbz_basis>) -> bool {
    // The first call runs the engine, so it needs the guard. A failure proves nothing.
    let mut is_complete = false;
    guard(None, || computed(basis).map(|basis| is_complete = basis.is_complete()));
    is_complete
}

/// Whether the computation was stopped before the bound that was asked for.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_partial(basis: Option<&freegbz_basis>) -> bool {
    basis.is_some_and(|handle| handle.basis.is_partial())
}

/// Whether the generators are homogeneous, so that a higher bound changes nothing up to this one.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_graded(basis: Option<&freegbz_basis>) -> bool {
    basis.is_some_and(|handle| handle.basis.is_graded())
}

/// The normal form of `f`. Of `options`, only threads and limits count, here and in the next two.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_normal_form(
    basis: Option<&freegbz_basis>,
    f: Option<&freegbz_poly>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let f = std::slice::from_ref(required(f, "f")?);
        Ok(computed(basis)?.normal_forms(f, &settings(options))?.remove(0))
    })
}

/// The normal forms of a list, in its order. One batch is faster than many single calls.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_normal_forms(
    basis: Option<&freegbz_basis>,
    list: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        computed(basis)?
            .normal_forms(polynomials(list, "list")?, &settings(options))
            .map(Into::into)
    })
}

/// Whether `f` lies in the ideal or subbimodule.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_contains(
    basis: Option<&freegbz_basis>,
    f: Option<&freegbz_poly>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<freegbz_membership>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer(out, error, || {
        computed(basis)?.contains(required(f, "f")?, &settings(options)).map(Into::into)
    })
}

/// Releases a basis.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_free(basis: Option<Box<freegbz_basis>>) {
    drop(basis);
}

/// Generators of the same ideal, none of which can be reduced by the others.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_interreduce(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let generators = polynomials(generators, "generators")?;
        the(algebra)?.interreduce(generators, &settings(options)).map(Into::into)
    })
}
