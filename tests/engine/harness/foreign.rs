//! QQ and GF(p) as a caller's field, which insists on being used by one thread.

use std::sync::Arc;
use std::thread::{self, ThreadId};

use freegbz::{Field, Integer, Scalar};
use num_traits::Zero;

use crate::checker::{Coefficient, Ring};

pub struct Foreign {
    ring: Ring,
    owner: ThreadId,
}

impl Foreign {
    pub fn new(ring: &Ring) -> Self {
        Self { ring: ring.clone(), owner: thread::current().id() }
    }

    fn element(&self, c: Coefficient) -> Scalar {
        assert_eq!(thread::current().id(), self.owner, "the field is used by another thread");
        Arc::new(self.ring.canonical(&c))
    }
}

pub fn value(a: &Scalar) -> &Coefficient {
    a.downcast_ref().expect("an element of this field")
}

impl Field for Foreign {
    fn integer(&self, n: &Integer) -> Scalar {
        self.element(n.to_string().parse().unwrap())
    }

    fn is_zero(&self, a: &Scalar) -> bool {
        value(a).is_zero()
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.element(value(a) + value(b))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.element(-value(a))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.element(value(a) * value(b))
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        self.element(value(a).recip())
    }

    fn contains(&self, a: &Scalar) -> bool {
        a.is::<Coefficient>()
    }

    /// Over GF(p) the answers mean nothing, which must not show in a result.
    fn denominator(&self, a: &Scalar) -> Option<Scalar> {
        let below = match self.ring {
            Ring::Rationals => value(a).denom().clone(),
            _ => value(a).numer() % 5,
        };
        (below > 1.into()).then(|| self.element(below.into()))
    }
}
