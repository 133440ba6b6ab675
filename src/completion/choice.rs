//! The one place where the structure of a problem decides how its rounds are done.

use super::grading::Grading;
use super::guide::{Direct, Guide};
use super::lie::Lie;
use super::method::Method;
use super::multimodular::Multimodular;
use super::scout::Scout;
use crate::coefficients::{
    Extension, ForeignField, GaloisField, Integers, PrimeField, Rationals, ShortField, WideField,
};
use crate::control::Side;
use crate::polynomials::Algebra;
use crate::reduction::Eliminate;

type Choice<R> = Option<Box<dyn Guide<R>>>;

/// What the choice depends on, besides the coefficients.
pub struct Structure<'a> {
    pub algebra: &'a Algebra,
    pub side: Side,
    pub is_graded: bool,
    pub has_degree_bound: bool,
    pub grading: &'a Grading,
    pub method: Method,
}

/// Coefficients that the loop runs over.
pub trait Guided: Eliminate {
    /// The guide that they offer for a problem that admits one.
    fn guide(&self, _of: &Structure) -> Choice<Self> {
        None
    }
}

impl Guided for Integers {}
impl Guided for ForeignField {}
impl Guided for GaloisField {}
impl Guided for ShortField {}
impl Guided for WideField {}

impl Guided for PrimeField {
    fn guide(&self, of: &Structure) -> Choice<Self> {
        of.is_graded.then(|| with_lie_algebra(Box::new(Direct), of))
    }
}

impl Guided for Rationals {
    fn guide(&self, of: &Structure) -> Choice<Self> {
        of.is_graded.then(|| with_lie_algebra(Box::<Multimodular>::default(), of))
    }
}

impl Guided for Extension {
    fn guide(&self, _of: &Structure) -> Choice<Self> {
        Some(Box::new(Scout::new(self.clone())))
    }
}

/// All guides rest on unique normal forms of shorter words, and leave rows out.
pub fn guide<R: Guided>(ring: &R, of: &Structure) -> Choice<R> {
    let keeps_lengths = of.is_graded || of.algebra.order().is_length_compatible();
    let needs_all_rows = of.method.exact || of.method.syzygies || of.method.interreduce;
    (keeps_lengths && of.side == Side::Both && !needs_all_rows).then(|| ring.guide(of)).flatten()
}

fn with_lie_algebra<R: Eliminate>(inner: Box<dyn Guide<R>>, of: &Structure) -> Box<dyn Guide<R>> {
    let order = of.algebra.order();
    let is_by_letters = order.weights.len() == 1 && order.is_length_compatible();
    match is_by_letters && of.algebra.generators().is_empty() && !of.has_degree_bound {
        true => Box::new(Lie::new(inner, of.grading.clone())),
        false => inner,
    }
}
