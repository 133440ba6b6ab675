//! Ring-theoretic properties of the algebra of leading words, and what they tell of the quotient.

use super::chains::Chains;
use super::graph::Component;
use super::language::Language;
use super::matcher::Matcher;
use crate::coefficients::{Domain, is_prime};
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis, Size};
use crate::words::Letter;

/// Properties of the free algebra modulo the leading words of an ideal.
///
/// Each one that holds passes to the quotient by the ideal itself. One that fails proves nothing
/// about that quotient: the polynomial ring has the leading word `xy`, which fails three of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Properties {
    /// Ascending chains of left ideals stop.
    pub left_noetherian: bool,
    /// Ascending chains of right ideals stop.
    pub right_noetherian: bool,
    /// Ascending chains of two-sided ideals stop.
    pub weakly_noetherian: bool,
    /// It is not zero, and no product of two non-zero ideals is.
    pub prime: bool,
    /// No non-zero ideal has square zero.
    pub semiprime: bool,
    /// The global dimension, or `None` if it is infinite. It bounds that of the quotient.
    pub global_dimension: Option<usize>,
}

/// The same tests, each with whether it is proved for the quotient by the ideal itself.
///
/// A yes passes from the leading words to the quotient. A no is proved only for an ideal that words
/// generate, or by a theorem on graded algebras.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RingProperties {
    /// Ascending chains of left ideals stop.
    pub left_noetherian: Answer<bool>,
    /// Ascending chains of right ideals stop.
    pub right_noetherian: Answer<bool>,
    /// Ascending chains of two-sided ideals stop.
    pub weakly_noetherian: Answer<bool>,
    /// It is not zero, and no product of two non-zero ideals is.
    pub prime: Answer<bool>,
    /// No non-zero ideal has square zero.
    pub semiprime: Answer<bool>,
    /// An upper bound on the global dimension. `None`, if proved, says that there is none.
    pub global_dimension_bound: Answer<Option<usize>>,
}

impl Basis {
    /// The tests of Singular's `fpaprops.lib`, for a two-sided ideal. Over ZZ they refer to the
    /// algebra tensored with QQ. They are marked as proved only if all of them are, for the
    /// quotient itself; [`Self::ring_properties`] tells of each.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Rationals, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let words = [algebra.polynomial([(1, [0, 0])])?, algebra.polynomial([(1, [1, 0])])?];
    /// let properties = algebra.basis(&words, &options)?.properties(&options)?.value;
    /// assert!(properties.right_noetherian && !properties.left_noetherian);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn properties(&self, options: &Options) -> Result<Answer<Properties>> {
        let found = self.ring_properties(options)?;
        let mut proved = found.global_dimension_bound.proved;
        let mut value = |answer: Answer<bool>| {
            proved &= answer.proved;
            answer.value
        };
        let value = Properties {
            left_noetherian: value(found.left_noetherian),
            right_noetherian: value(found.right_noetherian),
            weakly_noetherian: value(found.weakly_noetherian),
            prime: value(found.prime),
            semiprime: value(found.semiprime),
            global_dimension: found.global_dimension_bound.value,
        };
        Ok(Answer { value, proved })
    }

    /// The tests of [`Self::properties`], each with its own proof.
    ///
    /// ```
    /// use freegbz::{Algebra, Answer, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::default();
    /// let plane = algebra.basis(&algebra.parse_list("x*y - y*x")?, &options)?;
    /// let found = plane.ring_properties(&options)?;
    /// assert_eq!(found.weakly_noetherian, Answer { value: true, proved: true });
    /// // The polynomial ring is prime, but its algebra of leading words is not.
    /// assert_eq!(found.prime, Answer { value: false, proved: false });
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn ring_properties(&self, options: &Options) -> Result<RingProperties> {
        self.require_two_sided_ideal("a test of ring-theoretic properties")?;
        if let Domain::IntegersMod(m) = self.algebra().domain()
            && !is_prime(m)
        {
            return Err(Error::invalid(format!("these tests need ZZ or a field, not ZZ/{m}")));
        }
        let watch = self.watch(options)?;
        let Answer { value, proved } = self.read_normal_words(None, &watch, |words, basis| {
            let is_monomial = basis.has_no_normal_tail_word(words, &watch)?;
            let connected = basis.is_connected().then(|| words.growth());
            Ok((basis.test_leading_words(words, &watch)?, is_monomial, connected))
        })?;
        let (found, is_monomial, connected) = value;
        // A connected graded algebra of finite dimension is local, so it is a field or else has a
        // nilpotent ideal and infinite global dimension. One that grows exponentially is Noetherian
        // on neither side, by a theorem of Stephenson and Zhang.
        let (is_local, is_exponential) = (connected == Some(Some(0)), connected == Some(None));
        let verdict = |value: bool, is_known: bool| Answer {
            value,
            proved: proved && (value || is_monomial || is_known),
        };
        // Further leading words would only make a quotient, in which chains stop all the more.
        let chains = |value: bool, is_known: bool| match value {
            true => Answer { value, proved: true },
            false => verdict(value, is_known),
        };
        Ok(RingProperties {
            left_noetherian: chains(found.left_noetherian, is_exponential),
            right_noetherian: chains(found.right_noetherian, is_exponential),
            weakly_noetherian: chains(found.weakly_noetherian, false),
            prime: verdict(found.prime, is_local),
            semiprime: verdict(found.semiprime, is_local),
            global_dimension_bound: verdict(found.global_dimension.is_some(), is_local)
                .map(|_| found.global_dimension),
        })
    }

    /// Whether the leading words generate the ideal.
    fn has_no_normal_tail_word(&self, normal: &Language, watch: &Watch) -> Result<bool> {
        for term in self.relations().iter().chain(self.elements()).flat_map(|f| f.terms().skip(1)) {
            watch.tick(16 * term.word.len())?;
            if normal.end_of(term.word.iter().copied()).is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the quotient is graded by positive weights.
    pub(super) fn is_connected(&self) -> bool {
        let is_positive = || self.algebra().degrees().longest(self.algebra().variables()).is_some();
        self.is_graded() || is_positive() && self.is_graded_by(Size::Degree(0))
    }

    fn test_leading_words(&self, forward: &Language, watch: &Watch) -> Result<Properties> {
        let (algebra, mut factors) = (self.algebra(), self.factors());
        let matcher = Matcher::new(algebra, &factors, watch)?;
        let chains = Chains::new(&matcher, algebra.variables());
        let global_dimension = chains.map_or(Ok(Some(0)), |chains| chains.longest(watch))?;
        factors.iter_mut().for_each(|word| word.reverse());
        let backward = Language::avoiding(algebra, &factors, watch)?;
        let longest = factors.iter().map(Vec::len).max().unwrap_or(0);

        let cycles = || forward.components.list.iter().filter(|c| c.has_cycle());
        let mut weakly_noetherian = !cycles().any(Component::is_branching);
        for cycle in cycles().filter(|cycle| !forward.is_closed(cycle)) {
            watch.tick(16 * longest)?;
            weakly_noetherian = weakly_noetherian
                && backward.is_closed(backward.mirror(&forward.period(cycle), longest));
        }
        let semiprime = forward.longest() == Some(0)
            || forward.has_no_dead_end()
                && backward.has_no_dead_end()
                && cycles().all(|cycle| forward.is_closed(cycle));
        Ok(Properties {
            left_noetherian: backward.ends_in_lone_cycles(),
            right_noetherian: forward.ends_in_lone_cycles(),
            weakly_noetherian,
            prime: semiprime && forward.graph.len() > 0 && cycles().count() <= 1,
            semiprime,
            global_dimension,
        })
    }
}

impl Language {
    /// Where a word leads, if it starts one of the language.
    fn end_of(&self, mut word: impl Iterator<Item = Letter>) -> Option<usize> {
        word.try_fold((self.graph.len() > 0).then_some(0)?, |vertex, x| {
            self.graph.follow(vertex, x)
        })
    }

    /// Whether every word can be extended to the right.
    fn has_no_dead_end(&self) -> bool {
        (0..self.graph.len()).all(|vertex| !self.graph.edges(vertex).is_empty())
    }

    /// Whether no edge leaves the component.
    fn is_closed(&self, component: &Component) -> bool {
        let index = self.components.of[component.vertices[0]];
        let mut successors = component.vertices.iter().flat_map(|&v| self.graph.successors(v));
        successors.all(|next| self.components.of[next] == index)
    }

    /// Whether a path that has reached a cycle can only go round it.
    fn ends_in_lone_cycles(&self) -> bool {
        let mut cycles = self.components.list.iter().filter(|c| c.has_cycle());
        cycles.all(|cycle| !cycle.is_branching() && self.is_closed(cycle))
    }

    /// The word around a component that is a single cycle.
    fn period(&self, cycle: &Component) -> Vec<Letter> {
        let mut vertex = cycle.vertices[0];
        let index = self.components.of[vertex];
        let step = || {
            let (x, next) =
                *self.graph.edges(vertex).iter().find(|e| self.components.of[e.1] == index)?;
            vertex = next;
            Some(x)
        };
        std::iter::from_fn(step).take(cycle.vertices.len()).collect()
    }

    /// The cycle that reads `period` backwards. A vertex depends on the last `longest` letters.
    fn mirror(&self, period: &[Letter], longest: usize) -> &Component {
        let vertex = self.end_of(period.iter().rev().cycle().take(longest).copied());
        let vertex = vertex.expect("the mirror image of a normal word avoids the mirrored factors");
        &self.components.list[self.components.of[vertex]]
    }
}
