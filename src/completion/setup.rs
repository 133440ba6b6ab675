//! The engine that a task calls for.

use super::Task;
use super::choice::{Guided, Structure, guide};
use super::context::Context;
use super::engine::{Engine, Framed};
use super::frame::Frame;
use super::grading::Grading;
use super::method::Method;
use super::relations::RelationBasis;
use super::state::Completion;
use crate::automaton::RuleId;
use crate::coefficients::{Domain, ForeignField, Int, Integral, PrimeField, WideField};
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Polynomial;
use crate::reduction::System;

impl Task {
    /// An engine that knows the relations of the algebra, and none of the generators yet.
    pub fn engine(&self, method: Method, watch: &Watch) -> Result<Box<dyn Engine>> {
        self.engine_for(self.is_about_vectors(), None, method, watch)
    }

    /// An engine that has the generators queued. It tracks the first `tracked` of them.
    pub fn loaded(&self, method: Method, tracked: usize, watch: &Watch) -> Result<Box<dyn Engine>> {
        let mut engine = self.engine(method, watch)?;
        engine.add(&self.generators, tracked, watch).map(|()| engine)
    }

    /// An engine that knows the relations, for a completion up to this bound or a higher one. It
    /// starts from their basis.
    pub fn engine_up_to(
        &self,
        bound: Option<usize>,
        method: Method,
        watch: &Watch,
    ) -> Result<Box<dyn Engine>> {
        let basis = if method.exact { None } else { self.head_start(bound, watch)? };
        self.engine_for(self.is_about_vectors(), basis.as_deref(), method, watch)
    }

    pub(super) fn engine_for(
        &self,
        vectors: bool,
        basis: Option<&RelationBasis>,
        method: Method,
        watch: &Watch,
    ) -> Result<Box<dyn Engine>> {
        let setting = (vectors, basis, method);
        match self.algebra.domain() {
            Domain::Integers | Domain::IntegersMod(_) => {
                self.over(Integral::<false>, setting, watch)
            }
            Domain::Rationals => self.over(Integral::<true>, setting, watch),
            Domain::PrimeField(p) => self.over(PrimeField::new(*p), setting, watch),
            Domain::Foreign(field) => self.over(ForeignField::new(field.clone()), setting, watch),
            Domain::Extension(field) => {
                let prime = field.parameters().is_empty().then(|| field.characteristic());
                if let Some(ring) = prime.and_then(WideField::new) {
                    self.over(ring, setting, watch)
                } else if let Some(ring) = field.by_tables() {
                    self.over(ring, setting, watch)
                } else if let Some(ring) = field.by_arrays() {
                    self.over(ring, setting, watch)
                } else {
                    self.over(field.clone(), setting, watch)
                }
            }
        }
    }

    fn over<R: Guided>(
        &self,
        ring: R,
        (vectors, basis, method): (bool, Option<&RelationBasis>, Method),
        watch: &Watch,
    ) -> Result<Box<dyn Engine>> {
        let (frame, order) = Frame::new(&self.algebra, self.side, vectors);
        let grading = Grading::new(
            order.letters(),
            self.generators.iter().chain(self.algebra.relations()),
            watch,
        )?;
        let structure = Structure {
            algebra: &self.algebra,
            side: self.side,
            is_graded: self.is_graded,
            has_degree_bound: self.degree_bound.is_some(),
            grading: &grading,
            method,
        };
        let guide = guide(&ring, &structure);
        let system = System::new(ring, order, self.is_graded);
        let mut completion = Completion::new(
            system,
            frame.alphabet,
            grading,
            method,
            Context::new(self.algebra.domain()),
        );
        completion.degree_bound = self.degree_bound.clone();
        completion.guide = guide;
        // ZZ/m is ZZ with one more relation.
        let mut modulus = Polynomial::default();
        if let Domain::IntegersMod(m) = self.algebra.domain() {
            modulus.push(m.clone().into(), &[]);
        }
        let import = |f, system: &System<R>| frame.import((f, true), None, system, watch);
        let mut waiting: Vec<_> = self.algebra.relations().iter().collect();
        if let Some(RelationBasis { elements, level, .. }) = basis {
            let rules = elements.iter().chain([&modulus]).map(|f| import(f, &completion.system));
            let rules = rules.filter_map(Result::transpose).collect::<Result<_>>()?;
            completion.start_with(rules, *level, watch)?;
            waiting.retain(|f| f.length() > *level);
        } else {
            waiting.push(&modulus);
        }
        let mut engine = Framed::new(completion, frame);
        for relation in waiting {
            engine.add_relations(std::slice::from_ref(relation), watch)?;
        }
        Ok(Box::new(engine))
    }

    /// The rules by ascending leading word, but for the modulus of ZZ/m.
    pub fn listed_rules(&self, engine: &dyn Engine, watch: &Watch) -> Result<Vec<RuleId>> {
        let mut rules = engine.ascending(watch)?;
        if let Domain::IntegersMod(m) = self.algebra.domain() {
            let m = Int::from(m.clone());
            rules.retain(|&rule| engine.leads()[rule].coefficient != m);
        }
        Ok(rules)
    }
}
