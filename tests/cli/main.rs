//! The command line, run as a user runs it.
#![cfg(feature = "cli")]

mod checkpoints;
mod files;
mod formats;
mod invariants;
mod manual;
mod parameters;
mod proofs;
mod ranks;
mod stopping;
mod structure;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

/// A basis that gains one element at each length, for ever.
const BRAID: &str = "y,x\n0\nx*y*x-y*x*y\n";

/// A basis that grows exponentially, and whose rounds have many blocks.
const MULTIGRADED: &str = "x,y,z\n32003\nx*x*y+2*x*y*x+3*y*x*x, y*y*z+5*y*z*y+7*z*y*y,
    z*z*x+4*z*x*z+9*x*z*z, x*y*z+y*z*x+6*z*x*y";

/// An empty directory with `freegbz` on the path.
struct Folder(TempDir);

#[derive(Debug)]
struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| fs::write(folder.path(name), text).unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn shell(&self, line: &str) -> Command {
        let programs = Path::new(env!("CARGO_BIN_EXE_freegbz")).parent().unwrap();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", line]).current_dir(&self.0).stdin(Stdio::null());
        command.env("PATH", format!("{}:{}", programs.display(), env::var("PATH").unwrap()));
        command
    }

    fn run(&self, line: &str) -> Outcome {
        let output = self.shell(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Outcome { code: output.status.code().expect(line), out, err }
    }

    /// What a line prints that succeeds without a word on standard error.
    #[track_caller]
    fn output(&self, line: &str) -> String {
        let Outcome { code, out, err } = self.run(line);
        assert_eq!((code, &*err), (0, ""), "{line}");
        out
    }

    /// Checks that a line prints no result, and fails with this code and cause.
    #[track_caller]
    fn assert_fails(&self, line: &str, expected: i32, cause: &str) {
        let Outcome { code, out, err } = self.run(line);
        assert!(code == expected && out.is_empty() && err.contains(cause), "{line}: {code} {err}");
    }
}
