//! Products, the centre and the homology of a quotient.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::basis::{computed, freegbz_basis, freegbz_membership};
use super::boundary::{create, required};
use super::integers::freegbz_integers;
use super::invariants::unless_all;
use super::list::freegbz_list;
use super::options::{freegbz_options, settings};
use super::proved::create_proved;
use super::status::{freegbz_error, freegbz_status};
use super::text::create_text;
use crate::invariants::Koszul;
use crate::polynomials::Polynomial as freegbz_poly;

/// Whether an algebra is Koszul.
#[repr(C)]
pub struct freegbz_koszul {
    /// A yes and a no are proved.
    pub answer: freegbz_membership,
    /// After a no, Tor with this index is not zero in the `degree`, which is higher. Otherwise 0.
    pub step: usize,
    /// If the answer is unknown, the resolution is linear up to this degree. After a yes, 0.
    pub degree: usize,
}

/// The normal form of f * g, which is never written out in the free algebra. Modulo a right ideal,
/// g acts on the class of f; modulo a left ideal, f acts on that of g. Unproved, a higher bound may
/// reduce the result further.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_product(
    basis: Option<&freegbz_basis>,
    f: Option<&freegbz_poly>,
    g: Option<&freegbz_poly>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        computed(basis)?.product(required(f, "f")?, required(g, "g")?, &settings(options))
    })
}

/// Likewise, the normal form of a power of `f`.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_power(
    basis: Option<&freegbz_basis>,
    f: Option<&freegbz_poly>,
    exponent: u64,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_poly>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        computed(basis)?.power(required(f, "f")?, exponent, &settings(options))
    })
}

/// A basis of the central elements up to a `length`, or of all if that is SIZE_MAX and the
/// dimension is finite. It is in reduced echelon form. Over ZZ and ZZ/m it generates them as a
/// group.
///
/// The commutators are one letter longer than the elements. Unproved, each element is central, but
/// some may be missing or dependent.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_centre(
    basis: Option<&freegbz_basis>,
    length: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        computed(basis)?.centre(unless_all(length), &settings(options))
    })
}

/// The minimal Betti numbers of a graded algebra over a field K, in `steps` + 1 rows one after
/// another. Entry j of row i is the dimension of Tor_i(K, K) in degree j, for j up to `degree`. The
/// degree is the length if that grades the input, and else the first weight of the ordering.
///
/// Every entry is final. Unproved, the rows end early, at the last degree that the basis settles.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_betti_numbers(
    basis: Option<&freegbz_basis>,
    steps: usize,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_integers>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        let table = computed(basis)?.betti_numbers(steps, degree, &settings(options))?;
        Ok(table.map(|rows| rows.into_iter().flatten().collect::<freegbz_integers>()))
    })
}

/// The relations of the quadratic dual, in the same variables. The elements of length 2 must
/// generate the ideal. The result rests on the generators alone, so it is final at any bound.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_quadratic_dual(
    basis: Option<&freegbz_basis>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create(out, error, || computed(basis)?.quadratic_dual(&settings(options)).map(Into::into))
}

/// Whether the quotient, which must be graded by length and over a field, is Koszul. The search for
/// a witness goes up to `degree`, or as far as the basis is final. `reason` receives the answer and
/// its proof in a sentence, to be released by freegbz_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_basis_is_koszul(
    basis: Option<&freegbz_basis>,
    degree: usize,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<freegbz_koszul>>,
    reason: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_text((reason, "reason"), error, || {
        let out = required(out, "out")?;
        let found = computed(basis)?.is_koszul(degree, &settings(options))?;
        let (answer, step, degree) = match found {
            Koszul::Yes(_) => (freegbz_membership::FREEGBZ_YES, 0, 0),
            Koszul::No { step, degree } => (freegbz_membership::FREEGBZ_NO, step, degree),
            Koszul::Unknown { degree } => (freegbz_membership::FREEGBZ_UNKNOWN, 0, degree),
        };
        out.write(freegbz_koszul { answer, step, degree });
        Ok(found.to_string())
    })
}
