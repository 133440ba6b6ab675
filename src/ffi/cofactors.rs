//! Cofactors and syzygies.

use std::mem::MaybeUninit;

use super::algebra::{freegbz_algebra, freegbz_letter, the};
use super::basis::freegbz_basis;
use super::boundary::{cleared, create, fill, guard, handle, required};
use super::list::{freegbz_list, polynomials};
use super::number::freegbz_number;
use super::options::{freegbz_options, settings};
use super::status::{freegbz_error, freegbz_status};
use crate::error::Result;
use crate::polynomials::{Cofactors, Polynomial};

/// A list of sums of two-sided multiples of generators: certificates of membership, or syzygies.
/// In a quotient, their identities hold modulo the relations.
pub struct freegbz_cofactors(pub(super) Vec<Cofactors>);

/// A view of coefficient * left * f * right, where f is the entry `generator` of a list. Its
/// pointers are borrowed from the freegbz_cofactors.
#[repr(C)]
pub struct freegbz_summand {
    pub coefficient: freegbz_number,
    pub left: *const freegbz_letter,
    pub left_length: usize,
    pub generator: usize,
    pub right: *const freegbz_letter,
    pub right_length: usize,
}

fn sum_at(cofactors: Option<&freegbz_cofactors>, sum: usize) -> Option<&Cofactors> {
    cofactors?.0.get(sum)
}

fn map_sums(
    cofactors: Option<&freegbz_cofactors>,
    image: impl FnMut(&Cofactors) -> Result<Polynomial>,
) -> Result<freegbz_list> {
    required(cofactors, "cofactors")?
        .0
        .iter()
        .map(image)
        .collect::<Result<Vec<_>>>()
        .map(Into::into)
}

/// Sets the length of the longest u*e_i*v that the host can hold; the default is SIZE_MAX. Longer
/// cofactors and syzygies are withheld: see freegbz_cofactors_withheld.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_cofactor_bound(
    options: Option<&mut freegbz_options>,
    bound: usize,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || {
        required(options, "options")?.0.cofactor_bound = (bound != usize::MAX).then_some(bound);
        Ok(())
    })
}

/// Asks for the shortest of the trivial syzygies f_i*w*e_j - e_i*w*f_j to be listed too.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_options_set_trivial_syzygies(
    options: Option<&mut freegbz_options>,
    listed: bool,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    guard(error, || {
        required(options, "options")?.0.trivial_syzygies = listed;
        Ok(())
    })
}

/// A basis, and in `cofactors` one sum for each of its elements: Singular's `liftstd`. The
/// syzygies of the generators are computed too, unless `syzygies` is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_lifted_basis(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    basis: Option<&mut MaybeUninit<*mut freegbz_basis>>,
    cofactors: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    syzygies: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let (basis, cofactors, syzygies) = (cleared(basis), cleared(cofactors), cleared(syzygies));
    guard(error, || {
        let (basis, cofactors) = (required(basis, "basis")?, required(cofactors, "cofactors")?);
        let generators = polynomials(generators, "generators")?;
        let lifted =
            the(algebra)?.lifted_basis(generators, syzygies.is_some(), &settings(options))?;
        *basis = handle(lifted.basis.into());
        *cofactors = handle(freegbz_cofactors(lifted.cofactors));
        if let Some(syzygies) = syzygies {
            *syzygies = handle(freegbz_cofactors(lifted.syzygies));
        }
        Ok(())
    })
}

/// Each target as a sum of multiples of the generators. If one has none, the call fails with
/// FREEGBZ_NOT_A_MEMBER, or with FREEGBZ_UNDECIDED if the bound may be the reason.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_lift(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    targets: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let (generators, targets) =
            (polynomials(generators, "generators")?, polynomials(targets, "targets")?);
        the(algebra)?.lift(generators, targets, &settings(options)).map(freegbz_cofactors)
    })
}

/// Syzygies that, with the trivial ones `f_i*w*e_j - e_i*w*f_j`, generate all within the bound.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_syzygies(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let generators = polynomials(generators, "generators")?;
        the(algebra)?.syzygies(generators, &settings(options)).map(freegbz_cofactors)
    })
}

/// The sums of multiples of `generators` that lie in the span of `others`, generated as for
/// freegbz_syzygies.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_modulo(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    others: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_cofactors>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let (generators, others) =
            (polynomials(generators, "generators")?, polynomials(others, "others")?);
        the(algebra)?.modulo(generators, others, &settings(options)).map(freegbz_cofactors)
    })
}

/// The number of sums.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_count(cofactors: Option<&freegbz_cofactors>) -> usize {
    cofactors.map_or(0, |cofactors| cofactors.0.len())
}

/// 0, unless the sum with index `sum` was withheld for exceeding the bound on cofactors. Then it has
/// no summands, and this is a bound within which it can be written and multiplied out.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_withheld(
    cofactors: Option<&freegbz_cofactors>,
    sum: usize,
) -> usize {
    sum_at(cofactors, sum).and_then(Cofactors::withheld).unwrap_or(0)
}

/// The number of summands in the sum with index `sum`; 0 past the end.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_summand_count(
    cofactors: Option<&freegbz_cofactors>,
    sum: usize,
) -> usize {
    sum_at(cofactors, sum).map_or(0, Cofactors::count)
}

/// Writes views of up to `capacity` summands of one sum to `out`, starting at the summand `first`,
/// and returns how many. No two summands differ in the coefficient alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_cofactors_summands(
    cofactors: Option<&freegbz_cofactors>,
    sum: usize,
    first: usize,
    out: *mut freegbz_summand,
    capacity: usize,
) -> usize {
    let Some(sum) = sum_at(cofactors, sum) else { return 0 };
    let views = (first..sum.count()).map(|index| sum.view(index)).map(|summand| freegbz_summand {
        coefficient: freegbz_number::view(summand.coefficient),
        left: summand.left.as_ptr(),
        left_length: summand.left.len(),
        generator: summand.generator,
        right: summand.right.as_ptr(),
        right_length: summand.right.len(),
    });
    // SAFETY: the host passes room for `capacity` summands.
    unsafe { fill(out, capacity, views) }
}

/// Each sum multiplied out in the free algebra.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_expand(
    cofactors: Option<&freegbz_cofactors>,
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let (algebra, generators) = (the(algebra)?, polynomials(generators, "generators")?);
        map_sums(cofactors, |sum| sum.expand(algebra, generators))
    })
}

/// Each sum as an element of a free bimodule, with e_i standing for generator i.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_to_vectors(
    cofactors: Option<&freegbz_cofactors>,
    bimodule: Option<&freegbz_algebra>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || {
        let bimodule = &required(bimodule, "bimodule")?.0;
        map_sums(cofactors, |sum| sum.to_vector(bimodule))
    })
}

/// Releases cofactors.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_cofactors_free(cofactors: Option<Box<freegbz_cofactors>>) {
    drop(cofactors);
}
