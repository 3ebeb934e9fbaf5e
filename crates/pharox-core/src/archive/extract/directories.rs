use std::borrow::Cow;
use std::collections::HashMap;
use std::io;

use super::destination::{Destination, Placed, date_of};
use super::fault::failure_or;
use super::{Chosen, ExtractFault};
use crate::archive::name::{self, lossy};
use crate::archive::{Entry, EntryTable, Result};
use crate::os::{directory, path_of};

/// Makes the directories that entries need.
pub(super) struct Directories<'a> {
    to: &'a Destination,
    entries: &'a EntryTable,
    /// Where each directory of the archive really is. That differs below a link.
    real: HashMap<&'a [u8], Cow<'a, [u8]>>,
    dates: Vec<(Vec<u8>, i64)>,
}

impl<'a> Directories<'a> {
    pub fn new(to: &'a Destination, entries: &'a EntryTable) -> Self {
        Self {
            to,
            entries,
            real: HashMap::from([(&[][..], Cow::Borrowed(&[][..]))]),
            dates: Vec::new(),
        }
    }

    /// Returns where everything that is not a directory goes.
    pub fn place(&mut self, chosen: &[Chosen<'a>]) -> Result<Vec<Placed<'a>>> {
        let mut placed = Vec::with_capacity(chosen.len());
        for &(name, entry) in chosen {
            let innermost = if entry.is_dir() {
                name
            } else {
                name::parent(name)
            };
            let missing = name::ancestors(innermost).take_while(|it| !self.real.contains_key(it));
            for path in missing.collect::<Vec<_>>().into_iter().rev() {
                let real = self.make(path).map_err(|error| {
                    failure_or(name, error, |it| ExtractFault::Directory(lossy(path), it))
                })?;
                self.real.insert(path, real);
            }
            if !entry.is_dir() {
                placed.push(Placed {
                    name,
                    entry,
                    at: self.in_real_parent(name),
                    may_replace: self.to.overwrite,
                });
            }
        }
        Ok(placed)
    }

    fn in_real_parent(&self, name: &'a [u8]) -> Cow<'a, [u8]> {
        match &self.real[name::parent(name)] {
            Cow::Borrowed(_) => name.into(),
            Cow::Owned(parent) => name::join(parent, name::file_name(name)).into(),
        }
    }

    fn make(&mut self, name: &'a [u8]) -> io::Result<Cow<'a, [u8]>> {
        let (at, root) = (self.in_real_parent(name), &self.to.root);
        let entry = self.entries.get(name).filter(|entry| entry.is_dir());
        match directory::create_directory(root, path_of(&at), usable_mode(entry)) {
            Ok(()) => {
                let date = entry.and_then(date_of);
                self.dates.extend(date.map(|date| (at.to_vec(), date)));
                Ok(at)
            }
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                match root.symlink_metadata(path_of(&at))? {
                    found if found.is_dir() => Ok(at),
                    found if found.is_symlink() => {
                        let real = self.to.resolve(name::parent(&at), name::file_name(&at))?;
                        if !real.is_empty() {
                            root.create_dir_all(path_of(&real))?;
                        }
                        Ok(real.into())
                    }
                    _ => Err(error),
                }
            }
            Err(error) => Err(error),
        }
    }

    /// Call once the contents are in. Not every file system lets dates be set.
    pub fn set_dates(self) {
        for (path, date) in self.dates {
            let _ = directory::set_date_at(&self.to.root, path_of(&path), date);
        }
    }
}

/// The owner can always work in it, and whoever may list it may enter it. Careless tools store
/// directories with the mode of a file, or with none.
fn usable_mode(entry: Option<&Entry>) -> u32 {
    match entry.map_or(0, |entry| entry.mode & 0o777) {
        0 => 0o777,
        mode => mode | 0o700 | (mode & 0o044) >> 2,
    }
}
