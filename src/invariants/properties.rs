//! Ring-theoretic properties of the algebra of leading words.

use super::graph::{Component, Graph};
use super::language::{Language, Matcher};
use crate::coefficients::{Domain, is_prime};
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis};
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

impl Basis {
    /// The tests of Singular's `fpaprops.lib`, for a two-sided ideal. Over ZZ they refer to the
    /// algebra tensored with QQ. Unproved, they describe the leading words found so far.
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
        self.require_two_sided_ideal("a test of ring-theoretic properties")?;
        if let Domain::IntegersMod(m) = self.algebra().domain()
            && !is_prime(m)
        {
            return Err(Error::invalid(format!("these tests need ZZ or a field, not ZZ/{m}")));
        }
        let watch = self.watch(options)?;
        self.read_normal_words(None, &watch, |forward, basis| {
            let mut factors = basis.factors();
            let matcher = Matcher::new(basis.algebra(), &factors, &watch)?;
            let global_dimension = longest_chain(&matcher, basis.algebra().variables(), &watch)?;
            factors.iter_mut().for_each(|word| word.reverse());
            let backward = Language::avoiding(basis.algebra(), &factors, &watch)?;
            let longest = factors.iter().map(Vec::len).max().unwrap_or(0);

            let cycles = || forward.components.list.iter().filter(|c| c.has_cycle());
            let mut weakly_noetherian = !cycles().any(Component::is_branching);
            for cycle in cycles().filter(|cycle| !forward.is_closed(cycle)) {
                watch.tick(longest * basis.algebra().variables())?;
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
        })
    }
}

impl Language {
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
        let vertex = period.iter().rev().cycle().take(longest).fold(0, |vertex, &x| {
            let edge = self.graph.edges(vertex).iter().find(|edge| edge.0 == x);
            edge.expect("the mirror image of a normal word avoids the mirrored factors").1
        });
        &self.components.list[self.components.of[vertex]]
    }
}

/// The most links in one of Anick's chains, which index a minimal resolution.
///
/// A chain starts with a letter. After a link u comes a normal word v, as short as it can be for
/// u·v not to be normal. A vertex holds the states after u·v and after v, as v is being read; if
/// they coincide, the link can no longer end.
fn longest_chain(matcher: &Matcher, variables: usize, watch: &Watch) -> Result<Option<usize>> {
    let Some(root) = matcher.start() else { return Ok(Some(0)) };
    // The flag marks the end of a link. The empty chain has no state, so any letter ends a link.
    let successors = |(joined, link, _), out: &mut Vec<_>| {
        out.extend((0..variables as Letter).filter_map(|x| {
            let link = matcher.next(link, x)?;
            match Option::and_then(joined, |joined| matcher.next(joined, x)) {
                None => Some((x, (Some(link), root, true))),
                Some(joined) => (joined != link).then_some((x, (Some(joined), link, false))),
            }
        }));
        watch.tick(variables)
    };
    let (graph, states) = Graph::explore((None, root, false), successors, watch)?;
    let components = graph.components(watch)?;
    let ends_link = |index: usize| states[components.list[index].vertices[0]].2.into();
    Ok((!components.has_cycle()).then(|| components.heaviest_path(&graph, ends_link)))
}
