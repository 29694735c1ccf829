//! Tests of the command, in one binary.
#![cfg(unix)]

mod fields;
mod files;
mod install;
mod invariants;
mod long_runs;
mod manual;
mod modules;
mod operations;
mod other_tools;
mod points;
mod public_files;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

const RELGB: &str = env!("CARGO_BIN_EXE_relgb");

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// An empty folder with a link to the examples, in which scripts find `relgb`.
struct Shell(TempDir);

impl Shell {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        std::os::unix::fs::symlink(checkout().join("examples"), folder.path().join("examples"))
            .unwrap();
        Self(folder)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    /// The status, the standard output and the standard error of `script`.
    fn outcome(&self, script: &str) -> (i32, String, String) {
        let folder = Path::new(RELGB).parent().unwrap().display();
        let output = Command::new("bash")
            .args(["-o", "pipefail", "-c", script])
            .env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()))
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let [out, error] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), out, error)
    }

    /// The output of a script that succeeds and says nothing else, but for the degree that it took.
    #[track_caller]
    fn run(&self, script: &str) -> String {
        let (status, out, error) = self.outcome(script);
        let said = error.lines().find(|line| !line.contains("taking the homology in degree"));
        assert_eq!((status, said), (0, None), "{script}");
        out
    }

    /// Asserts that `script` ends with `status`, no output, and a message with all of `parts`.
    #[track_caller]
    fn fails(&self, script: &str, status: i32, parts: &[&str]) {
        let (found, out, error) = self.outcome(script);
        assert_eq!((found, &*out), (status, ""), "{script}: {error}");
        assert!(parts.iter().all(|part| error.contains(part)), "{error} lacks {parts:?}");
    }
}
