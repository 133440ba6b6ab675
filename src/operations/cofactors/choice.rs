//! Chooses, for each member of an ideal, among the cofactors that several methods find.

use super::by_degree::ByDegree;
use super::nearby::Nearby;
use super::room::{Extent, Room};
use crate::completion::{Engine, Task};
use crate::control::{Allowance, Watch};
use crate::error::Result;
use crate::operations::homogenised::Homogenised;
use crate::operations::turns::{MOMENT, Turns};
use crate::polynomials::{Cofactors, Polynomial};
use crate::reduction::Origin;

/// The work that a glance may take for each term that it is given.
const GLANCE: usize = 1 << 10;
/// The work that shortening may take for each summand.
const SHARE: usize = 1 << 16;

/// What is known of the cofactors of one polynomial.
struct Candidate<'a> {
    member: &'a Polynomial,
    best: Option<(Cofactors, Extent)>,
    /// It has none of a lower degree.
    at_least: usize,
    /// It has some of this degree.
    at_most: usize,
    /// Whether there has been a look around the best.
    is_shortened: bool,
}

pub struct Choice<'a> {
    room: &'a Room,
    candidates: Vec<Candidate<'a>>,
    search: Option<ByDegree<'a>>,
    /// The means to shorten cofactors, and the work that is left for that.
    nearby: Option<(Nearby<'a>, Allowance)>,
}

impl Candidate<'_> {
    /// Prefers cofactors that fit, and then few summands; of those that do not, a low degree.
    fn offer(&mut self, sum: Cofactors, room: &Room) {
        let rank = |(sum, extent): &(Cofactors, Extent)| match room.suits(*extent) {
            true => (false, 0, sum.count()),
            false => (!room.holds(*extent), extent.needs(), sum.count()),
        };
        let extent = room.extent(&sum);
        self.at_most = self.at_most.min(extent.degree);
        self.best = self.best.take().into_iter().chain([(sum, extent)]).min_by_key(rank);
    }

    /// Looks ever further around the best cofactors, as long as that pays.
    fn shorten(&mut self, nearby: &Nearby, room: &Room, watch: &Watch) -> Result<()> {
        let (mut reach, mut failures) = (4, 0);
        while let Some((sum, _)) =
            self.best.as_ref().filter(|(sum, _)| sum.count() > 2 && failures < 2)
        {
            let before = sum.count();
            let (other, is_cut_off) = nearby.around((self.member, sum), reach, watch)?;
            let after = other.as_ref().map_or(before, Cofactors::count);
            other.into_iter().for_each(|other| self.offer(other, room));
            failures = if after < before { 0 } else { failures + 2 - usize::from(is_cut_off) };
            reach = (4 * reach).min(64);
        }
        Ok(())
    }

    /// Whether the search by degree may yet find something better.
    fn is_open(&self) -> bool {
        self.at_least < self.at_most || self.best.is_none()
    }
}

impl<'a> Choice<'a> {
    pub fn new(task: &'a Task, members: &'a [Polynomial], room: &'a Room) -> Self {
        let candidate = |member: &'a Polynomial| Candidate {
            member,
            best: None,
            at_least: member.length(),
            at_most: usize::MAX,
            is_shortened: false,
        };
        let search = Homogenised::suits(task)
            .then(|| ByDegree::new(task, task.generators.len(), room.bound, false));
        Self { room, candidates: members.iter().map(candidate).collect(), search, nearby: None }
    }

    /// Takes the cofactors that a glance at the generators shows, and shortens all later ones.
    pub fn look_nearby(&mut self, task: &'a Task, watch: &Watch) -> Result<()> {
        let polynomials = task.generators.iter().chain(self.candidates.iter().map(|c| c.member));
        let mut glance =
            Allowance(MOMENT + GLANCE * polynomials.map(Polynomial::term_count).sum::<usize>());
        let Some(nearby) = glance.spend(|| Nearby::new(task, watch))? else { return Ok(()) };
        glance.spend(|| {
            for candidate in &mut self.candidates {
                if let Some(sum) = nearby.lift(candidate.member, watch)? {
                    candidate.offer(sum, self.room);
                    candidate.is_shortened = true;
                }
            }
            Ok(())
        })?;
        self.nearby = Some((nearby, Allowance(self.room.patience)));
        Ok(())
    }

    /// Looks for better cofactors around those that have not been looked at.
    pub fn shorten(&mut self, watch: &Watch) -> Result<()> {
        let Some((nearby, allowance)) = &mut self.nearby else { return Ok(()) };
        for candidate in self.candidates.iter_mut().filter(|c| !c.is_shortened) {
            let Some((sum, _)) = &candidate.best else { continue };
            let mut share = Allowance(SHARE * sum.count());
            candidate.is_shortened = true;
            allowance.spend(|| share.spend(|| candidate.shorten(nearby, self.room, watch)))?;
        }
        Ok(())
    }

    /// Whether there are cofactors for the polynomial with this index.
    pub fn has(&self, index: usize) -> bool {
        self.candidates[index].best.is_some()
    }

    /// Whether a search can do anything.
    pub fn can_search(&self) -> bool {
        self.search.is_some()
    }

    /// Looks for cofactors of least degree, up to `most`.
    pub fn search(&mut self, most: usize, watch: &Watch) -> Result<()> {
        let Some(search) = &mut self.search else { return Ok(()) };
        loop {
            let open = self.candidates.iter().filter(|c| c.is_open());
            let Some(degree) = open.map(|c| c.at_least).min().filter(|&d| d <= most) else {
                return Ok(());
            };
            for candidate in
                self.candidates.iter_mut().filter(|c| c.is_open() && c.at_least == degree)
            {
                match search.lift(candidate.member, degree, watch)? {
                    Some(sum) => candidate.offer(sum, self.room),
                    None => candidate.at_least += 1,
                }
            }
        }
    }

    /// Takes in the cofactors that a completion has recorded for the polynomials with the given
    /// indices. Where lengths fell on the way, expanding them takes turns with the search.
    pub fn consider(
        &mut self,
        engine: &dyn Engine,
        recorded: &[(usize, Origin)],
        watch: &Watch,
    ) -> Result<()> {
        let origins: Vec<_> = recorded.iter().map(|&(_, origin)| origin).collect();
        let extents = self.room.estimate(engine, &origins, watch)?;
        let (mut plain, mut fallen) = (Vec::new(), Vec::new());
        for (&(index, origin), extent) in recorded.iter().zip(extents) {
            let candidate = &mut self.candidates[index];
            candidate.at_most = candidate.at_most.min(extent.degree);
            if candidate.member.length() > self.room.degree && !self.room.holds(extent) {
                // No search can make it fit.
                candidate.best = Some((Cofactors::withhold(extent.needs()), extent));
                candidate.at_least = usize::MAX;
                continue;
            }
            let may_shrink = self.search.is_some() && extent.degree > candidate.member.length();
            if may_shrink { &mut fallen } else { &mut plain }.push((index, origin, extent));
        }
        self.expand(engine, &plain, watch)?;

        // The shortest are expanded first, from the end of the list.
        fallen.sort_by_key(|(.., extent)| !extent.degree);
        let (batch, mut turns) = (fallen.len().div_ceil(32), Turns::new());
        loop {
            let turn = turns.next();
            fallen.retain(|&(index, ..)| self.candidates[index].is_open());
            // What seems too long seldom cancels down.
            let may_fit = fallen.iter().any(|&(.., extent)| self.room.holds(extent));
            Allowance(if may_fit { turn } else { turn / 4 }).spend(|| {
                while !fallen.is_empty() {
                    let rest = fallen.len().saturating_sub(batch);
                    self.expand(engine, &fallen[rest..], watch)?;
                    fallen.truncate(rest);
                }
                Ok(())
            })?;
            self.shorten(watch)?;
            let suffices =
                |c: &Candidate, room: &Room| c.best.as_ref().is_some_and(|best| room.suits(best.1));
            Allowance(turn).spend(|| self.search(usize::MAX, watch))?;
            let room = self.room;
            let is_owed =
                |&(index, _, extent): &(usize, _, _)| room.holds(extent) && !self.has(index);
            if self.candidates.iter().all(|c| suffices(c, room) || !c.is_open())
                || turn >= self.room.patience && !fallen.iter().any(is_owed)
            {
                break;
            }
        }
        for (index, _, extent) in fallen {
            let candidate = &mut self.candidates[index];
            candidate.best.get_or_insert((Cofactors::withhold(extent.needs()), extent));
        }
        Ok(())
    }

    fn expand(
        &mut self,
        engine: &dyn Engine,
        recorded: &[(usize, Origin, Extent)],
        watch: &Watch,
    ) -> Result<()> {
        let origins: Vec<_> = recorded.iter().map(|&(_, origin, _)| origin).collect();
        for (&(index, ..), sum) in recorded.iter().zip(engine.cofactors(&origins, watch)?) {
            self.candidates[index].offer(sum, self.room);
        }
        Ok(())
    }

    /// The best for each polynomial; each must have some.
    pub fn into_best(self) -> Vec<Cofactors> {
        let best = |c: Candidate| self.room.admit(c.best.expect("each member has cofactors").0);
        self.candidates.into_iter().map(best).collect()
    }
}
