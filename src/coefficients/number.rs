//! A coefficient of any domain.

use std::fmt;
use std::sync::Arc;

use rug::{Integer, Rational};

use super::Scalar;
use crate::commutative::Coefficient;

/// A coefficient: an integer, a fraction, or an element of an [`Extension`](super::Extension) or of
/// a caller's [`Field`](super::Field).
///
/// Elements of a caller's field compare equal only if they are the same object.
#[derive(Clone)]
pub struct Number(Stored);

/// Each value has one form: the first that fits it.
#[derive(Clone)]
enum Stored {
    Small(i64),
    Large(Box<Integer>),
    Fraction(Box<Rational>),
    Foreign(Box<Scalar>),
    Parametric(Box<Own>),
}

/// An element of one of freegbz's own fields, which can be compared and printed.
#[derive(Clone)]
pub(super) struct Own {
    pub value: Scalar,
    pub equals: fn(&Scalar, &Scalar) -> bool,
    pub write: fn(&Scalar, &mut fmt::Formatter<'_>) -> fmt::Result,
}

/// A view of a [`Number`], in the first of these forms that fits it.
#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    /// An integer that fits a machine word.
    Small(i64),
    /// Any other integer.
    Large(&'a Integer),
    /// A fraction in lowest terms.
    Fraction(&'a Rational),
    /// An element of a caller's field, or one that involves a parameter.
    Foreign(&'a Scalar),
}

impl Number {
    /// The value.
    #[inline]
    pub fn value(&self) -> Value<'_> {
        match &self.0 {
            Stored::Small(n) => Value::Small(*n),
            Stored::Large(n) => Value::Large(n),
            Stored::Fraction(q) => Value::Fraction(q),
            Stored::Foreign(a) => Value::Foreign(a),
            Stored::Parametric(own) => Value::Foreign(&own.value),
        }
    }

    /// The value of an image in a caller's field.
    pub(super) fn scalar(&self) -> &Scalar {
        match &self.0 {
            Stored::Foreign(a) => a,
            _ => unreachable!("images in a caller's field are its own elements"),
        }
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        match self.value() {
            Value::Small(n) => Some(n.into()),
            Value::Large(n) => Some(n.clone()),
            _ => None,
        }
    }

    /// The value, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        match self.value() {
            Value::Fraction(q) => Some(q.clone()),
            _ => self.to_integer().map(Rational::from),
        }
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Stored::Small(n))
    }
}

impl From<i32> for Number {
    fn from(n: i32) -> Self {
        i64::from(n).into()
    }
}

impl From<Integer> for Number {
    fn from(n: Integer) -> Self {
        n.to_i64().map_or_else(|| Self(Stored::Large(Box::new(n))), Self::from)
    }
}

impl From<Rational> for Number {
    fn from(q: Rational) -> Self {
        if q.is_integer() {
            q.into_numer_denom().0.into()
        } else {
            Self(Stored::Fraction(Box::new(q)))
        }
    }
}

impl From<Scalar> for Number {
    fn from(a: Scalar) -> Self {
        Self(Stored::Foreign(Box::new(a)))
    }
}

impl From<Own> for Number {
    fn from(own: Own) -> Self {
        Self(Stored::Parametric(Box::new(own)))
    }
}

impl From<Coefficient<'_>> for Number {
    fn from(c: Coefficient<'_>) -> Self {
        match c {
            Coefficient::Small(n) => n.into(),
            Coefficient::Large(n) => n.clone().into(),
        }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        if let (Stored::Parametric(own), Value::Foreign(other)) = (&self.0, other.value()) {
            return (own.equals)(&own.value, other);
        }
        match (self.value(), other.value()) {
            (Value::Small(a), Value::Small(b)) => a == b,
            (Value::Large(a), Value::Large(b)) => a == b,
            (Value::Fraction(a), Value::Fraction(b)) => a == b,
            (Value::Foreign(a), Value::Foreign(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for Number {}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Stored::Small(n) => n.fmt(f),
            Stored::Large(n) => n.fmt(f),
            Stored::Fraction(q) => q.fmt(f),
            Stored::Foreign(_) => f.write_str("(field element)"),
            Stored::Parametric(own) => (own.write)(&own.value, f),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
