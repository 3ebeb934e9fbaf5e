use std::path::PathBuf;

use crate::archive::{Bytes, name};
use crate::os;

/// A PHP file, on disk or in an archive.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Location {
    /// Absolute: the file, or the archive that holds it.
    pub path: PathBuf,
    pub entry: Option<Bytes>,
}

impl Location {
    /// As a map has it: a path or a `phar://` URL, relative if it is under `base`.
    pub fn relative_to(&self, base: Option<&Self>) -> Vec<u8> {
        let path = match (base, &self.entry) {
            (Some(Self { path, entry: None }), _) => {
                self.path.strip_prefix(path).unwrap_or(&self.path)
            }
            (
                Some(Self {
                    path,
                    entry: Some(directory),
                }),
                Some(entry),
            ) if *path == self.path => match name::strip_directory(entry, directory) {
                Some(rest) => return rest.to_vec(),
                None => path,
            },
            _ => &self.path,
        };
        let path = os::bytes_of(path);
        match &self.entry {
            Some(entry) => [b"phar://", path, b"/", entry].concat(),
            None => path.to_vec(),
        }
    }

    /// The absolute path or URL, for messages.
    pub fn describe(&self) -> String {
        name::lossy(&self.relative_to(None))
    }
}
