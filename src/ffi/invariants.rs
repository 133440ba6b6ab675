//! Invariants of a quotient.

use std::mem::MaybeUninit;

use rug::Integer;

use super::basis::{computed, freegbz_basis};
use super::boundary::{guard, required};
use super::integers::freegbz_integers;
use super::list::freegbz_list;
use super::options::{freegbz_options, settings};
use super::proved::{answer_proved, create_finite, create_proved};
use super::status::{freegbz_error, freegbz_status};
use crate::control::Watch;
use crate::error::Result;
use crate::invariants::AbelianGroup;
use crate::operations::{Answer, Basis};
use crate::words::Letter;

/// Properties of the free algebra modulo the leading words of an ideal. Each one that holds passes
/// to the quotient by the ideal itself; one that fails proves nothing about that quotient.
#[repr(C)]
pub struct freegbz_properties {
    pub left_noetherian: bool,
    pub right_noetherian: bool,
    /// Ascending chains of two-sided ideals stop.
    pub weakly_noetherian: bool,
    pub prime: bool,
    pub semiprime: bool,
    /// SIZE_MAX if it is infinite. It bounds that of the quotient.
    pub global_dimension: usize,
}

/// Which members of a freegbz_properties are proved for the quotient by the ideal itself.
#[repr(C)]
#[derive(Default)]
pub struct freegbz_proofs {
    pub left_noetherian: bool,
    pub right_noetherian: bool,
    pub weakly_noetherian: bool,
    pub prime: bool,
    pub semiprime: bool,
    /// A finite value is proved as an upper bound, and SIZE_MAX as the value.
    pub global_dimension: bool,
}

pub fn unless_all(length: usize) -> Option<usize> {
    (length != usize::MAX).then_some(length)
}

/// The dimension of the quotient, as a list of one entry; NULL if it is infinite.
///
/// Here and below, the quotient is the algebra modulo the ideal or, if the algebra has a bimodule,
/// that modulo the subbimodule. Dimensions, words and series over ZZ are those of the quotient
/// tensored with QQ; over ZZ/m they need a monic basis. Unproved, they are upper bounds.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_dimension(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_finite(out, proved, error, || {
        let dimension = computed(basis)?.dimension(&settings(options))?;
        Ok(dimension.map(|finite| finite.map(|n| [n].into_iter().collect())))
    })
}

/// The normal words of one `length`, or all of them if that is SIZE_MAX, as monomials sorted by
/// length; NULL if they are infinitely many.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_normal_words(
    basis: Option<&freegbz_basis>,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_finite(out, proved, error, || {
        let (basis, options) = (computed(basis)?, settings(options));
        let watch = Watch::new(&options);
        let Answer { value, proved } = basis.normal_words(unless_all(length), &options)?;
        let value = value.map(|words| monomials(basis, words, &watch)).transpose()?;
        Ok(Answer { value, proved })
    })
}

/// The normal words of one `degree`, as freegbz_basis_weighted_hilbert_function counts them.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_weighted_normal_words(
    basis: Option<&freegbz_basis>,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        let (basis, options) = (computed(basis)?, settings(options));
        let watch = Watch::new(&options);
        let Answer { value, proved } = basis.weighted_normal_words(degree, &options)?;
        Ok(Answer { value: monomials(basis, value, &watch)?, proved })
    })
}

pub fn monomials(basis: &Basis, words: Vec<Vec<Letter>>, watch: &Watch) -> Result<freegbz_list> {
    let monomial = |word| watch.tick(256).and_then(|()| basis.algebra().polynomial([(1, word)]));
    words.into_iter().map(monomial).collect::<Result<Vec<_>>>().map(Into::into)
}

/// The Gelfand-Kirillov dimension of the quotient; SIZE_MAX if it is infinite. Under an ordering
/// such as lp the normal words may grow more slowly than the quotient, which leaves it unproved.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_gk_dimension(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<usize>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer_proved(out, proved, error, || {
        Ok(computed(basis)?.gk_dimension(&settings(options))?.map(|d| d.unwrap_or(usize::MAX)))
    })
}

/// The properties of the algebra of leading words of a two-sided ideal, over QQ in place of ZZ.
/// `proved` is set only if all of them are proved for the quotient by the ideal itself.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_properties(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<freegbz_properties>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer_proved(out, proved, error, || {
        Ok(computed(basis)?.properties(&settings(options))?.map(|found| freegbz_properties {
            left_noetherian: found.left_noetherian,
            right_noetherian: found.right_noetherian,
            weakly_noetherian: found.weakly_noetherian,
            prime: found.prime,
            semiprime: found.semiprime,
            global_dimension: found.global_dimension.unwrap_or(usize::MAX),
        }))
    })
}

/// The same properties, each with its own proof. A yes passes from the leading words to the
/// quotient; a no only for an ideal that words generate, or by a theorem on graded algebras.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_ring_properties(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<freegbz_properties>>,
    proved: Option<&mut MaybeUninit<freegbz_proofs>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    let proved = proved.map(|proved| proved.write(freegbz_proofs::default()));
    guard(error, || {
        let (out, proved) = (required(out, "out")?, required(proved, "proved")?);
        let found = computed(basis)?.ring_properties(&settings(options))?;
        out.write(freegbz_properties {
            left_noetherian: found.left_noetherian.value,
            right_noetherian: found.right_noetherian.value,
            weakly_noetherian: found.weakly_noetherian.value,
            prime: found.prime.value,
            semiprime: found.semiprime.value,
            global_dimension: found.global_dimension_bound.value.unwrap_or(usize::MAX),
        });
        *proved = freegbz_proofs {
            left_noetherian: found.left_noetherian.proved,
            right_noetherian: found.right_noetherian.proved,
            weakly_noetherian: found.weakly_noetherian.proved,
            prime: found.prime.proved,
            semiprime: found.semiprime.proved,
            global_dimension: found.global_dimension_bound.proved,
        };
        Ok(())
    })
}

/// Whether the quotient, over its own coefficients, is zero. A yes is always proved.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_trivial(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<bool>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer_proved(out, proved, error, || computed(basis)?.is_trivial(&settings(options)))
}

/// Whether the quotient by a two-sided ideal is commutative. A yes is always proved.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_commutative(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<bool>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer_proved(out, proved, error, || computed(basis)?.is_commutative(&settings(options)))
}

/// Over ZZ or ZZ/m, the additive group of the quotient: of its part of one `degree` if the input is
/// graded, or of all of it if that is SIZE_MAX. NULL says that it is not finitely generated.
///
/// The list holds pairs d, k that each stand for k summands ZZ/d: first 0 and the rank, then the
/// invariant factors, each dividing the next. Unproved, the true group is a quotient of this one.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_additive_group(
    basis: Option<&freegbz_basis>,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_finite(out, proved, error, || {
        let group = computed(basis)?.additive_group(unless_all(degree), &settings(options))?;
        Ok(group.map(|finite| finite.map(pairs)))
    })
}

/// That group for the part of one `degree`, if the ordering's first weight vector grades the input.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_weighted_additive_group(
    basis: Option<&freegbz_basis>,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        Ok(computed(basis)?.weighted_additive_group(degree, &settings(options))?.map(pairs))
    })
}

fn pairs(AbelianGroup { rank, torsion }: AbelianGroup) -> freegbz_integers {
    let torsion = torsion.into_iter().flat_map(|(d, count)| [d, count.into()]);
    [Integer::new(), rank].into_iter().chain(torsion).collect()
}

/// Over ZZ, a basis of all f of which a non-zero integer multiple lies in the ideal or subbimodule.
/// Unproved, it may generate less.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_torsion(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || computed(basis)?.torsion(&settings(options)))
}

/// Over ZZ, the primes p at which the quotient has torsion, or has other dimensions by length over
/// GF(p) than over QQ. Unproved, some may be missing or, unless the input is graded, too many.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_exceptional_primes(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        Ok(computed(basis)?
            .exceptional_primes(&settings(options))?
            .map(freegbz_integers::from_iter))
    })
}

/// Over a field with parameters, pairwise coprime polynomials in these, each as a constant of the
/// algebra. Wherever none vanishes, the basis specialises to that of the specialised generators.
/// Unproved, this holds up to the bound, if the input is graded or the ordering compares lengths
/// first.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_exceptional_values(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        let basis = computed(basis)?;
        let Answer { value, proved } = basis.exceptional_values(&settings(options))?;
        let constants = value.into_iter().map(|c| basis.algebra().polynomial([(c, [])]));
        Ok(Answer { value: constants.collect::<Result<Vec<_>>>()?, proved })
    })
}
