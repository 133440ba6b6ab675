//! Questions that find their own bound, and proofs that can be checked without the engine.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::algebra::{freegbz_algebra, the};
use super::basis::freegbz_membership;
use super::boundary::{answer, required, string};
use super::list::{freegbz_list, polynomials};
use super::options::{freegbz_options, settings};
use super::proved::create_proved;
use super::status::{freegbz_error, freegbz_status};
use super::text::create_text;
use crate::operations::Answer;
use crate::polynomials::Polynomial as freegbz_poly;

/// Whether `f` lies in the ideal or subbimodule with these generators.
///
/// This function and the next three go on, a length at a time, only until the question is settled.
/// A bound in `options` only caps that. With neither a bound nor a limit, they may never return.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_contains(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    f: Option<&freegbz_poly>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<freegbz_membership>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    answer(out, error, || {
        let (generators, f) = (polynomials(generators, "generators")?, required(f, "f")?);
        the(algebra)?.contains(generators, f, &settings(options)).map(Into::into)
    })
}

/// The normal forms of the `targets`. They are `proved` if no higher bound could change any.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_reduce(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    targets: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut freegbz_list>>,
    proved: Option<&mut MaybeUninit<bool>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_proved(out, proved, error, || {
        let generators = polynomials(generators, "generators")?;
        let targets = polynomials(targets, "targets")?;
        let forms = the(algebra)?.reduce(generators, targets, &settings(options))?.normal_forms;
        let proved = forms.iter().all(|form| form.proved);
        Ok(Answer { value: Vec::from_iter(forms.into_iter().map(|form| form.value)), proved })
    })
}

/// A proof that all `targets` are members, as text to be released by freegbz_text_free. It lists
/// steps, each a combination of multiples of generators and earlier steps; the manual's page on
/// proofs has the format. If there is none, the status is FREEGBZ_NOT_A_MEMBER or
/// FREEGBZ_UNDECIDED. A field of yours has no proofs.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_prove(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    targets: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_text((out, "out"), error, || {
        let generators = polynomials(generators, "generators")?;
        the(algebra)?.prove(generators, polynomials(targets, "targets")?, &settings(options))
    })
}

/// A proof that a basis is complete and generates the ideal, with the dimension, and for each of
/// the `targets` that it is a member or that it is none. The list may be empty. If it is not, and
/// the input is graded, the basis need only reach their degree.
#[unsafe(no_mangle)]
pub extern "C" fn freegbz_prove_basis(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    targets: Option<&freegbz_list>,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_text((out, "out"), error, || {
        let generators = polynomials(generators, "generators")?;
        the(algebra)?.prove_basis(generators, polynomials(targets, "targets")?, &settings(options))
    })
}

/// Multiplies a proof out, with no use of the engine or of GMP. `out` receives what it shows, a
/// claim on each line, such as "member: x*y-y*x", to be released by freegbz_text_free. A proof that
/// is wrong, or about other generators, is FREEGBZ_INVALID_INPUT, and the message names the step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn freegbz_check_proof(
    algebra: Option<&freegbz_algebra>,
    generators: Option<&freegbz_list>,
    proof: *const c_char,
    options: Option<&freegbz_options>,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: Option<&mut MaybeUninit<freegbz_error>>,
) -> freegbz_status {
    create_text((out, "out"), error, || {
        let generators = polynomials(generators, "generators")?;
        // SAFETY: the host passes a string.
        let proof = unsafe { string(proof, "proof") }?;
        let claims = the(algebra)?.check_proof(generators, proof, &settings(options))?;
        Ok(claims.iter().map(|claim| format!("{claim}\n")).collect())
    })
}
