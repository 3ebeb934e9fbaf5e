use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::convert::Infallible;
use std::io;

use cap_std::fs::Dir;

use super::destination::{Destination, Placed, date_of};
use super::fault::failure_or;
use super::{Chosen, ExtractFault};
use crate::archive::name::{self, lossy};
use crate::archive::{Entry, EntryTable, Result};
use crate::os::{directory, path_of};
use crate::workers;

/// Directories that are worth handing to a thread.
const BATCH: usize = 16;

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
    pub fn place(&mut self, chosen: &[Chosen<'a>], threads: usize) -> Result<Vec<Placed<'a>>> {
        self.make_new(chosen, threads);
        let mut placed = Vec::with_capacity(chosen.len());
        for &(name, entry) in chosen {
            let missing = needed_by((name, entry)).take_while(|it| !self.real.contains_key(it));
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

    /// Makes those that nothing stands in the way of, on all cores and a level at a time.
    /// Whatever fails here is tried again in order, which tells why.
    fn make_new(&mut self, chosen: &[Chosen<'a>], threads: usize) {
        let (mut seen, mut levels) = (HashSet::new(), BTreeMap::<_, Vec<_>>::new());
        for &item in chosen {
            for path in needed_by(item).take_while(|it| seen.insert(*it)) {
                let depth = name::components(path).count();
                levels.entry(depth).or_default().push(path);
            }
        }
        for mut level in levels.into_values() {
            level.retain(|path| {
                let parent = self.real.get(name::parent(path));
                matches!(parent, Some(Cow::Borrowed(_))) && !self.real.contains_key(path)
            });
            let (root, entries) = (&self.to.root, self.entries);
            let Ok(()) = workers::ordered::<_, (), _, Infallible>(
                threads,
                &level.chunks(BATCH).collect::<Vec<_>>(),
                |(), batch| Ok(make_each(root, entries, batch)),
                |_, made| {
                    for (path, date) in made {
                        self.real.insert(path, path.into());
                        self.dates.extend(date.map(|date| (path.to_vec(), date)));
                    }
                    Ok(())
                },
            );
        }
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

/// From the innermost outwards.
fn needed_by<'a>((name, entry): Chosen<'a>) -> impl Iterator<Item = &'a [u8]> {
    name::ancestors(if entry.is_dir() {
        name
    } else {
        name::parent(name)
    })
}

/// Returns those that it made, with their dates.
fn make_each<'a>(
    root: &Dir,
    entries: &EntryTable,
    paths: &[&'a [u8]],
) -> Vec<(&'a [u8], Option<i64>)> {
    let make = |&path: &&'a [u8]| {
        let entry = entries.get(path).filter(|entry| entry.is_dir());
        directory::create_directory(root, path_of(path), usable_mode(entry)).ok()?;
        Some((path, entry.and_then(date_of)))
    };
    paths.iter().filter_map(make).collect()
}

/// The owner can always work in it, and whoever may list it may enter it. Careless tools store
/// directories with the mode of a file, or with none.
fn usable_mode(entry: Option<&Entry>) -> u32 {
    match entry.map_or(0, |entry| entry.mode & 0o777) {
        0 => 0o777,
        mode => mode | 0o700 | (mode & 0o044) >> 2,
    }
}
