//! Quadratic algebras and their duals.

use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::invariants::structure::{Row, inner_options, kernel};
use crate::operations::Basis;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

/// The given relations of a graded quotient up to length 2.
pub(super) struct QuadraticPart {
    /// The free algebra.
    pub algebra: Algebra,
    pub relations: Vec<Polynomial>,
    /// The least length of a given relation that does not follow from these.
    pub further: Option<usize>,
}

impl QuadraticPart {
    pub fn of(basis: &Basis, question: &str, watch: &Watch) -> Result<Self> {
        if !basis.is_graded() {
            return Err(Error::invalid(format!("{question} needs input that is graded by length")));
        }
        let own = basis.algebra();
        let algebra = own.rebuilt(own.domain().clone(), own.ordering().clone(), &[])?;
        let mut relations =
            algebra.non_zero(&[&basis.task.generators, own.relations()].concat())?;
        relations.sort_by_key(Polynomial::length);
        let longer = relations.split_off(relations.partition_point(|f| f.length() <= 2));
        let mut part = Self { algebra, relations, further: None };
        if !longer.is_empty() {
            let mut basis = part.algebra.basis(&part.relations, &inner_options(Some(2), watch))?;
            for alike in longer.chunk_by(|f, g| f.length() == g.length()) {
                basis.extend(&inner_options(Some(alike[0].length()), watch))?;
                if !basis.normal_forms(alike, &watch.remaining())?.iter().all(Polynomial::is_zero) {
                    part.further = Some(alike[0].length());
                    break;
                }
            }
        }
        Ok(part)
    }

    /// The length of a relation that keeps the quotient from being quadratic in its variables.
    pub fn other_length(&self) -> Option<usize> {
        self.relations.first().map(Polynomial::length).filter(|&n| n < 2).or(self.further)
    }

    /// The forms that annihilate the relations, all of which must be of length 2.
    pub fn dual(&self, watch: &Watch) -> Result<Vec<Polynomial>> {
        let (algebra, n) = (&self.algebra, self.algebra.variables());
        watch.reserve(64 * n * n)?;
        let letters = || 0..n as Letter;
        let mut words: Vec<_> = letters().flat_map(|x| letters().map(move |y| [x, y])).collect();
        watch.sort(&mut words, |u, v| algebra.order().compare(u, v))?;
        let column = |word| words.partition_point(|u| algebra.order().compare(u, word).is_lt());
        let mut equations = Vec::new();
        for f in &self.relations {
            watch.tick(256 * f.term_count())?;
            equations.push(f.terms().map(|t| (column(t.word), t.coefficient.clone())).collect());
        }
        let form = |row: Row| {
            watch.tick(64 * row.len())?;
            algebra.polynomial(row.into_iter().map(|(j, c)| (c, words[j])))
        };
        kernel(algebra.domain(), equations, n * n, watch)?.into_iter().map(form).collect()
    }
}

impl Basis {
    /// The relations of the quadratic dual, in the same variables: the forms of length 2 that
    /// annihilate the ideal, if the words are taken as orthonormal. They are in reduced echelon
    /// form.
    ///
    /// The elements of length 2 must generate the ideal, with the relations of the algebra. The
    /// result rests on the generators alone, so it is final at any bound.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::up_to(2);
    /// let plane = algebra.basis(&algebra.parse_list("x*y - y*x")?, &options)?;
    /// assert_eq!(plane.quadratic_dual(&options)?, algebra.parse_list("y*y, x*y + y*x, x*x")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn quadratic_dual(&self, options: &Options) -> Result<Vec<Polynomial>> {
        const QUESTION: &str = "the quadratic dual";
        self.require_two_sided_ideal(QUESTION)?;
        let watch = self.algebra().watch(options);
        let part = QuadraticPart::of(self, QUESTION, &watch)?;
        match part.other_length() {
            Some(length) => Err(Error::invalid(format!(
                "the algebra is not quadratic: it needs a relation of length {length}"
            ))),
            None => part.dual(&watch),
        }
    }
}
