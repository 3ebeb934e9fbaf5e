use std::collections::HashMap;
use std::io;

use rustix::fs::{fchmod, futimens};

use super::{Destination, ExtractFault, as_path, failure, fault, permissions, timestamps};
use crate::name::{self, lossy};
use crate::{Bytes, Entry, Error, Result};

/// Makes every directory that `entries` need. Returns the directory entries that were not
/// there before, for [`finish`].
pub(super) fn create<'a>(
    to: &Destination,
    entries: &[(&'a Bytes, &'a Entry)],
) -> Result<Vec<(&'a Bytes, &'a Entry)>> {
    let mut is_new: HashMap<&[u8], bool> = HashMap::from([(&[][..], false)]);
    let mut created = Vec::new();
    for &(name, entry) in entries {
        let innermost = if entry.is_dir() {
            name
        } else {
            name::parent(name)
        };
        let ancestors = std::iter::successors(Some(innermost), |path| Some(name::parent(path)));
        let missing: Vec<_> = ancestors
            .take_while(|path| !is_new.contains_key(path))
            .collect();
        for path in missing.into_iter().rev() {
            let made = make(to, path).map_err(|error| Error::Extract {
                name: lossy(name),
                fault: fault(error, |error| ExtractFault::Directory(lossy(path), error)),
            })?;
            is_new.insert(path, made);
        }
        if entry.is_dir() && is_new[innermost] {
            created.push((name, entry));
        }
    }
    Ok(created)
}

fn make(to: &Destination, path: &[u8]) -> io::Result<bool> {
    match to.root.create_dir(as_path(path)) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            match to.root.metadata(as_path(path))?.is_dir() {
                true => Ok(false),
                false => Err(error),
            }
        }
        result => result.map(|()| true),
    }
}

/// Sets modes and dates once the contents are in, innermost first.
pub(super) fn finish(to: &Destination, mut created: Vec<(&Bytes, &Entry)>) -> Result<()> {
    created.sort_unstable_by(|a, b| b.0.cmp(a.0));
    for (name, entry) in created {
        let apply = || -> io::Result<()> {
            let directory = to.root.open(as_path(name))?;
            futimens(&directory, &timestamps(entry.modified))?;
            // PHP stores every directory as 0777, meaning whatever the umask allows.
            if entry.mode & 0o777 != 0o777 {
                fchmod(&directory, permissions(entry))?;
            }
            Ok(())
        };
        apply().map_err(failure(name))?;
    }
    Ok(())
}
