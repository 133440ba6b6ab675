//! Where a quotient over ZZ departs from the one over QQ: its torsion and its exceptional primes.

use std::collections::HashSet;

use rug::Integer;

use crate::coefficients::{Domain, prime_divisors};
use crate::control::{Options, Side, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis};
use crate::polynomials::Polynomial;
use crate::words::Ordering;

impl Basis {
    /// Over ZZ, a basis of all `f` of which a non-zero integer multiple lies in the ideal or
    /// subbimodule. Modulo that, they are the torsion of the quotient.
    ///
    /// Unproved, the result may generate less; for graded input it is right up to the bound.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&[algebra.polynomial([(4, [0]), (6, [1])])?], &options)?;
    /// let half = algebra.basis(&[algebra.polynomial([(2, [0]), (3, [1])])?], &options)?;
    /// assert_eq!(basis.torsion(&options)?.value, half.elements());
    /// assert_eq!(basis.exceptional_primes(&options)?.value, [2]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn torsion(&self, options: &Options) -> Result<Answer<Vec<Polynomial>>> {
        let watch = self.watch(options)?;
        let rational = self.rational("the torsion", &watch)?;
        let multiple = self.contents().fold(Integer::from(1), |multiple, c| multiple.lcm(&c));
        let multiple = self.algebra().polynomial([(multiple, [])])?;
        let saturated =
            self.algebra().saturate(&self.spanning(), &multiple, &self.settings(&watch))?;
        Ok(Answer { proved: saturated.proved && rational.proved, ..saturated })
    }

    /// Over ZZ, the primes `p` at which the quotient differs from that in characteristic 0: it has
    /// `p`-torsion, or its filtration by length has other dimensions over GF(p) than over QQ. For
    /// graded input these two are the same.
    ///
    /// Unproved, primes may be missing; and for input that is not graded, some may be too many.
    pub fn exceptional_primes(&self, options: &Options) -> Result<Answer<Vec<Integer>>> {
        let (watch, algebra) = (self.watch(options)?, self.algebra());
        let Answer { value: rational, mut proved } =
            self.rational("an exceptional prime", &watch)?;
        if !self.is_graded() && !algebra.order().is_length_compatible() {
            let by_length = Ordering::degree_left_lex();
            let by_length = algebra.rebuilt(Domain::Integers, by_length, algebra.relations())?;
            let basis = self.within(&by_length.word_first()?, &self.spanning(), &watch)?;
            return basis.exceptional_primes(&watch.remaining());
        }
        // The primes sought are those of the torsion in the quotient by the top-degree forms.
        let mut relations = self.top_forms(&[self.relations(), algebra.relations()].concat())?;
        let mut elements = self.top_forms(&self.spanning())?;
        // Over ZZ the relations imply vectors, such as x·e·y from 2x and 3y. As generators of a
        // one-sided module they say less than they should.
        let vectors: Vec<_> = relations.extract_if(.., |f| algebra.is_vector(f)).collect();
        proved &= vectors.is_empty() || self.side() == Side::Both || self.is_graded();
        elements.extend(vectors);
        let mut primes = Vec::new();
        for p in prime_divisors(self.contents(), |work| watch.tick(work))? {
            let small = p.to_u32().filter(|&p| p < 1 << 31);
            let field = small.map_or_else(|| Domain::IntegersMod(p.clone()), Domain::PrimeField);
            let top = algebra.rebuilt(field.clone(), algebra.ordering().clone(), &relations)?;
            let differs = rational.differs(&self.within(&top, &elements, &watch)?, &watch)?;
            proved &= differs.proved;
            if differs.value && proved && !self.is_graded() && !self.is_complete() {
                // Top forms that are still missing might kill this torsion.
                let certain = Answer { value: true, proved: true };
                proved = rational.differs(&self.over(field, &watch)?, &watch)? == certain;
            }
            primes.extend(differs.value.then_some(p));
        }
        Ok(Answer { value: primes, proved })
    }

    fn contents(&self) -> impl Iterator<Item = Integer> {
        self.leads().map(|(f, _)| self.lead_content(f))
    }

    /// The basis over QQ. It is marked as proved if it is complete and has no leading word that
    /// this one lacks. Then the quotient is free once the leading coefficients are inverted, since
    /// the normal words span it and are independent over QQ; so no other prime matters.
    fn rational(&self, question: &str, watch: &Watch) -> Result<Answer<Basis>> {
        let domain = self.algebra().domain();
        if !matches!(domain, Domain::Integers) {
            return Err(Error::invalid(format!(
                "{question} is defined over ZZ, not over {domain}"
            )));
        }
        self.require_quotient()?;
        let value = self.over(Domain::Rationals, watch)?;
        let known: HashSet<_> = self.factors().into_iter().collect();
        let same = value.is_complete() && value.factors().iter().all(|word| known.contains(word));
        Ok(Answer { proved: same, value })
    }

    fn top_forms(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let top = |f: &Polynomial| {
            let length = f.length();
            let terms = f.terms().filter(|term| term.word.len() == length);
            self.algebra().polynomial(terms.map(|term| (term.coefficient.clone(), term.word)))
        };
        polynomials.iter().map(top).collect()
    }

    /// Whether two bases over fields have different Hilbert series.
    fn differs(&self, other: &Basis, watch: &Watch) -> Result<Answer<bool>> {
        if self.is_complete() && other.is_complete() && self.factors() == other.factors() {
            return Ok(Answer { value: false, proved: true });
        }
        let length = self.bound().min(other.bound());
        let ours = self.hilbert_function(length, &watch.remaining())?;
        let theirs = other.hilbert_function(length, &watch.remaining())?;
        if ours.value != theirs.value || !self.is_complete() || !other.is_complete() {
            let value = ours.value != theirs.value;
            return Ok(Answer { value, proved: value && ours.proved && theirs.proved });
        }
        let series = |basis: &Basis| basis.hilbert_series(&watch.remaining());
        Ok(Answer { value: series(self)?.value != series(other)?.value, proved: true })
    }
}
