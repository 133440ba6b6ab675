//! The file in which a run keeps its completions. docs/long-runs.md describes the format.

mod lock;
mod records;

use std::fmt;
use std::fs::{self, File};
use std::io::ErrorKind::NotFound;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use self::lock::Lock;
use self::records::refused;
pub(crate) use self::records::{Reader, Record, Writer, damaged};
use super::{Options, Watch};
use crate::error::{Error, ErrorKind, Result};

/// A file in which computations save their state, and from which they go on; see
/// [`Options::checkpoint`]. No other run can open it until the last clone is dropped.
///
/// The first computation that uses it must be one of the file's. Later ones are added to it.
///
/// ```
/// use freegbz::{Algebra, Checkpoint, Domain, Options, Ordering};
///
/// let path = std::env::temp_dir().join(format!("braid-{}.gbz", std::process::id()));
/// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
/// let generators = algebra.parse_list("x*y*x - y*x*y")?;
/// let mut options = Options::up_to(8);
/// options.checkpoint = Some(Checkpoint::open(&path)?);
/// assert_eq!(algebra.basis(&generators, &options)?.elements().len(), 5);
/// options.bound = Some(10); // This goes on from length 8.
/// assert_eq!(algebra.basis(&generators, &options)?.elements().len(), 7);
/// # std::fs::remove_file(path).unwrap();
/// # Ok::<(), freegbz::Error>(())
/// ```
#[derive(Clone)]
pub struct Checkpoint(Arc<Opened>);

struct Opened {
    /// As the caller gave it.
    name: PathBuf,
    path: PathBuf,
    lock: Lock,
    contents: Mutex<Contents>,
}

#[derive(Default)]
struct Contents {
    /// The problem with which the file began.
    first: Option<Vec<u8>>,
    /// Whether this run has shown that the file is its own.
    is_claimed: bool,
    /// How often this run has written it.
    saves: usize,
    entries: Vec<(Key, Reader)>,
}

/// What tells one completion from another.
#[derive(Clone, PartialEq)]
pub(crate) struct Key {
    pub problem: Vec<u8>,
    pub purpose: Vec<u8>,
}

/// Tells one opening of a file from all others, without holding its lock.
pub(crate) struct Opening(Weak<Opened>);

impl Checkpoint {
    /// Opens the file, or prepares to make it. One that is cut short, damaged, of a newer format or
    /// in use is invalid input, and is left as it is.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let checkpoint = Self::replacing(path.as_ref())?;
        let contents = match File::open(&checkpoint.0.path) {
            Err(cause) if cause.kind() == NotFound => Ok(Contents::default()),
            file => Contents::read(file, &Watch::new(&Options::default())),
        };
        *checkpoint.contents() = contents.map_err(|error| checkpoint.blame(error))?;
        Ok(checkpoint)
    }

    /// One that disregards what the file holds.
    pub(crate) fn replacing(name: &Path) -> Result<Self> {
        let open = || {
            // What a symbolic link points to is replaced, and the host may change its directory.
            let path = name.canonicalize().or_else(|_| std::path::absolute(name));
            let path = path.map_err(|cause| Error::invalid(cause.to_string()))?;
            if fs::metadata(&path).is_ok_and(|metadata| !metadata.is_file()) {
                return Err(Error::invalid("it is not a regular file"));
            }
            let (lock, contents) = (Lock::new(beside(&path, ".lock"))?, Mutex::default());
            Ok(Self(Arc::new(Opened { name: name.into(), path, lock, contents })))
        };
        open().map_err(|error| blame(name, error))
    }

    /// The first completion of the problem with which a file began. The file may be in use.
    pub(crate) fn peek(name: &Path, watch: &Watch) -> Result<(Key, Reader)> {
        let Contents { first, entries, .. } = Contents::read(File::open(name), watch)?;
        let entry = entries.into_iter().find(|(key, _)| Some(&key.problem) == first.as_ref());
        entry.ok_or_else(|| Error::invalid("it holds no basis of its problem yet"))
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn opening(&self) -> Opening {
        Opening(Arc::downgrade(&self.0))
    }

    pub(crate) fn is(&self, opening: &Opening) -> bool {
        Arc::as_ptr(&self.0) == opening.0.as_ptr()
    }

    /// The error as one of this file.
    pub(crate) fn blame(&self, error: Error) -> Error {
        blame(&self.0.name, error)
    }

    /// Fails unless the run's first problem is one of the file's.
    pub(crate) fn claim(&self, problem: &[u8]) -> Result<()> {
        self.0.lock.check()?;
        let Contents { first, is_claimed, entries, .. } = &mut *self.contents();
        *is_claimed |= first.get_or_insert_with(|| problem.into()) == problem
            || entries.iter().any(|(known, _)| known.problem == problem);
        let cause =
            "it belongs to another problem: the coefficients, ordering, side or generators differ";
        is_claimed.then_some(()).ok_or_else(|| Error::invalid(cause))
    }

    pub(crate) fn is_claimed(&self) -> bool {
        self.contents().is_claimed
    }

    pub(crate) fn saves(&self) -> usize {
        self.contents().saves
    }

    /// The saved state of a completion, if there is one.
    pub(crate) fn find(&self, key: &Key) -> Result<Option<Reader>> {
        self.claim(&key.problem)?;
        let Contents { entries, .. } = &*self.contents();
        Ok(entries.iter().find(|(known, _)| known == key).map(|(_, state)| state.clone()))
    }

    /// Whether a completion is saved however short it is.
    pub(crate) fn is_about(&self, key: &Key) -> bool {
        let Contents { first, entries, .. } = &*self.contents();
        first.as_ref() == Some(&key.problem) || entries.iter().any(|(known, _)| known == key)
    }

    /// Replaces the file by one in which `state` writes the records of one completion.
    pub(crate) fn save(
        &self,
        key: &Key,
        state: &dyn Fn(&mut Writer) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let (Opened { path, lock, .. }, mut contents) = (&*self.0, self.contents());
        let draft = beside(path, ".new");
        lock.check()?;
        let mut replace = || {
            let file =
                File::options().read(true).write(true).create(true).truncate(true).open(&draft);
            let file = file.map_err(refused)?;
            if let Ok(old) = fs::metadata(path) {
                file.set_permissions(old.permissions()).map_err(refused)?;
            }
            let entries = contents.write(file, key, state, watch)?;
            fs::rename(&draft, path).map_err(refused)?;
            (contents.entries, contents.saves) = (entries, contents.saves + 1);
            let directory = File::open(path.parent().expect("the path is absolute"));
            directory.and_then(|directory| directory.sync_all()).map_err(refused)
        };
        replace().map_err(|error| {
            let _ = fs::remove_file(&draft);
            error.within("it cannot be written")
        })
    }
}

impl Contents {
    /// Verifies all checksums.
    fn read(file: std::io::Result<File>, watch: &Watch) -> Result<Self> {
        let mut reader = Reader::new(file.map_err(|cause| Error::invalid(cause.to_string()))?)?;
        let (first, mut entries) = (reader.record(watch)?.content(watch)?, Vec::new());
        while let Some(problem) = reader.item(watch)? {
            let (problem, purpose) =
                (problem.content(watch)?, reader.record(watch)?.content(watch)?);
            entries.push((Key { problem, purpose }, reader.clone()));
            while reader.item(watch)?.is_some() {}
        }
        match reader.is_at_end() {
            true => Ok(Self { first: Some(first), entries, ..Self::default() }),
            false => Err(damaged("there are bytes after its end")),
        }
    }

    /// Writes all entries with one changed or added, and returns where they are.
    fn write(
        &self,
        file: File,
        key: &Key,
        state: &dyn Fn(&mut Writer) -> Result<()>,
        watch: &Watch,
    ) -> Result<Vec<(Key, Reader)>> {
        let (mut writer, mut entries) = (Writer::new(file)?, Vec::new());
        writer.push(Record::new(self.first.as_ref().unwrap_or(&key.problem)))?;
        let old = self.entries.iter().map(|(known, old)| (known, (known != key).then_some(old)));
        let is_new = self.entries.iter().all(|(known, _)| known != key);
        for (key, old) in old.chain(is_new.then_some((key, None))) {
            writer.push(Record::new(&key.problem))?;
            writer.push(Record::new(&key.purpose))?;
            entries.push((key.clone(), writer.place()));
            match old.cloned() {
                Some(mut old) => {
                    while let Some(record) = old.item(watch)? {
                        writer.push(record)?;
                    }
                }
                None => state(&mut writer)?,
            }
            writer.push(Record::new(&[]))?;
        }
        writer.push(Record::new(&[]))?;
        writer.sync().map(|()| entries)
    }
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut path = path.to_owned();
    path.as_mut_os_string().push(suffix);
    path
}

/// A limit is no fault of the file.
pub(crate) fn blame(name: &Path, error: Error) -> Error {
    match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::Internal => {
            error.within(&format!("the checkpoint {}", name.display()))
        }
        _ => error,
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0.name).finish()
    }
}
