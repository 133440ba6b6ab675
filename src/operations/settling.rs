//! Normal forms and membership from the generators, with no more of the basis than they need.

use super::chase::Chase;
use super::pursuit::Pursuit;
use super::turns::{MOMENT, Turns};
use super::{Answer, Basis, Membership, Size};
use crate::completion::{Method, Task};
use crate::control::{Allowance, Options, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};

/// What [`Algebra::reduce`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduced {
    /// One for each polynomial. Only a bound can leave one unproved.
    pub normal_forms: Vec<Answer<Polynomial>>,
    /// What each of them tells.
    pub membership: Vec<Membership>,
    /// The length of the longest ambiguities that were looked at; `None` if the basis was completed.
    pub bound: Option<usize>,
}

impl Algebra {
    /// The normal forms modulo the ideal with these generators. The basis is computed only until they
    /// are settled: all are zero, or the input is graded and their degree is reached, or it is
    /// complete. If none of this ever happens, a bound or a limit must end the call.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Membership, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "p, q", Ordering::degree_left_lex())?;
    /// // The basis of this ideal is infinite.
    /// let (braid, options) = (algebra.parse_list("p*q*p - q*p*q")?, Options::default());
    /// let reduced = algebra.reduce(&braid, &algebra.parse_list("p*q^2*p*q")?, &options)?;
    /// assert_eq!(reduced.normal_forms[0].value, algebra.parse("q*p*q^2*p")?);
    /// assert_eq!(algebra.contains(&braid, &algebra.parse("p*q")?, &options)?, Membership::No);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn reduce(
        &self,
        generators: &[Polynomial],
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<Reduced> {
        let watch = self.watch(options);
        let (task, targets) = self.question(generators, polynomials, options)?;
        let size = task.settling(&targets);
        let (task, bound) = task.limited_to(size, options.bound);
        if !task.keeps_lengths() && size.is_none() {
            return reduce_in_turns(task, &targets, bound, &watch);
        }
        let mut pursuit = Pursuit::new(task, &targets, (Method::default(), 0), &watch)?;
        // A part that stays does not settle the rest of a normal form.
        pursuit.examined = usize::MAX;
        let mut reduced = match pursuit.run(bound, &watch)? {
            None => Reduced::zeros(targets.len(), Some(pursuit.reached)),
            Some(_) => {
                let forms = pursuit.remainders.into_iter().map(|remainder| remainder.rest);
                Reduced::new(&pursuit.basis, forms.collect(), &watch)?
            }
        };
        // That the basis is finite is worth a moment more.
        Allowance(MOMENT).spend(|| pursuit.basis.complete(options.bound, &watch))?;
        reduced.bound = reduced.bound.filter(|_| !pursuit.basis.is_complete());
        Ok(reduced)
    }

    /// Whether `f` lies in the ideal or subbimodule with these generators. As for [`Self::reduce`],
    /// the basis is computed only until that is settled; only a bound can leave it unknown.
    pub fn contains(
        &self,
        generators: &[Polynomial],
        f: &Polynomial,
        options: &Options,
    ) -> Result<Membership> {
        let watch = self.watch(options);
        let (task, targets) = self.question(generators, std::slice::from_ref(f), options)?;
        if task.glance(&targets, &watch)?.is_some() {
            return Ok(Membership::Yes);
        }
        let stay = Chase::new(&task, &targets, Method::default(), 0, &watch)?.finish(&watch)?;
        Ok(stay.map_or(Membership::Yes, |stay| stay.verdict))
    }

    /// The task for a question about some polynomials, and these as elements of this algebra.
    pub(crate) fn question(
        &self,
        generators: &[Polynomial],
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<(Task, Vec<Polynomial>)> {
        let task = self.bounded_task(generators, options)?;
        let targets = Task::new(self, polynomials, options.side)?.generators;
        let is_in_bimodule = targets.iter().any(|f| self.is_vector(f));
        Ok((Task { is_in_bimodule, ..task }, targets))
    }
}

/// Where words can lengthen, only a whole completion takes the quick way to its basis. Members show
/// sooner under another ordering.
fn reduce_in_turns(
    task: Task,
    targets: &[Polynomial],
    bound: usize,
    watch: &Watch,
) -> Result<Reduced> {
    let mut scout = Pursuit::new(task.by_length()?, targets, (Method::QUIET, 0), watch)?;
    let method = Method { may_set_aside: true, ..Method::default() };
    let (mut basis, mut turns) = (Basis::begin(task, method, 0, watch)?, Turns::new());
    let mut complete = || basis.complete((bound < usize::MAX).then_some(bound), watch);
    loop {
        let turn = turns.next();
        if Allowance(turn).spend(&mut complete)?.is_some() {
            break;
        }
        match Allowance(turn).spend(|| scout.run(bound, watch))? {
            Some(None) => return Ok(Reduced::zeros(targets.len(), Some(scout.reached))),
            Some(Some(_)) => break complete()?,
            None => {}
        }
    }
    let forms = basis.engine().normal_forms(&Vec::from_iter(targets), watch)?;
    Reduced::new(&basis, forms, watch)
}

impl Reduced {
    fn zeros(count: usize, bound: Option<usize>) -> Self {
        let zero = Answer { value: Polynomial::default(), proved: true };
        Self { normal_forms: vec![zero; count], membership: vec![Membership::Yes; count], bound }
    }

    fn new(basis: &Basis, forms: Vec<Polynomial>, watch: &Watch) -> Result<Self> {
        let membership = forms.iter().map(|f| basis.membership(f, watch)).collect::<Result<_>>()?;
        let (is_complete, weights) = (basis.prove_complete(watch)?, basis.algebra().degrees());
        let answer = |value: Polynomial| {
            let sizes = [Size::Length(value.length()), Size::Degree(value.degree(&weights))];
            let is_settled = sizes.into_iter().any(|size| basis.has_settled(size));
            Answer { proved: value.is_zero() || is_complete || is_settled, value }
        };
        let normal_forms = forms.into_iter().map(answer).collect();
        Ok(Self { normal_forms, membership, bound: (!is_complete).then(|| basis.bound()) })
    }
}
