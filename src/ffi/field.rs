//! A field whose arithmetic is a table of C functions.

use std::any::Any;
use std::ffi::c_void;
use std::ptr;
use std::sync::Arc;

use rug::Integer;

use super::boundary::{mpz_srcptr, required};
use crate::coefficients::{Domain, Field, Scalar};
use crate::error::{Error, Result};

/// The arithmetic of an exact field, such as QQ(q) or GF(p^n).
///
/// An element is any `void *`, NULL included. Each function gets `context` first, leaves the
/// values of its arguments as they are, and returns a new element that the library will `release`.
/// They are called only from within the library's functions, the `_free` ones too, on the calling
/// thread. Two tables with the same `context` and `release` are taken for the same field.
#[repr(C)]
pub struct freegbz_field {
    /// `sizeof(freegbz_field)`, so that later versions can add members.
    pub size: usize,
    pub context: *mut c_void,
    /// The image of an integer.
    pub integer: Option<unsafe extern "C" fn(context: *mut c_void, n: mpz_srcptr) -> *mut c_void>,
    pub copy: Option<unsafe extern "C" fn(context: *mut c_void, a: *mut c_void) -> *mut c_void>,
    pub release: Option<unsafe extern "C" fn(context: *mut c_void, a: *mut c_void)>,
    pub is_zero: Option<unsafe extern "C" fn(context: *mut c_void, a: *mut c_void) -> bool>,
    pub add: Option<
        unsafe extern "C" fn(context: *mut c_void, a: *mut c_void, b: *mut c_void) -> *mut c_void,
    >,
    pub neg: Option<unsafe extern "C" fn(context: *mut c_void, a: *mut c_void) -> *mut c_void>,
    pub mul: Option<
        unsafe extern "C" fn(context: *mut c_void, a: *mut c_void, b: *mut c_void) -> *mut c_void,
    >,
    /// Never called with zero.
    pub inverse: Option<unsafe extern "C" fn(context: *mut c_void, a: *mut c_void) -> *mut c_void>,
    /// Called last, once no handle uses the field any more. May be NULL.
    pub finish: Option<unsafe extern "C" fn(context: *mut c_void)>,
}

/// Further functions of a `freegbz_field`, under the same rules. They make it faster, and each
/// may be NULL.
#[repr(C)]
#[derive(Default)]
pub struct freegbz_shortcuts {
    /// `sizeof(freegbz_shortcuts)`, so that later versions can add members. Set those that you do
    /// not know to zero, as an initializer does.
    pub size: usize,
    /// `sum + a*b`. It takes over `sum`, which is neither `a` nor `b`, and may return it changed.
    pub add_product: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            sum: *mut c_void,
            a: *mut c_void,
            b: *mut c_void,
        ) -> *mut c_void,
    >,
    /// For the fractions of a ring, such as QQ(q) of polynomials. Returns false if `a` lies in the
    /// ring; otherwise sets `*out` to its least denominator, a new element. Nearly all sums and
    /// products are then of the ring's elements.
    pub denominator: Option<
        unsafe extern "C" fn(context: *mut c_void, a: *mut c_void, out: *mut *mut c_void) -> bool,
    >,
}

/// A copy of a table in which no function is missing.
struct Table(freegbz_field, freegbz_shortcuts);

// SAFETY: the engine calls a `Field` and drops its elements on the calling thread only: see
// `Algebra::watch`. Whether the table bears several calling threads is up to the host that
// supplies both.
unsafe impl Send for Table {}
// SAFETY: as for `Send`.
unsafe impl Sync for Table {}

/// Calls a function of a [`Table`].
macro_rules! call {
    ($table:expr, $function:ident $(, $argument:expr)*) => {{
        let Table(table, _) = &*$table;
        let function = table.$function.expect("the table was checked");
        // SAFETY: the host vouches for its functions, and the arguments are its own elements.
        unsafe { function(table.context $(, $argument)*) }
    }};
}

impl Drop for Table {
    fn drop(&mut self) {
        if self.0.finish.is_some() {
            call!(self, finish);
        }
    }
}

/// An element that the library owns.
struct Element {
    raw: *mut c_void,
    table: Arc<Table>,
}

// SAFETY: the pointer is only ever passed to its table, so the argument for `Table` covers it.
unsafe impl Send for Element {}
// SAFETY: as for `Send`.
unsafe impl Sync for Element {}

impl Drop for Element {
    fn drop(&mut self) {
        call!(self.table, release, self.raw);
    }
}

struct HostField(Arc<Table>);

impl HostField {
    fn own(&self, raw: *mut c_void) -> Scalar {
        Arc::new(Element { raw, table: self.0.clone() })
    }
}

impl Field for HostField {
    fn integer(&self, n: &Integer) -> Scalar {
        self.own(call!(self.0, integer, n.as_raw()))
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        call!(self.0, is_zero, raw(a))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.own(call!(self.0, add, raw(a), raw(b)))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.own(call!(self.0, neg, raw(a)))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.own(call!(self.0, mul, raw(a), raw(b)))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        self.own(call!(self.0, inverse, raw(a)))
    }

    fn contains(&self, a: &Scalar) -> bool {
        let identity = |Table(table, _): &Table| (table.context, table.release.map(|f| f as usize));
        a.downcast_ref::<Element>().is_some_and(|a| identity(&a.table) == identity(&self.0))
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        let Table(table, shortcuts) = &*self.0;
        let Some(add_product) = shortcuts.add_product else {
            *sum = self.add(sum, &self.mul(a, b));
            return;
        };
        // SAFETY: the host vouches for its function, and nothing else refers to the first element.
        let add_to = |owned| unsafe { add_product(table.context, owned, raw(a), raw(b)) };
        match Arc::get_mut(sum).and_then(|sum| sum.downcast_mut::<Element>()) {
            Some(sum) => sum.raw = add_to(sum.raw),
            None => *sum = self.own(add_to(call!(self.0, copy, raw(sum)))),
        }
    }

    fn denominator(&self, a: &Scalar) -> Option<Scalar> {
        let (Table(table, shortcuts), mut out) = (&*self.0, ptr::null_mut());
        // SAFETY: the host vouches for its function, and `a` is its own element.
        unsafe { shortcuts.denominator?(table.context, raw(a), &raw mut out) }
            .then(|| self.own(out))
    }
}

/// The host's pointer for an element.
pub fn raw(a: &Scalar) -> *mut c_void {
    a.downcast_ref::<Element>().map_or(ptr::null_mut(), |a| a.raw)
}

/// A copy of one of the host's elements.
///
/// # Safety
/// If `domain` is a field of the host's, `a` is an element of it.
pub unsafe fn copy(domain: &Domain, a: *mut c_void) -> Result<Scalar> {
    if let Domain::Foreign(field) = domain
        && let Some(field) = (&**field as &dyn Any).downcast_ref::<HostField>()
    {
        return Ok(field.own(call!(field.0, copy, a)));
    }
    Err(Error::invalid(format!("an element of a caller's field does not lie in {domain}")))
}

/// A copy of a table whose first member is its size.
///
/// # Safety
/// `table` is NULL or points to as many bytes as that member says.
unsafe fn sized<T>(table: *const T, name: &str) -> Result<T> {
    // SAFETY: the size comes first, and nothing else is read unless it is large enough.
    unsafe {
        let size = *required(table.cast::<usize>().as_ref(), name)?;
        if size < size_of::<T>() {
            return Err(Error::invalid(format!("`size` is {size}, not sizeof(freegbz_{name})")));
        }
        Ok(table.read())
    }
}

/// The domain with this arithmetic.
///
/// # Safety
/// Each table is NULL or points to as many bytes as its first member says, and its functions work
/// as described.
pub unsafe fn domain(
    table: *const freegbz_field,
    shortcuts: *const freegbz_shortcuts,
) -> Result<Domain> {
    // SAFETY: the caller's promise.
    let (table, shortcuts) = unsafe {
        let given = (!shortcuts.is_null()).then(|| sized(shortcuts, "shortcuts"));
        (sized(table, "field")?, given.transpose()?.unwrap_or_default())
    };
    required(table.integer, "integer")?;
    required(table.copy, "copy")?;
    required(table.release, "release")?;
    required(table.is_zero, "is_zero")?;
    required(table.add, "add")?;
    required(table.neg, "neg")?;
    required(table.mul, "mul")?;
    required(table.inverse, "inverse")?;
    Ok(Domain::Foreign(Arc::new(HostField(Arc::new(Table(table, shortcuts))))))
}
