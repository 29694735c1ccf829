//! Output files that appear whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file that takes its name only on [`commit`](Self::commit). Dropping it leaves any older file
/// as it was. What is no regular file, such as a pipe or a device, is written in place.
#[derive(Debug)]
pub struct OutputFile {
    file: File,
    /// The temporary name, and the final one.
    names: Option<(TempPath, PathBuf)>,
}

impl OutputFile {
    /// Starts the file. A symbolic link is followed, and an older file passes on its permissions.
    pub fn create(path: &Path) -> io::Result<Self> {
        let Some(target) = replaceable(path) else {
            return Ok(Self { file: OpenOptions::new().append(true).open(path)?, names: None });
        };
        // Opening it refuses a file that is read-only, which a rename would not.
        let permissions = match OpenOptions::new().write(true).open(&target) {
            Ok(older) => Some(older.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = target.parent().ok_or(io::ErrorKind::NotFound)?;
        let (file, name) = tempfile::Builder::new()
            .prefix(".relgb-")
            .make_in(folder, |name| File::create_new(name))?
            .into_parts();
        if let Some(permissions) = permissions {
            file.set_permissions(permissions)?;
        }
        Ok(Self { file, names: Some((name, target)) })
    }

    /// The file to remove if the process must end before this is committed or dropped.
    pub fn temporary_path(&self) -> Option<&Path> {
        self.names.as_ref().map(|(temporary, _)| &**temporary)
    }

    /// Gives the file its name.
    pub fn commit(self) -> io::Result<()> {
        drop(self.file);
        self.names.map_or(Ok(()), |(temporary, target)| Ok(temporary.persist(target)?))
    }
}

/// The end of the links from `path`, if a rename may put a file there.
fn replaceable(path: &Path) -> Option<PathBuf> {
    match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => {}
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        _ => return None,
    }
    let mut path = path.to_path_buf();
    // These name a file that is already open, as /dev/stdout does.
    while !path.starts_with("/proc") && !path.starts_with("/dev/fd") {
        match fs::read_link(&path) {
            Ok(target) => path = path.parent()?.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
