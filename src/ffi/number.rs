//! Coefficients as they cross the boundary: views that the other side copies.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr;

use rug::integer::Order;
use rug::{Integer, Rational};

use super::boundary::{array, choice, mpz_srcptr, required};
use super::field;
use crate::coefficients::{Domain, Number, Quotient, Value};
use crate::error::{Error, Result};

/// Which members of a freegbz_number hold its value.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum freegbz_number_kind {
    /// The integer `value`.
    FREEGBZ_SMALL = 0,
    /// The integer `numerator`.
    FREEGBZ_LARGE = 1,
    /// The fraction `numerator`/`denominator`.
    FREEGBZ_FRACTION = 2,
    /// The `element` of a freegbz_field.
    FREEGBZ_FOREIGN = 3,
    /// An `element` that involves a parameter; freegbz_fraction_of gives its terms.
    FREEGBZ_PARAMETRIC = 4,
}
use freegbz_number_kind::*;

/// A view of a coefficient; `{.value = 3}` is 3.
///
/// Going in, any kind that the domain can map will do, and fractions need not be reduced. Coming
/// out, it has the first kind that fits, fractions are in lowest terms with a positive
/// denominator, residues lie in 0..m-1, and the pointers are borrowed from the term's owner.
#[repr(C)]
pub struct freegbz_number {
    pub kind: MaybeUninit<freegbz_number_kind>,
    pub value: MaybeUninit<i64>,
    pub numerator: MaybeUninit<mpz_srcptr>,
    pub denominator: MaybeUninit<mpz_srcptr>,
    pub element: MaybeUninit<*mut c_void>,
}

impl freegbz_number {
    /// A view that is valid as long as `number` stays where it is.
    #[inline]
    pub fn view(number: &Number) -> Self {
        let (none, no_element) = (ptr::null(), ptr::null_mut());
        let (kind, value, numerator, denominator, element) = match number.value() {
            Value::Small(n) => (FREEGBZ_SMALL, n, none, none, no_element),
            Value::Large(n) => (FREEGBZ_LARGE, 0, n.as_raw(), none, no_element),
            Value::Fraction(q) => {
                (FREEGBZ_FRACTION, 0, q.numer().as_raw(), q.denom().as_raw(), no_element)
            }
            Value::Foreign(a) => match Quotient::of(number) {
                Some(own) => {
                    (FREEGBZ_PARAMETRIC, 0, none, none, ptr::from_ref(own).cast_mut().cast())
                }
                None => (FREEGBZ_FOREIGN, 0, none, none, field::raw(a)),
            },
        };
        Self {
            kind: MaybeUninit::new(kind),
            value: MaybeUninit::new(value),
            numerator: MaybeUninit::new(numerator),
            denominator: MaybeUninit::new(denominator),
            element: MaybeUninit::new(element),
        }
    }

    /// A copy of the value, mapped into `domain`.
    ///
    /// # Safety
    /// The members that `kind` names are set; pointers among them are NULL or valid.
    pub unsafe fn read(&self, domain: &Domain) -> Result<Number> {
        let kinds =
            [FREEGBZ_SMALL, FREEGBZ_LARGE, FREEGBZ_FRACTION, FREEGBZ_FOREIGN, FREEGBZ_PARAMETRIC];
        // SAFETY: each arm reads only the members of its kind.
        let number = unsafe {
            let numerator = || integer(self.numerator.assume_init(), "numerator");
            match choice(&self.kind, &kinds, "kind of number")? {
                FREEGBZ_SMALL => self.value.assume_init().into(),
                FREEGBZ_LARGE => numerator()?.into(),
                FREEGBZ_FRACTION => {
                    fraction(numerator()?, integer(self.denominator.assume_init(), "denominator")?)?
                }
                FREEGBZ_FOREIGN => field::copy(domain, self.element.assume_init())?.into(),
                FREEGBZ_PARAMETRIC => {
                    required(self.element.assume_init().cast::<Quotient>().as_ref(), "element")?
                        .clone()
                        .into()
                }
            }
        };
        domain.image(number)
    }
}

fn fraction(numerator: Integer, denominator: Integer) -> Result<Number> {
    if denominator.is_zero() {
        return Err(Error::invalid("a fraction has the denominator 0"));
    }
    Ok(Rational::from((numerator, denominator)).into())
}

/// Copies the limbs of an integer that belongs to the host's GMP.
///
/// # Safety
/// `n` is NULL or points to an initialized `mpz_t`.
unsafe fn integer(n: mpz_srcptr, name: &str) -> Result<Integer> {
    // SAFETY: the caller's promise; an `mpz_t` has as many limbs as its size says.
    let (size, limbs) = unsafe {
        let n = required(n.as_ref(), name)?;
        (n.size, array(n.d.as_ptr(), n.size.unsigned_abs() as usize, name)?)
    };
    let magnitude = Integer::from_digits(limbs, Order::Lsf);
    Ok(if size < 0 { -magnitude } else { magnitude })
}
