//! Quotients `I : c` and saturations `I : c^∞` by a central element.

use rug::Integer;

use super::{Answer, Basis, Membership};
use crate::coefficients::coprime_base;
use crate::control::{Options, Side, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

impl Algebra {
    /// A basis, up to the bound, of `I : c`: all `f` such that `c·f` lies in the ideal or
    /// subbimodule `I`. This is Singular's `quotient`.
    ///
    /// `c` must be central, as an integer is. For a two-sided ideal, central modulo `I` will do.
    /// Unproved, the result lies between `I` and `I : c`; for graded input it is right up to the
    /// bound. A one-sided submodule needs [`Options::free_module`].
    ///
    /// Polynomials beside vectors act on the bimodule, and the result holds the quotients of both
    /// the ideal and the subbimodule.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex())?;
    /// let times_x = |n| algebra.polynomial([(n, [0])]);
    /// let two = algebra.polynomial([(2, [])])?;
    /// let options = Options::up_to(5);
    /// assert_eq!(algebra.colon(&[times_x(12)?], &two, &options)?.value, [times_x(6)?]);
    /// assert_eq!(algebra.saturate(&[times_x(12)?], &two, &options)?.value, [times_x(3)?]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn colon(
        &self,
        generators: &[Polynomial],
        c: &Polynomial,
        options: &Options,
    ) -> Result<Answer<Vec<Polynomial>>> {
        self.check_divisor(c)?;
        self.divided(generators, &self.watch(options), |chain| {
            let mut proved = true;
            for (factor, exponent) in chain.factors(c)? {
                for _ in 0..exponent {
                    let grown = chain.divide(&factor)?;
                    proved &= grown.proved;
                    if !grown.value {
                        break;
                    }
                }
            }
            Ok(proved)
        })
    }

    /// A basis, up to the bound, of `I : c^∞`, the union of all `I : c^k`. The rest is as for
    /// [`Self::colon`], except that an unproved result may fall short within the bound even for
    /// graded input, unless `c` is a constant.
    pub fn saturate(
        &self,
        generators: &[Polynomial],
        c: &Polynomial,
        options: &Options,
    ) -> Result<Answer<Vec<Polynomial>>> {
        self.check_divisor(c)?;
        self.divided(generators, &self.watch(options), |chain| {
            let factors = chain.factors(c)?;
            loop {
                // The chain never leaves I : c^∞, so it is enough to prove that it has stopped.
                let (mut grown, mut proved) = (false, true);
                for (factor, _) in &factors {
                    let step = chain.divide(factor)?;
                    grown |= step.value;
                    proved &= step.proved;
                }
                if !grown {
                    return Ok(proved);
                }
            }
        })
    }

    fn check_divisor(&self, c: &Polynomial) -> Result<()> {
        match self.is_vector(&*self.adopt(c)?) {
            true => Err(Error::invalid("cannot divide by an element of the bimodule")),
            false => Ok(()),
        }
    }

    /// The basis of what `grow` makes of the generators; it says whether that is proved.
    ///
    /// Polynomials beside vectors generate I ⊕ N, where N is a bimodule over the quotient by I.
    /// The two grow apart.
    fn divided(
        &self,
        generators: &[Polynomial],
        watch: &Watch,
        grow: impl Fn(&mut Chain) -> Result<bool>,
    ) -> Result<Answer<Vec<Polynomial>>> {
        let (vectors, polynomials): (Vec<_>, Vec<_>) =
            self.non_zero(generators)?.into_iter().partition(|f| self.is_vector(f));
        let ring = self.bimodule(0, self.module_ordering())?;
        if vectors.is_empty() || polynomials.is_empty() {
            let algebra = if polynomials.is_empty() { self } else { &ring };
            let mut chain = Chain::new(algebra, [vectors, polynomials].concat(), watch)?;
            let proved = grow(&mut chain)?;
            return Ok(Answer { value: chain.basis.elements().to_vec(), proved });
        }
        if watch.options.side != Side::Both {
            return Err(Error::invalid("polynomials beside vectors need a two-sided ideal"));
        }
        let modulo_ideal = self.quotient(&polynomials)?;
        let (mut generators, mut proved) = (Vec::new(), true);
        for (algebra, part) in [(&modulo_ideal, vectors), (&ring, polynomials)] {
            let mut chain = Chain::new(algebra, part, watch)?;
            proved &= grow(&mut chain)?;
            generators.append(&mut chain.generators);
        }
        let value = self.basis(&generators, &watch.remaining())?.elements().to_vec();
        Ok(Answer { value, proved })
    }
}

/// An ideal or subbimodule that grows by division.
struct Chain<'a> {
    algebra: &'a Algebra,
    watch: &'a Watch<'a>,
    /// The generators of the free module: 1, or those of the bimodule.
    free: Vec<Polynomial>,
    generators: Vec<Polynomial>,
    basis: Basis,
}

impl<'a> Chain<'a> {
    fn new(algebra: &'a Algebra, generators: Vec<Polynomial>, watch: &'a Watch) -> Result<Self> {
        let free = algebra.free_generators(&generators, watch.options.side, watch.options)?;
        let basis = algebra.basis(&generators, &watch.remaining())?;
        Ok(Self { algebra, watch, free, generators, basis })
    }

    /// `c` as a product of powers of central elements. Integers are split where that is easy,
    /// since modulo a prime every basis is monic, which [`Self::divide`] needs for its proof.
    fn factors(&self, c: &Polynomial) -> Result<Vec<(Polynomial, u32)>> {
        let c = self.algebra.adopt(c)?.into_owned();
        let constant = c.lead().filter(|_| c.length() == 0 && !self.algebra.domain().is_field());
        let Some(n) = constant.and_then(|term| term.coefficient.to_integer()) else {
            self.check_central(&c)?;
            return Ok(vec![(c, 1)]);
        };
        let power = |p: Integer| {
            let exponent = n.clone().remove_factor(&p).1;
            Ok((self.algebra.polynomial([(p, [])])?, exponent))
        };
        coprime_base([n.clone()]).into_iter().map(power).collect()
    }

    fn check_central(&self, c: &Polynomial) -> Result<()> {
        let algebra = self.algebra;
        let zero;
        let basis = if algebra.generators().is_empty() && self.basis.side() == Side::Both {
            &self.basis
        } else {
            let mut options = self.watch.remaining();
            options.side = Side::Both;
            zero = algebra.bimodule(0, algebra.module_ordering())?.basis(&[], &options)?;
            &zero
        };
        for x in 0..algebra.variables() as Letter {
            let variable = algebra.polynomial([(1, [x])])?;
            let commutator =
                algebra.sub(&algebra.mul(c, &variable)?, &algebra.mul(&variable, c)?)?;
            let (kind, verdict) = match basis.contains(&commutator, &self.watch.remaining())? {
                Membership::Yes => continue,
                Membership::No => (ErrorKind::InvalidInput, "is not central: it does not commute"),
                Membership::Unknown => {
                    (ErrorKind::Undecided, "is not known at this bound to commute")
                }
            };
            return Err(Error::new(kind, format!("the divisor {verdict} with variable {x}")));
        }
        Ok(())
    }

    /// Replaces I by I : c, and says whether it has grown.
    ///
    /// Since c is central, Σ u·c·v lies in I exactly when Σ u·v lies in I : c. The trivial
    /// syzygies, which completion leaves out, give only elements of I.
    fn divide(&mut self, c: &Polynomial) -> Result<Answer<bool>> {
        let (algebra, bound) = (self.algebra, self.watch.options.bound);
        let sum = self.sum_with_syzygies(c)?;
        let syzygies = sum.syzygies(self.free.len(), self.watch)?;
        let quotients = syzygies.iter().map(|syzygy| {
            self.watch.tick(256 * syzygy.count())?;
            syzygy.expand(algebra, &self.free)
        });
        let quotients = quotients.collect::<Result<Vec<_>>>()?;
        let mut found = self.basis.normal_forms(&quotients, &self.watch.remaining())?;
        // A truncated basis need not reduce its own generators to zero if words can lengthen.
        found.retain(|f| !f.is_zero() && !self.generators.contains(f));
        let count = found.len();
        found.retain(|f| bound.is_none_or(|bound| f.length() <= bound));
        let answer =
            Answer { value: !found.is_empty(), proved: sum.is_complete() && found.len() == count };
        if answer.value {
            self.generators.extend(found);
            self.basis = algebra.basis(&self.generators, &self.watch.remaining())?;
        }
        Ok(answer)
    }

    /// The completion of I + (c) that follows the cofactors of c. It keeps every ambiguity with a
    /// syzygy of its own, so it is complete only if it has found them all.
    fn sum_with_syzygies(&self, c: &Polynomial) -> Result<Basis> {
        let multiples = self.free.iter().map(|e| self.algebra.mul(c, e));
        let multiples = multiples.collect::<Result<Vec<_>>>()?;
        let mut options = self.watch.remaining();
        options.bound = options.bound.map(|bound| bound.max(1).saturating_add(c.length()));
        let sum = self.algebra.basis(&[&multiples[..], &self.generators].concat(), &options)?;
        let bound = options.bound.map(|bound| bound.max(sum.longest_ambiguity().unwrap_or(0)));
        let mut options = self.watch.remaining();
        options.bound = bound;
        self.algebra.traced(&multiples, &self.generators, &self.algebra.watch(&options))
    }
}

impl Basis {
    /// A length within which all ambiguities lie, but those with trivial syzygies. There is one if
    /// the basis is complete, and only constants can have ambiguities of the second type.
    fn longest_ambiguity(&self) -> Option<usize> {
        let algebra = self.algebra();
        let two_sided = self.side() == Side::Both && algebra.generators().is_empty();
        let mut factors =
            self.relations().iter().chain(self.elements().iter().filter(|_| two_sided));
        let monic = factors.all(|f| f.length() == 0 || algebra.is_monic(f));
        let longest = self.relations().iter().chain(self.elements()).map(Polynomial::length).max();
        (monic && self.is_complete()).then(|| 2 * longest.unwrap_or(0) + 1)
    }
}

impl Algebra {
    /// Whether the leading coefficient is a unit.
    pub(crate) fn is_monic(&self, f: &Polynomial) -> bool {
        let domain = self.domain();
        f.lead().is_some_and(|term| domain.is_field() || domain.inverse(term.coefficient).is_some())
    }
}
