//! Fields with parameters, number fields and finite fields: their definition.
//!
//! Each is the field of fractions of a ring of [`Laurent`] polynomials. With a minimal polynomial
//! the variable of that ring is an algebraic integer, the parameter times a `scale`.

mod algebraic;
mod factors;
mod galois;
mod points;
mod quotient;
mod rows;
mod short;
mod terms;

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use rug::Integer;

use super::is_prime;
use crate::commutative::{LaurentRing, MOST_VARIABLES};
use crate::error::{Error, Result};
use algebraic::Minimal;
pub(crate) use galois::GaloisField;
pub(crate) use points::{Point, Specialisation};
pub(crate) use quotient::Quotient;
pub(crate) use short::ShortField;

/// QQ or GF(p) with parameters, or with one parameter and its minimal polynomial. Without
/// parameters it is GF(p) for a prime of any size. Cloning is cheap.
///
/// Elements that involve a parameter are [`Number`](super::Number)s whose value is
/// [`Foreign`](super::Value::Foreign). They print, and compare by value.
///
/// ```
/// use freegbz::{Algebra, Domain, Extension, Options, Ordering};
///
/// let generic = Extension::new(0, &["q"])?;
/// let minimal = generic.fraction([(1, [2]), (1, [0])], [(1, [0])])?;
/// let gaussian = Domain::from(generic.modulo(&minimal)?);
/// assert_eq!(gaussian.to_string(), "QQ[q]/(q^2+1)");
///
/// let algebra = Algebra::named(gaussian, "x, y", Ordering::degree_left_lex())?;
/// let basis = algebra.basis(&algebra.parse_list("(q+1)*x*y - y*x")?, &Options::up_to(4))?;
/// assert_eq!(algebra.to_text(&basis.elements()[0])?, "x*y+(q-1)/2*y*x");
/// # Ok::<(), freegbz::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension(Arc<Definition>);

struct Definition {
    parameters: Vec<String>,
    ring: LaurentRing,
    minimal: Option<Minimal>,
}

impl Extension {
    /// The rational functions in these parameters. The characteristic is 0 or a prime.
    pub fn new(characteristic: impl Into<Integer>, parameters: &[impl AsRef<str>]) -> Result<Self> {
        let p: Integer = characteristic.into();
        if p != 0 && (p < 0 || !is_prime(&p)) {
            return Err(Error::invalid(format!("the characteristic {p} is not a prime")));
        }
        if parameters.len() > MOST_VARIABLES {
            return Err(Error::invalid(format!(
                "there are more parameters than the limit of {MOST_VARIABLES}"
            )));
        }
        let mut seen = HashSet::new();
        for name in parameters.iter().map(AsRef::as_ref) {
            if name.is_empty() || name.contains(char::is_control) {
                return Err(Error::invalid(format!("{name:?} cannot be the name of a parameter")));
            } else if !seen.insert(name) {
                return Err(Error::invalid(format!("the parameter `{name}` is declared twice")));
            }
        }
        let ring = LaurentRing::new(parameters.len(), p);
        let parameters = parameters.iter().map(|name| name.as_ref().to_owned()).collect();
        Ok(Self(Arc::new(Definition { parameters, ring, minimal: None })))
    }

    /// 0 or a prime.
    pub fn characteristic(&self) -> &Integer {
        &self.ring().characteristic
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    /// Whether there are parameters that can be given values.
    pub(crate) fn is_transcendental(&self) -> bool {
        self.0.minimal.is_none() && !self.parameters().is_empty()
    }

    fn ring(&self) -> &LaurentRing {
        &self.0.ring
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.characteristic() == other.characteristic()
                && self.parameters() == other.parameters()
                && self.minimal_polynomial() == other.minimal_polynomial()
    }
}

impl Eq for Extension {}

impl fmt::Display for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic() {
            p if p.is_zero() => f.write_str("QQ"),
            p => write!(f, "GF({p})"),
        }?;
        match (self.parameters().join(","), self.minimal_polynomial()) {
            (name, Some(minimal)) => write!(f, "[{name}]/{minimal}"),
            (names, None) if names.is_empty() => Ok(()),
            (names, None) => write!(f, "({names})"),
        }
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
