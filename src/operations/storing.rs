//! A basis in a file, which has the format of a checkpoint.

use std::path::Path;
use std::sync::PoisonError;

use super::basis::{Basis, Source};
use crate::completion::{Head, Method, Purpose, Task};
use crate::control::checkpoint::{Key, Record, blame};
use crate::control::{Checkpoint, Options, Watch};
use crate::error::Result;
use crate::polynomials::Algebra;

impl Basis {
    /// Writes this basis to a file, which appears whole or not at all and replaces any other.
    /// [`Algebra::load_basis`] reads it, and it serves as a [`Checkpoint`].
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let path = std::env::temp_dir().join(format!("basis-{}.gbz", std::process::id()));
    /// let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex())?;
    /// let basis = algebra.basis(&algebra.parse_list("2*x, 3*y")?, &Options::up_to(5))?;
    /// basis.save(&path, &Options::default())?;
    /// assert_eq!(algebra.load_basis(&path, &Options::default())?.elements(), basis.elements());
    /// # std::fs::remove_file(path).unwrap();
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn save(&self, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        let (file, watch) = (Checkpoint::replacing(path.as_ref())?, self.algebra().watch(options));
        self.write_to(&file, &watch).map_err(|error| file.blame(error))
    }

    fn write_to(&self, file: &Checkpoint, watch: &Watch) -> Result<()> {
        match &self.source {
            Source::Computed(bounds) => {
                let mut bounds = bounds.clone();
                // It was on its way to some bound above those that it has reached.
                bounds.extend((self.is_partial() || bounds.is_empty()).then_some(usize::MAX));
                self.engine().save((&self.task, &bounds), file, watch)
            }
            Source::Assumed { bound, .. } => {
                let is_about_vectors = self.task.is_about_vectors();
                let purpose = Purpose { is_assumed: true, is_about_vectors, ..Purpose::default() };
                let head =
                    Head { bound: *bound, degree_bound: self.degree_bound(), ..Head::default() };
                let key = Key { problem: self.task.problem()?, purpose: purpose.encoded() };
                file.save(&key, &|writer| writer.push(Record::new(&head.encoded())), watch)
            }
            Source::Unread => {
                let engine = self.task.loaded(Method::QUIET, 0, watch)?;
                engine.save((&self.task, &[usize::MAX]), file, watch)
            }
        }
    }
}

impl Algebra {
    /// Reads what [`Basis::save`] wrote in this algebra, or the first basis of a checkpoint, which
    /// may be partial. The side and the bounds are the file's.
    pub fn load_basis(&self, path: impl AsRef<Path>, options: &Options) -> Result<Basis> {
        let options = Options { checkpoint: None, ..options.clone() };
        self.read_basis(path.as_ref(), &self.watch(&options))
            .map_err(|error| blame(path.as_ref(), error))
    }

    fn read_basis(&self, path: &Path, watch: &Watch) -> Result<Basis> {
        let (key, mut reader) = Checkpoint::peek(path, watch)?;
        let (purpose, head) = (Purpose::decode(&key.purpose)?, Head::read(&mut reader, watch)?);
        let task = Task {
            degree_bound: self.degree_bound(head.degree_bound),
            is_in_bimodule: purpose.is_about_vectors,
            ..Task::of_problem_in(&key.problem, self)?
        };
        if purpose.is_assumed {
            return Basis::assume(task, Method::QUIET, head.bound, watch);
        }
        let Purpose { tracked, tracks_relations, syzygies, course, .. } = purpose;
        let method = Method { tracks_relations, syzygies, ..Method::default() };
        let (tracked, bound) = (tracked.min(task.generators.len()), head.bound);
        let mut basis = Basis::begin(task, method, tracked, watch)?;
        let earlier = course.get(1..course.len().saturating_sub(1)).unwrap_or_default();
        basis.source = Source::Computed(earlier.iter().flatten().copied().collect());
        let engine = basis.engine.get_mut().unwrap_or_else(PoisonError::into_inner);
        match engine.load(&basis.task, (head, reader), watch)? {
            true => basis.stay_partial(),
            false => basis.advance(bound, watch)?,
        }
        Ok(basis)
    }
}
