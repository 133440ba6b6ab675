//! Syzygies: those that completion records, or shorter ones where these do not fit.

use super::by_degree::ByDegree;
use super::pruning::pruned;
use super::room::{Extent, Room};
use super::trivial;
use crate::completion::{Method, Task};
use crate::control::{Allowance, Options, Watch};
use crate::error::Result;
use crate::operations::Basis;
use crate::operations::homogenised::Homogenised;
use crate::operations::turns::{MOMENT, Turns};
use crate::polynomials::{Algebra, Cofactors, Polynomial};
use crate::reduction::Origin;

const METHOD: Method = Method { syzygies: true, exact: true, quiet: false, ..Method::QUIET };
/// The summands that an unfinished search may add to a result that lacks syzygies anyway.
const SAMPLE: usize = 1 << 14;

impl Algebra {
    /// Syzygies that, with the trivial ones `f_i·w·e_j - e_i·w·f_j`, generate all within the bound:
    /// all in which no product `u·f_i·v` is longer. That may take longer products, and where lengths
    /// fall, some of those returned may exceed the bound themselves.
    ///
    /// If [`Options::cofactor_bound`] leaves out some that may be needed, the last entry is
    /// [withheld](Cofactors::withheld) and stands for them.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let generators = algebra.parse_list("x*y, y*y")?;
    /// let syzygies = algebra.syzygies(&generators, &Options::up_to(9))?;
    /// assert_eq!(syzygies.len(), 2);
    /// assert!(syzygies[0].expand(&algebra, &generators)?.is_zero());
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn syzygies(&self, generators: &[Polynomial], options: &Options) -> Result<Vec<Cofactors>> {
        self.modulo(generators, &[], options)
    }

    /// The combinations of `generators` that lie in the span of `others`, generated as for
    /// [`Self::syzygies`]. For `h` in `others`, `e_i·w·h` and `h·w·e_i` count as trivial.
    pub fn modulo(
        &self,
        generators: &[Polynomial],
        others: &[Polynomial],
        options: &Options,
    ) -> Result<Vec<Cofactors>> {
        let task = self.bounded_task(&[generators, others].concat(), options)?;
        of(&task, generators.len(), None, &self.watch(options))
    }

    /// A completion that records syzygies, in terms of `generators` alone.
    pub(in crate::operations) fn traced(
        &self,
        generators: &[Polynomial],
        others: &[Polynomial],
        watch: &Watch,
    ) -> Result<Basis> {
        let task = self.bounded_task(&[generators, others].concat(), watch.options)?;
        let mut basis = Basis::begin(task, METHOD, generators.len(), watch)?;
        basis.complete(watch.options.bound, watch)?;
        Ok(basis)
    }
}

impl Basis {
    /// The syzygies that [`Algebra::traced`] recorded, however long.
    pub(in crate::operations) fn syzygies(
        &self,
        tracked: usize,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        let (engine, room) = (self.engine(), Room::new(&self.task, watch.options));
        pruned(engine.cofactors(engine.syzygies(), watch)?, &self.task, tracked, &room, watch)
    }
}

/// The syzygies of the first `tracked` generators. `done` is their completion, if there is one yet.
pub fn of(
    task: &Task,
    tracked: usize,
    done: Option<&Basis>,
    watch: &Watch,
) -> Result<Vec<Cofactors>> {
    let room = Room::new(task, watch.options);
    let mut search = Search::new(task, tracked, room.bound);
    let own = match done {
        Some(_) => None,
        None => complete(task, tracked, &room, search.as_mut(), watch)?,
    };
    let basis = done.or(own.as_ref());
    let (mut found, mut withheld) = (Vec::new(), None);
    if let Some(basis) = basis {
        (found, withheld) = recorded(basis, &room, search.as_mut(), watch)?;
    }
    if let Some(mut search) = search {
        if basis.is_none() || withheld.is_some() || !are_welcome(&found, &room) {
            if search.is_done {
                (found, withheld) = (Vec::new(), None);
            }
            let mut left = if withheld.is_some() { SAMPLE } else { usize::MAX };
            found.extend(search.by_degree.into_syzygies().into_iter().take_while(|syzygy| {
                left = left.saturating_sub(syzygy.count());
                left > 0
            }));
        } else if watch.options.trivial_syzygies {
            // The recorded ones may give short syzygies only through products beyond the bound.
            let is_within = found.iter().all(|syzygy| room.suits(room.extent(syzygy)));
            let degree = if is_within { trivial::degree(task, basis, &room) } else { room.bound };
            Allowance(8 * MOMENT).spend(|| search.by_degree.find_syzygies(degree, watch))?;
            let all = search.by_degree.into_syzygies().into_iter();
            found.extend(all.filter(|syzygy| room.extent(syzygy).degree <= degree));
        }
    }
    // Only a constant among the generators makes a syzygy longer than its degree.
    let long = found.extract_if(.., |syzygy| syzygy.length() > room.length);
    withheld = long.map(|syzygy| room.extent(&syzygy).needs()).chain(withheld).max();
    if basis.is_some_and(is_everything) {
        withheld = None;
    }
    if watch.options.trivial_syzygies {
        found.extend(trivial::syzygies(task, tracked, basis, &room, watch)?);
    }
    let mut found = pruned(found, task, tracked, &room, watch)?;
    found.extend(withheld.map(Cofactors::withhold));
    Ok(found)
}

/// A caller with a bound on cofactors takes all that fit it, and any other those within the bound.
fn are_welcome(syzygies: &[Cofactors], room: &Room) -> bool {
    let is_welcome = if room.length < usize::MAX { Room::holds } else { Room::suits };
    syzygies.iter().all(|syzygy| is_welcome(room, room.extent(syzygy)))
}

/// The search among the homogenised generators.
struct Search<'a> {
    by_degree: ByDegree<'a>,
    bound: usize,
    /// Whether it has reached the bound.
    is_done: bool,
}

impl<'a> Search<'a> {
    fn new(task: &'a Task, tracked: usize, bound: usize) -> Option<Self> {
        let by_degree = ByDegree::new(task, tracked, bound, true);
        (Homogenised::suits(task) && bound < usize::MAX).then_some(Self {
            by_degree,
            bound,
            is_done: false,
        })
    }

    /// Returns whether it is done.
    fn take_turn(&mut self, turn: usize, watch: &Watch) -> Result<bool> {
        let find = || self.by_degree.find_syzygies(self.bound, watch);
        self.is_done = self.is_done || Allowance(turn).spend(find)?.is_some();
        Ok(self.is_done)
    }
}

/// A completion whose syzygies generate all within the bound, unless the search ends long before.
fn complete(
    task: &Task,
    tracked: usize,
    room: &Room,
    mut search: Option<&mut Search>,
    watch: &Watch,
) -> Result<Option<Basis>> {
    let begin = |task| Basis::begin(task, METHOD, tracked, watch);
    let mut bases = task.variants()?.into_iter().map(begin).collect::<Result<Vec<_>>>()?;
    // The caller's ordering may have a finite basis, and with it syzygies beyond the bound.
    bases.reverse();
    let (mut turns, bound) = (Turns::new(), Some(room.bound).filter(|&bound| bound < usize::MAX));
    loop {
        let turn = turns.next();
        let search = search.as_mut().filter(|_| turn <= room.patience);
        let mut place = 0;
        while place < bases.len() {
            // Without a rival it needs no meter, and may use threads.
            let is_alone = bases.len() == 1 && search.is_none();
            let mut run = || bases[place].complete(bound, watch);
            match if is_alone { Some(run()?) } else { Allowance(turn).spend(run)? } {
                None => place += 1,
                // Where words can lengthen, a short syzygy may rest on a long ambiguity.
                Some(()) if !bases[place].task.keeps_lengths() && !bases[place].is_complete() => {
                    bases.remove(place);
                }
                Some(()) => return Ok(Some(bases.swap_remove(place))),
            }
        }
        if let Some(search) = search
            && search.take_turn(turn / 4, watch)?
            && turn >= room.patience / 4
        {
            return Ok(None);
        }
    }
}

/// The recorded syzygies that the caller can hold, and the bound that the rest needs. Expanding them
/// takes turns with the search, and is given up if that ends first.
fn recorded(
    basis: &Basis,
    room: &Room,
    search: Option<&mut Search>,
    watch: &Watch,
) -> Result<(Vec<Cofactors>, Option<usize>)> {
    let engine = basis.engine();
    let origins = engine.syzygies();
    let Some(search) = search else { return Ok((engine.cofactors(origins, watch)?, None)) };
    let extents = room.estimate(&**engine, origins, watch)?;
    let (plain, mut fallen): (Vec<_>, Vec<_>) =
        origins.iter().copied().zip(extents).partition(|&(_, extent)| extent.degree <= room.bound);
    let expand = |list: &[(Origin, Extent)]| {
        engine.cofactors(&list.iter().map(|&(origin, _)| origin).collect::<Vec<_>>(), watch)
    };
    let mut found = expand(&plain)?;

    // The shortest are expanded first, from the end of the list.
    fallen.sort_by_key(|(_, extent)| !extent.degree);
    let (batch, mut turns) = (fallen.len().div_ceil(32), Turns::new());
    loop {
        let turn = turns.next();
        // What seems too long seldom cancels down.
        let may_fit = fallen.iter().any(|&(_, extent)| room.holds(extent));
        Allowance(if may_fit { turn } else { turn / 8 }).spend(|| {
            while !fallen.is_empty() {
                let rest = fallen.len().saturating_sub(batch);
                found.extend(expand(&fallen[rest..])?);
                fallen.truncate(rest);
            }
            Ok(())
        })?;
        if fallen.is_empty() && are_welcome(&found, room) {
            break;
        }
        let is_owed = !is_everything(basis) && fallen.iter().any(|&(_, extent)| room.holds(extent));
        if search.take_turn(turn, watch)? || turn >= 4 * room.patience && !is_owed {
            break;
        }
    }
    let long = found.extract_if(.., |syzygy| syzygy.length() > room.length);
    let left_out = long.map(|syzygy| room.extent(&syzygy)).chain(fallen.iter().map(|f| f.1));
    let withheld = left_out.map(Extent::needs).max();
    Ok((found, withheld))
}

/// Whether the ideal holds 1. Then every syzygy s = 1·s is a sum of trivial ones.
fn is_everything(basis: &Basis) -> bool {
    let engine = basis.engine();
    let leads = engine.leads();
    let is_one = |&rule: &_| leads[rule].word.is_empty() && leads[rule].coefficient.is_one();
    !basis.task.is_about_vectors() && leads.live().iter().any(is_one)
}
