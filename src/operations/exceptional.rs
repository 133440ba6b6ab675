//! The values of the parameters at which a basis may fail to specialise.
//!
//! Each element is a combination of the generators, divided by some polynomials. Where none of these
//! vanishes and all coefficients are defined, the elements lie in the specialised ideal, keep their
//! leading words, and resolve their ambiguities as before.

use super::{Answer, Basis};
use crate::coefficients::{Domain, Number};
use crate::completion::Method;
use crate::control::Options;
use crate::error::{Error, Result};

impl Basis {
    /// Over a field with parameters, pairwise coprime polynomials in these. Wherever none of them
    /// vanishes, putting values into this basis gives the basis of the specialised generators.
    ///
    /// They are not always irreducible, and the basis may specialise at some of their zeros too.
    /// Unproved, the statement holds up to the bound if the ordering compares lengths first or the
    /// input is graded.
    ///
    /// ```
    /// use freegbz::{Algebra, Options, Ordering};
    ///
    /// let algebra = Algebra::named("QQ(q)".parse()?, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&algebra.parse_list("x*y - q*y*x, x*y - y*x")?, &options)?;
    /// let values = basis.exceptional_values(&options)?.value;
    /// assert_eq!(Vec::from_iter(values.iter().map(|f| f.to_string())), ["(q-1)"]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn exceptional_values(&self, options: &Options) -> Result<Answer<Vec<Number>>> {
        let (watch, task) = (self.watch(options)?, &self.task);
        let field = match task.algebra.domain() {
            Domain::Extension(field) if field.is_transcendental() => field,
            domain => {
                return Err(Error::invalid(format!(
                    "exceptional values need a field with free parameters, not {domain}"
                )));
            }
        };
        let method = Method { tracks_relations: true, ..Method::QUIET };
        let mut engine = task.loaded(method, task.generators.len(), &watch)?;
        let bound = task.lengths().into_iter().fold(self.bound(), usize::max);
        engine.prepare(task, &[bound], &watch)?;
        engine.complete(bound, &watch)?;
        let rules = engine.leads().live();
        let divisors = engine.divisors(&engine.origins(rules, false), &watch)?;
        let elements = engine.rules(rules, false, &watch)?;
        let all = elements.iter().chain(&task.generators).chain(task.algebra.relations());
        let coefficients = all.flat_map(|f| f.terms()).map(|term| term.coefficient);
        let value = field.zeros_and_poles(&divisors, coefficients, &watch)?;
        Ok(Answer { value, proved: self.is_complete() && engine.is_complete() })
    }
}
