//! Lists the files of a directory tree, on all cores.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

use crate::archive::{Error, Options, Result, name};
use crate::{os, workers};

#[derive(Debug)]
pub struct Found {
    /// Relative to the root.
    pub name: Vec<u8>,
    /// Where it is on disk.
    pub path: PathBuf,
    /// Of the link itself, for a symbolic link. Boxed, as these are moved about a lot.
    pub metadata: Box<Metadata>,
}

/// Everything below `root` that is not a directory, sorted by name. Links are listed, not followed.
pub fn files(root: &Path, options: &Options) -> Result<Vec<Found>> {
    const DIRECTORIES_PER_JOB: usize = 16;
    let mut files = Vec::new();
    let mut level = vec![(Vec::new(), root.to_owned())];
    while !level.is_empty() {
        let mut next = Vec::new();
        workers::ordered(
            options.thread_count(),
            &level.chunks(DIRECTORIES_PER_JOB).collect::<Vec<_>>(),
            |(): &mut (), directories| {
                let mut found = Vec::new();
                for (prefix, path) in *directories {
                    list(prefix, path, &mut found).map_err(Error::file("list", path))?;
                }
                Ok::<_, Error>(found)
            },
            |_, found| {
                for item in found {
                    if item.metadata.is_dir() {
                        next.push((item.name, item.path));
                    } else {
                        files.push(item);
                    }
                }
                Ok(())
            },
        )?;
        level = next;
    }
    files.sort_unstable_by(|a, b| a.name.cmp(&b.name));
    Ok(files)
}

fn list(prefix: &[u8], directory: &Path, found: &mut Vec<Found>) -> std::io::Result<()> {
    for child in fs::read_dir(directory)? {
        let child = child?;
        found.push(Found {
            name: name::join(prefix, os::bytes_of(&child.file_name())),
            path: child.path(),
            metadata: child.metadata()?.into(),
        });
    }
    Ok(())
}
