//! Sends a result to standard output or to a file.

use std::io::{self, Write};
use std::path::Path;

use relgb_formats::OutputFile;

use crate::exit;

/// A result that is computed, and waits to be written.
pub type Answer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// Ends the run now, and not after the computation, if no file can be made at `path`.
pub fn probe(path: &Path) {
    // Opening a pipe would wait for its reader, and closing it would dismiss that.
    if path.metadata().map_or(true, |metadata| metadata.is_file() || metadata.is_dir()) {
        check(Some(path), OutputFile::create(path).map(drop));
    }
}

/// Writes to `path`, or else to standard output, and ends the run if that fails.
pub fn write(path: Option<&Path>, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
    let outcome = match path {
        None => {
            let mut out = io::stdout().lock();
            content(&mut out).and_then(|()| out.flush())
        }
        Some(path) => OutputFile::create(path).and_then(|mut file| {
            file.temporary_path().into_iter().for_each(exit::remove_at_end);
            content(&mut file)?;
            file.commit()
        }),
    };
    check(path, outcome);
}

fn check(path: Option<&Path>, outcome: io::Result<()>) {
    match outcome {
        Ok(()) => {}
        // The reader has seen enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            let name = path.map_or("standard output".into(), |path| path.display().to_string());
            exit::fail(exit::CANNOT_WRITE, &format!("cannot write {name}: {error}"));
        }
    }
}

/// An answer that writes in small pieces.
pub fn buffered<'a>(write: impl Fn(&mut dyn Write) -> io::Result<()> + 'a) -> Answer<'a> {
    Box::new(move |out| {
        let mut out = io::BufWriter::with_capacity(1 << 16, out);
        write(&mut out)?;
        out.flush()
    })
}
