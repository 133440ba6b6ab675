//! Where a result goes. A file appears whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::cli::failure::{BAD_ARGUMENTS, Failure, say};

pub enum Output {
    Standard,
    /// A pipe or a device, which cannot be replaced.
    Stream(File),
    File(PathBuf),
}

impl Output {
    /// Fails now if the file could not be written later.
    pub fn new(path: Option<&Path>, inputs: &[&Path]) -> Result<Self, Failure> {
        let Some(given) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self::Standard);
        };
        let output = if fs::metadata(given).is_ok_and(|metadata| !metadata.is_file()) {
            File::options().write(true).open(given).map(Self::Stream)
        } else {
            // What a symbolic link points to is replaced, not the link.
            let path = given.canonicalize().unwrap_or_else(|_| given.into());
            if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == path)) {
                let cause = "the output would replace the input";
                return Err(Failure::new(BAD_ARGUMENTS, cause).within(given.display()));
            }
            draft_beside(&path).map(|_| Self::File(path))
        };
        output.map_err(|error| Failure::from(error).within(given.display()))
    }

    /// A partial result never replaces the file: it goes beside it, with `.partial` appended.
    pub fn write(
        self,
        is_partial: bool,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let buffered = |out: &mut dyn Write| {
            let mut out = BufWriter::new(out);
            content(&mut out).and_then(|()| out.flush())
        };
        let mut path = match self {
            Self::Standard => return unless_closed(buffered(&mut io::stdout().lock())),
            Self::Stream(mut stream) => return unless_closed(buffered(&mut stream)),
            Self::File(path) => path,
        };
        if is_partial {
            path.as_mut_os_string().push(".partial");
        }
        let replace = || -> io::Result<()> {
            let mut draft = draft_beside(&path)?;
            if let Ok(old) = fs::metadata(&path) {
                draft.as_file().set_permissions(old.permissions())?;
            }
            buffered(draft.as_file_mut())?;
            draft.as_file().sync_all()?;
            Ok(draft.persist(&path).map(drop)?)
        };
        replace().map_err(|error| Failure::from(error).within(path.display()))?;
        if is_partial {
            say(format!("the partial result is in {}", path.display()));
        }
        Ok(())
    }
}

/// A new file in the same directory, from where renaming is atomic.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".freegbz").permissions(Permissions::from_mode(0o666));
    builder.tempfile_in(path.parent().unwrap_or(Path::new(".")))
}

/// A reader that has seen enough, such as `head`, is no failure.
fn unless_closed(written: io::Result<()>) -> Result<(), Failure> {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::from(error).within("cannot write the result"))
        }
        _ => Ok(()),
    }
}
