//! The statement of a problem: its algebra, its side and its generators. Names are no part of it.

use super::items::foreign;
use super::{Decoder, Encoder};
use crate::coefficients::{Domain, Extension};
use crate::completion::Task;
use crate::control::Side;
use crate::control::checkpoint::damaged;
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::{Direction, Generator, ModuleOrdering, Ordering};

const SIDES: [Side; 3] = [Side::Both, Side::Left, Side::Right];
const DIRECTIONS: [Direction; 2] = [Direction::Left, Direction::Right];
const MODULE_ORDERINGS: [ModuleOrdering; 4] = [
    ModuleOrdering::PositionDescending,
    ModuleOrdering::PositionAscending,
    ModuleOrdering::TermDescending,
    ModuleOrdering::TermAscending,
];

impl Encoder {
    fn choice<T: PartialEq>(&mut self, value: T, all: &[T]) -> &mut Self {
        self.put(all.iter().position(|known| *known == value).expect("all are listed"))
    }

    fn domain(&mut self, domain: &Domain) -> Result<()> {
        match domain {
            Domain::Integers => self.put("ZZ"),
            Domain::Rationals => self.put("QQ"),
            Domain::PrimeField(p) => self.put("GF").put(p),
            Domain::IntegersMod(m) => self.put("ZZ/").integer(m),
            Domain::Foreign(_) => return Err(foreign()),
            Domain::Extension(field) => {
                let (p, minimal) = (field.characteristic(), field.minimal_polynomial());
                self.put("extension").integer(p).put(field.parameters()).put(minimal.is_some());
                let free = Domain::Extension(Extension::new(p.clone(), field.parameters())?);
                return minimal.map_or(Ok(()), |minimal| self.number(minimal, &free));
            }
        };
        Ok(())
    }

    fn algebra(&mut self, algebra: &Algebra) -> Result<()> {
        self.domain(algebra.domain())?;
        let generators = algebra.generators().iter().map(|e| (e.symbol, e.position));
        self.put(algebra.variables()).put(algebra.ordering().weights());
        self.choice(algebra.ordering().direction(), &DIRECTIONS).put(Vec::from_iter(generators));
        self.choice(algebra.module_ordering(), &MODULE_ORDERINGS);
        self.polynomials(algebra.relations(), algebra)
    }
}

impl Decoder<'_> {
    fn choice<T: Copy>(&mut self, all: &[T]) -> Result<T> {
        all.get(self.get::<usize>()?).copied().ok_or_else(|| damaged("a choice is unknown"))
    }

    fn domain(&mut self) -> Result<Domain> {
        Ok(match self.get::<&str>()? {
            "ZZ" => Domain::Integers,
            "QQ" => Domain::Rationals,
            "GF" => Domain::PrimeField(self.get()?),
            "ZZ/" => Domain::IntegersMod(self.integer()?),
            "extension" => {
                let free = Extension::new(self.integer()?, &self.get::<Vec<&str>>()?)?;
                Domain::Extension(match self.get()? {
                    true => free.modulo(&self.number(&Domain::Extension(free.clone()))?)?,
                    false => free,
                })
            }
            _ => return Err(damaged("the coefficients are unknown")),
        })
    }

    fn algebra(&mut self) -> Result<Algebra> {
        let (domain, variables) = (self.domain()?, self.get()?);
        let ordering = Ordering::weighted(self.get()?, self.choice(&DIRECTIONS)?);
        let generators = self.get::<Vec<(i32, u32)>>()?.into_iter();
        let generators = generators.map(|(symbol, position)| Generator { symbol, position });
        let free = Algebra::new(domain, variables, ordering)?
            .bimodule_on(generators.collect(), self.choice(&MODULE_ORDERINGS)?)?;
        free.quotient(&self.polynomials(&free)?)
    }

    fn task(&mut self, algebra: &Algebra) -> Result<Task> {
        let side = self.choice(&SIDES)?;
        Task::new(algebra, &self.polynomials(algebra)?, side)
    }
}

impl Task {
    /// Equal problems have equal bytes.
    pub(crate) fn problem(&self) -> Result<Vec<u8>> {
        let mut out = Encoder::default();
        out.algebra(&self.algebra)?;
        out.choice(self.side, &SIDES).polynomials(&self.generators, &self.algebra)?;
        Ok(out.finish())
    }

    pub(crate) fn of_problem(problem: &[u8]) -> Result<Self> {
        let mut input = Decoder::new(problem);
        let algebra = input.algebra()?;
        input.task(&algebra)
    }

    /// Likewise for a problem that must be one in this algebra.
    pub(crate) fn of_problem_in(problem: &[u8], algebra: &Algebra) -> Result<Self> {
        let mut expected = Encoder::default();
        expected.algebra(algebra)?;
        let cause = "it belongs to another algebra: the coefficients, letters, ordering or relations differ";
        let rest =
            problem.strip_prefix(&expected.finish()[..]).ok_or_else(|| Error::invalid(cause))?;
        Decoder::new(rest).task(algebra)
    }
}
