//! Gröbner bases: computed, extended, or taken on trust.

use std::borrow::Cow;
use std::sync::{OnceLock, PoisonError, RwLock, RwLockReadGuard};

use super::listing::Listing;
use crate::automaton::RuleId;
use crate::coefficients::Domain;
use crate::completion::{Engine, Method, Task, is_set_aside};
use crate::control::{Allowance, Options, Side, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::DegreeBound;

/// A reduced strong Gröbner basis up to a length bound, ready for normal forms.
pub struct Basis {
    pub(crate) task: Task,
    /// Locked for writing only to drop what it remembers.
    pub(super) engine: RwLock<Box<dyn Engine>>,
    pub(super) source: Source,
    pub(super) primitive: bool,
    bound: usize,
    is_partial: bool,
    is_complete: OnceLock<bool>,
    /// Left to its first use if the basis is partial or assumed.
    pub(super) listing: OnceLock<Listing>,
    /// The footprint of the engine when it last remembered nothing.
    pub(super) lean: usize,
}

/// Where the rules come from.
pub(super) enum Source {
    /// Completion up to each of these bounds in turn.
    Computed(Vec<usize>),
    /// The rules from `first` on are the generators with these indices, or their multiples.
    /// `bound` is the caller's.
    Assumed { first: RuleId, indices: Vec<usize>, bound: Option<usize> },
    /// There are none: the call was stopped while it read the generators.
    Unread,
}

impl Algebra {
    /// The reduced strong Gröbner basis of the ideal or subbimodule with these generators.
    ///
    /// If a limit stops the call, [`Error::into_partial`] gives what was finished.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let basis = algebra.basis(&algebra.parse_list("2*x, 3*y")?, &Options::up_to(5))?;
    /// assert_eq!(basis.elements(), algebra.parse_list("3*y, 2*x, y*x, x*y")?);
    /// assert!(basis.is_complete());
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn basis(&self, generators: &[Polynomial], options: &Options) -> Result<Basis> {
        self.basis_of(self.bounded_task(generators, options)?, true, options)
    }

    /// The same, but generators outside the bimodule act on it even if none lies in it.
    pub(crate) fn basis_in_bimodule(
        &self,
        generators: &[Polynomial],
        options: &Options,
    ) -> Result<Basis> {
        let task = Task { is_in_bimodule: true, ..self.bounded_task(generators, options)? };
        self.basis_of(task, true, options)
    }

    /// Unless it `is_listed`, the elements are not written out.
    pub(crate) fn basis_of(&self, task: Task, is_listed: bool, options: &Options) -> Result<Basis> {
        let watch = self.watch(options);
        if let Some(checkpoint) = options.checkpoint.as_ref().filter(|_| !Allowance::is_running()) {
            task.problem()
                .and_then(|it| checkpoint.claim(&it))
                .map_err(|it| checkpoint.blame(it))?;
        }
        let method = Method { may_set_aside: true, ..Method::default() };
        let engine = task.engine_up_to(options.bound, method, &watch);
        let load =
            |mut engine: Box<dyn Engine>| engine.add(&task.generators, 0, &watch).map(|()| engine);
        let mut basis = match engine.and_then(load) {
            Ok(engine) => Basis::new(task, engine, Source::Computed(Vec::new()), options),
            Err(error) => return Err(error.with_salvage(Basis::unread(task, options)?)),
        };
        // The remembered rows go first, to make room for the listing.
        let outcome = basis.complete(options.bound, &watch).and_then(|()| {
            basis.release();
            if is_listed { basis.list(&watch) } else { Ok(()) }
        });
        match outcome {
            Ok(()) => Ok(basis),
            Err(error) if error.kind() == ErrorKind::MemoryLimit => {
                // Left to `elements`, the listing could take memory that the system refuses.
                basis.release();
                let cancel = options.cancel.clone();
                let fits = !is_listed
                    || basis.watch(&Options { cancel, threads: 1, ..Options::default() }).is_ok();
                Err(if fits { error.with_salvage(basis) } else { error })
            }
            Err(error) if error.kind() == ErrorKind::InvalidInput => Err(error),
            Err(error) => Err(error.with_salvage(basis)),
        }
    }

    /// Takes `elements` for a basis up to `options.bound`, unchecked and unchanged, to reduce by.
    pub fn assume_basis(&self, elements: &[Polynomial], options: &Options) -> Result<Basis> {
        let watch = self.watch(options);
        Basis::assume(self.assumed_task(elements, options)?, Method::QUIET, options.bound, &watch)
    }

    pub(super) fn assumed_task(&self, elements: &[Polynomial], options: &Options) -> Result<Task> {
        let degree_bound = self.degree_bound(options.degree_bound);
        Ok(Task { degree_bound, ..Task::new(self, elements, options.side)? })
    }

    pub(crate) fn bounded_task(
        &self,
        generators: &[Polynomial],
        options: &Options,
    ) -> Result<Task> {
        let mut task = Task::new(self, generators, options.side)?;
        task.degree_bound = self.degree_bound(options.degree_bound);
        // The error names the most that any generator needs.
        let length = task.lengths().into_iter().max().zip(options.bound);
        let degree = task.degree_bound.as_ref().and_then(|bound| {
            Some((task.generators.iter().map(|f| f.degree(bound)).max()?, bound.most))
        });
        let excess =
            [("length", length), ("degree", degree)].into_iter().filter_map(|(what, pair)| {
                let (value, bound) = pair.filter(|(value, bound)| value > bound)?;
                Some(format!(
                    "a generator has {what} {value}, which is more than the bound {bound}"
                ))
            });
        if let Some(cause) = excess.reduce(|first, second| format!("{first}, and {second}")) {
            return Err(Error::new(ErrorKind::BoundExceeded, cause));
        }
        Ok(task)
    }

    pub(crate) fn degree_bound(&self, most: Option<usize>) -> Option<DegreeBound> {
        most.map(|most| DegreeBound::new(self.ordering(), self.order().letters(), most))
    }
}

impl Basis {
    fn new(task: Task, engine: Box<dyn Engine>, source: Source, options: &Options) -> Self {
        let (lean, primitive) = (engine.footprint(), options.primitive);
        let (bound, is_partial, is_complete, listing) = Default::default();
        let engine = RwLock::new(engine);
        Self { task, engine, source, primitive, bound, is_partial, is_complete, listing, lean }
    }

    /// A basis of which nothing is computed yet. It tracks the first `tracked` generators.
    pub(crate) fn begin(task: Task, method: Method, tracked: usize, watch: &Watch) -> Result<Self> {
        let engine = task.loaded(method, tracked, watch)?;
        Ok(Self::new(task, engine, Source::Computed(Vec::new()), watch.options))
    }

    fn unread(task: Task, options: &Options) -> Result<Self> {
        let empty = Task::new(&task.algebra, &[], task.side)?;
        let engine = empty.engine(Method::QUIET, &Watch::unlimited())?;
        let basis = Self::new(task, engine, Source::Unread, options);
        Ok(Self { is_partial: true, is_complete: false.into(), ..basis })
    }

    pub(super) fn assume(
        task: Task,
        method: Method,
        given_bound: Option<usize>,
        watch: &Watch,
    ) -> Result<Self> {
        let given_bound = given_bound.or_else(|| task.implied_bound());
        let bound = given_bound.unwrap_or(usize::MAX);
        let mut engine = task.engine_up_to(given_bound, method, watch)?;
        engine.complete(bound, watch)?;
        let (mut indices, mut elements) = (Vec::new(), Vec::new());
        for (index, f) in task.generators.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let multiple = with_divisor_lead(&task.algebra, f)?.map(Cow::Owned);
            elements.extend([Cow::Borrowed(f)].into_iter().chain(multiple));
            indices.resize(elements.len(), index);
        }
        let source =
            Source::Assumed { first: engine.leads().next_id(), indices, bound: given_bound };
        engine.assume(&elements.iter().map(|f| &**f).collect::<Vec<_>>(), bound, watch)?;
        let longest = elements.iter().map(|f| f.length()).max().unwrap_or(0);
        drop(elements);
        let mut basis = Self::new(task, engine, source, watch.options);
        basis.bound = given_bound.unwrap_or(longest);
        if basis.task.degree_bound.is_some() {
            // Nothing is known of the ambiguities above it.
            basis.is_complete = false.into();
        } else if given_bound.is_none() {
            basis.is_complete = true.into();
        }
        Ok(basis)
    }

    /// Completes up to a bound, and does not list the result.
    pub(crate) fn complete(&mut self, bound: Option<usize>, watch: &Watch) -> Result<()> {
        let bound = bound.or_else(|| self.task.implied_bound()).map(|bound| bound.max(self.bound));
        let prepared = self.prepare(bound.unwrap_or(usize::MAX), watch);
        let engine = self.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
        let has_begun = prepared.is_ok();
        let outcome = prepared.and_then(|_| engine.complete(bound.unwrap_or(usize::MAX), watch));
        let level = engine.level();
        self.bound = bound.filter(|_| outcome.is_ok()).unwrap_or(level.saturating_sub(1));
        (self.is_partial, self.listing) = (outcome.is_err(), OnceLock::new());
        self.is_complete = (outcome.is_ok() && engine.is_complete()).into();
        if let (Ok(()), Source::Computed(bounds)) = (&outcome, &mut self.source) {
            bounds.push(bound.unwrap_or(usize::MAX));
        }
        match outcome {
            Err(error) if is_set_aside(&error) => Ok(()),
            Err(error) if has_begun => Err(error.with_detail(&format!(" at length {level}"))),
            outcome => outcome,
        }
    }

    /// [`Engine::prepare`] for a completion to this bound.
    pub(super) fn prepare(&mut self, bound: usize, watch: &Watch) -> Result<bool> {
        let Source::Computed(bounds) = &mut self.source else { return Ok(false) };
        let engine = self.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
        bounds.push(bound);
        let outcome = engine.prepare(&self.task, bounds, watch);
        bounds.pop();
        outcome
    }

    /// Notes that it stands where a run was stopped.
    pub(super) fn stay_partial(&mut self) {
        let bound = self.engine().level().saturating_sub(1);
        (self.bound, self.is_partial, self.is_complete) = (bound, true, false.into());
    }

    /// Completes up to a bound, and lists the result.
    pub(super) fn advance(&mut self, bound: Option<usize>, watch: &Watch) -> Result<()> {
        self.complete(bound, watch)?;
        self.list(watch)
    }

    fn write_listing(&self, watch: &Watch) -> Result<Listing> {
        let (task, engine, primitive) = (&self.task, &**self.engine(), self.primitive);
        match self.source {
            Source::Assumed { first, .. } => {
                Listing::assumed(task, engine, first, primitive, watch)
            }
            _ => Listing::computed(task, engine, self.bound, self.is_partial, primitive, watch),
        }
    }

    fn list(&mut self, watch: &Watch) -> Result<()> {
        let listing = self.write_listing(watch).map_err(|error| {
            (self.is_partial, self.is_complete) = (true, false.into());
            error.with_detail(&format!(" after length {}, in writing out the basis", self.bound))
        });
        self.listing = listing?.into();
        Ok(())
    }

    /// Frees the rows that the computation remembered.
    pub(super) fn release(&mut self) {
        let engine = self.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
        engine.forget();
        self.lean = engine.footprint();
    }

    pub(crate) fn engine(&self) -> RwLockReadGuard<'_, Box<dyn Engine>> {
        self.engine.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn listing(&self) -> &Listing {
        self.listing.get_or_init(|| {
            self.write_listing(&Watch::unlimited()).expect("only a limit can stop a listing")
        })
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.task.algebra
    }

    /// Two-sided, left or right.
    pub fn side(&self) -> Side {
        self.task.side
    }

    /// The elements, by ascending leading word. Those that only restate the relations of a
    /// quotient, or the modulus of ZZ/m, are left out. Under an ordering that is not
    /// length-compatible, some may be longer than the bound.
    pub fn elements(&self) -> &[Polynomial] {
        &self.listing().elements
    }

    /// The rest of the basis: the elements that `elements` leaves out, but for the modulus.
    pub fn relations(&self) -> &[Polynomial] {
        &self.listing().relations
    }

    /// The length up to which all ambiguities are resolved.
    pub fn bound(&self) -> usize {
        self.bound
    }

    /// The degree up to which they are resolved, if [`Options::degree_bound`] gave one.
    pub fn degree_bound(&self) -> Option<usize> {
        self.task.degree_bound.as_ref().map(|bound| bound.most)
    }

    /// Whether this is proved to be the whole Gröbner basis.
    pub fn is_complete(&self) -> bool {
        let prove = || self.prove_complete(&Watch::unlimited()).expect("only a limit can stop it");
        self.is_complete.get().copied().unwrap_or_else(prove)
    }

    pub(super) fn prove_complete(&self, watch: &Watch) -> Result<bool> {
        if let Some(&known) = self.is_complete.get() {
            return Ok(known);
        }
        // A proof for a lower bound is one for a higher, and takes less room.
        let ends = self.engine().ends_at(self.bound.min(1 << 12), watch)?;
        Ok(*self.is_complete.get_or_init(|| ends))
    }

    /// The watch for a question about this basis. What `elements` and `is_complete` leave to their
    /// first use is done under it, so that no limit is passed unseen.
    pub(crate) fn watch<'a>(&self, options: &'a Options) -> Result<Watch<'a>> {
        let watch = self.algebra().watch(options);
        if self.listing.get().is_none() {
            let listing = self.write_listing(&watch)?;
            self.listing.get_or_init(|| listing);
        }
        self.prove_complete(&watch)?;
        Ok(watch)
    }

    /// Whether the computation ended before the bound that was asked for: a limit stopped it, or
    /// it set aside work on elements that outgrew the bound. [`Self::extend`] sets nothing aside.
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// Whether the generators are homogeneous in length, so that a higher bound changes nothing
    /// up to this one.
    pub fn is_graded(&self) -> bool {
        self.task.is_graded
    }

    /// Whether grading alone shows that no higher bound changes the words of this length.
    pub(crate) fn has_passed(&self, length: usize) -> bool {
        // A call that was stopped at once has not even seen the constants.
        let has_reached = length <= self.bound && !(self.is_partial && self.bound == 0);
        let is_covered = self.task.degree_bound.as_ref().is_none_or(|bound| bound.covers(length));
        self.is_graded() && has_reached && is_covered
    }

    /// Goes on to the higher bound of `options`, keeping the work done. On an error, `self` holds
    /// what was finished. With another bound on the degree, it starts again.
    pub fn extend(&mut self, options: &Options) -> Result<()> {
        let watch = self.algebra().watch(options);
        let higher = options.degree_bound.zip(self.degree_bound()).map(|(a, b)| a.max(b));
        if !matches!(self.source, Source::Computed(_)) || higher != self.degree_bound() {
            let task =
                Task { degree_bound: self.algebra().degree_bound(higher), ..self.task.clone() };
            let mut basis = Self::begin(task, Method::default(), 0, &watch)?;
            (basis.bound, basis.primitive) = (self.bound, self.primitive);
            basis.advance(options.bound, &watch)?;
            *self = basis;
            return Ok(());
        }
        self.advance(options.bound, &watch)
    }
}

/// Over ZZ/m, a multiple of `f` whose leading coefficient divides m, if that of `f` does not.
fn with_divisor_lead(algebra: &Algebra, f: &Polynomial) -> Result<Option<Polynomial>> {
    let (Domain::IntegersMod(m), Some(lead)) = (algebra.domain(), f.lead()) else {
        return Ok(None);
    };
    let lead = lead.coefficient.to_integer().filter(|lead| !m.is_divisible(lead));
    lead.map(|lead| algebra.scale(lead.extended_gcd(m.clone(), 0.into()).1, f)).transpose()
}

impl Error {
    /// The lengths that [`Algebra::basis`] had finished when a limit stopped it.
    pub fn into_partial(mut self) -> Option<Basis> {
        self.take_salvage()
    }
}
