//! The one place where the structure of a problem decides how its rounds are done.

use super::grading::Grading;
use super::guide::{Direct, Guide};
use super::lie::Lie;
use super::method::Method;
use super::multimodular::Multimodular;
use super::scout::Scout;
use super::task::Task;
use crate::coefficients::{
    Extension, ForeignField, GaloisField, Integers, PrimeField, Rationals, ShortField, WideField,
};
use crate::control::Side;
use crate::reduction::Eliminate;

type Choice<R> = Option<Box<dyn Guide<R>>>;

/// Coefficients that the loop runs over.
pub trait Guided: Eliminate {
    /// The guide that they offer for a task that admits one.
    fn guide(&self, _task: &Task, _grading: &Grading) -> Choice<Self> {
        None
    }
}

impl Guided for Integers {}
impl Guided for ForeignField {}
impl Guided for GaloisField {}
impl Guided for ShortField {}
impl Guided for WideField {}

impl Guided for PrimeField {
    fn guide(&self, task: &Task, grading: &Grading) -> Choice<Self> {
        task.is_graded.then(|| with_lie_algebra(Box::new(Direct), task, grading))
    }
}

impl Guided for Rationals {
    fn guide(&self, task: &Task, grading: &Grading) -> Choice<Self> {
        task.is_graded.then(|| with_lie_algebra(Box::<Multimodular>::default(), task, grading))
    }
}

impl Guided for Extension {
    fn guide(&self, _: &Task, _: &Grading) -> Choice<Self> {
        Some(Box::new(Scout::new(self.clone())))
    }
}

/// All guides rest on unique normal forms of shorter words, and leave rows out.
pub fn guide<R: Guided>(ring: &R, task: &Task, method: Method, grading: &Grading) -> Choice<R> {
    let is_bounded = task.keeps_lengths() && task.side == Side::Both;
    let needs_all_rows = method.exact || method.syzygies || method.interreduce;
    (is_bounded && !needs_all_rows).then(|| ring.guide(task, grading)).flatten()
}

fn with_lie_algebra<R: Eliminate>(
    inner: Box<dyn Guide<R>>,
    task: &Task,
    grading: &Grading,
) -> Box<dyn Guide<R>> {
    let order = task.algebra.order();
    let is_by_letters = order.weights.len() == 1 && order.is_length_compatible();
    match is_by_letters && task.algebra.generators().is_empty() && task.degree_bound.is_none() {
        true => Box::new(Lie::new(inner, grading.clone())),
        false => inner,
    }
}
