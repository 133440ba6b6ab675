//! Keeps two runs from one file. The lock is on a file beside it, since that one is replaced.

use std::fs::{self, File, TryLockError};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;

use super::records::refused;
use crate::error::{Error, Result};

/// The system releases it when the process ends, in whatever way.
pub struct Lock {
    path: PathBuf,
    _file: File,
    process: u32,
}

fn in_use() -> Error {
    Error::invalid("it is in use by another run")
}

impl Lock {
    pub fn new(path: PathBuf) -> Result<Self> {
        loop {
            let file = File::options().create(true).append(true).open(&path).map_err(refused)?;
            // Some file systems of clusters have no locks, and are usable all the same.
            if let Err(TryLockError::WouldBlock) = file.try_lock() {
                return Err(in_use());
            }
            // Its last holder may have removed it since it was opened.
            let inode = file.metadata().map_err(refused)?.ino();
            if fs::metadata(&path).is_ok_and(|metadata| metadata.ino() == inode) {
                return Ok(Self { path, _file: file, process: std::process::id() });
            }
        }
    }

    /// Fails in a forked child, which would write beside its parent.
    pub fn check(&self) -> Result<()> {
        if self.process == std::process::id() { Ok(()) } else { Err(in_use()) }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if self.check().is_ok() {
            let _ = fs::remove_file(&self.path);
        }
    }
}
