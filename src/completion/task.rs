//! The statement of a computation, and the engine that it calls for.

use super::engine::{Engine, Framed};
use super::frame::Frame;
use super::grading::Grading;
use super::rounds::{Completion, Method};
use crate::coefficients::{Domain, ForeignField, Integral, PrimeField};
use crate::control::{Side, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::reduction::{Eliminate, System};
use crate::words::DegreeBound;

/// Generators of an ideal or a subbimodule, as elements of `algebra`.
#[derive(Clone)]
pub struct Task {
    pub algebra: Algebra,
    pub side: Side,
    pub generators: Vec<Polynomial>,
    /// Whether all generators and relations are homogeneous in length.
    pub is_graded: bool,
    pub degree_bound: Option<DegreeBound>,
    /// Whether a subbimodule is meant, even if no generator shows it.
    pub is_in_bimodule: bool,
}

impl Task {
    pub fn new(algebra: &Algebra, generators: &[Polynomial], side: Side) -> Result<Self> {
        let generators = generators.iter().map(|f| Ok(algebra.adopt(f)?.into_owned()));
        let generators: Vec<_> = generators.collect::<Result<_>>()?;
        let is_graded =
            generators.iter().chain(algebra.relations()).all(Polynomial::is_homogeneous);
        let algebra = algebra.clone();
        Ok(Self { algebra, side, generators, is_graded, degree_bound: None, is_in_bimodule: false })
    }

    pub fn lengths(&self) -> Vec<usize> {
        self.generators.iter().map(Polynomial::length).collect()
    }

    /// Whether this is about a subbimodule. Generators outside the bimodule then act on it.
    pub fn is_about_vectors(&self) -> bool {
        self.is_in_bimodule
            || self.generators.iter().any(|f| self.algebra.is_vector(f))
            || self.generators.iter().all(Polynomial::is_zero)
    }

    /// An engine that knows the relations of the algebra, and none of the generators yet.
    pub fn engine(&self, method: Method, watch: &Watch) -> Result<Box<dyn Engine>> {
        match self.algebra.domain() {
            Domain::Integers | Domain::IntegersMod(_) => {
                self.over(Integral::<false>, method, watch)
            }
            Domain::Rationals => self.over(Integral::<true>, method, watch),
            Domain::PrimeField(p) => self.over(PrimeField::new(*p), method, watch),
            Domain::Foreign(field) => self.over(ForeignField::new(field.clone()), method, watch),
        }
    }

    /// An engine that has the generators queued. It tracks the first `tracked` of them.
    pub fn loaded(&self, method: Method, tracked: usize, watch: &Watch) -> Result<Box<dyn Engine>> {
        let mut engine = self.engine(method, watch)?;
        engine.add(&self.generators, tracked, watch).map(|()| engine)
    }

    fn over<R: Eliminate>(
        &self,
        ring: R,
        method: Method,
        watch: &Watch,
    ) -> Result<Box<dyn Engine>> {
        let (frame, order) = Frame::new(&self.algebra, self.side, self.is_about_vectors());
        let grading = Grading::new(
            order.letters(),
            self.generators.iter().chain(self.algebra.relations()),
            watch,
        )?;
        let system = System::new(ring, order, self.is_graded);
        let mut completion = Completion::new(system, frame.alphabet, grading, method);
        completion.degree_bound = self.degree_bound.clone();
        let mut engine = Framed::new(completion, frame);
        engine.add_relations(self.algebra.relations(), watch)?;
        if let Domain::IntegersMod(m) = self.algebra.domain() {
            // ZZ/m is ZZ with one more relation.
            let mut modulus = Polynomial::default();
            modulus.push(m.clone().into(), &[]);
            engine.add_relations(&[modulus], watch)?;
        }
        Ok(Box::new(engine))
    }
}
