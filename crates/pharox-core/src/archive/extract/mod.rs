//! Unpacking to disk. Every path is opened through the destination's `cap_std` handle, which
//! refuses whatever would lead out of it, even if the tree changes meanwhile.

mod destination;
mod directories;
mod fault;
mod files;
mod links;
mod replace;
mod writer;

use std::collections::HashSet;
use std::path::Path;

pub use fault::{ExtractFault, SkipReason, Skipped};

use self::destination::{Destination, Placed};
use self::directories::Directories;
use crate::archive::{Archive, Bytes, Entry, Kind, Options, Result, magic, name};

type Chosen<'a> = (&'a Bytes, &'a Entry);

impl Archive {
    /// Extracts the entries that `is_wanted` picks into `directory`, creating it if need be.
    /// A file is replaced only with `overwrite`, and only once its new bytes are complete.
    pub fn extract(
        &self,
        directory: &Path,
        overwrite: bool,
        options: &Options,
        mut is_wanted: impl FnMut(&[u8]) -> bool,
    ) -> Result<Vec<Skipped>> {
        let chosen = self.entries.iter().filter(|(name, _)| is_wanted(name));
        self.extract_chosen(directory, overwrite, options, chosen.collect())
    }

    /// As [`extract`](Self::extract), at a cost that does not grow with the rest of the archive.
    /// A name that ends in a slash takes in everything below it.
    pub fn extract_named<'a>(
        &self,
        directory: &Path,
        overwrite: bool,
        options: &Options,
        names: impl IntoIterator<Item = &'a [u8]>,
    ) -> Result<Vec<Skipped>> {
        let mut chosen = Vec::new();
        for name in names {
            let folder = name.strip_suffix(b"/");
            chosen.extend(self.entries.get_named(folder.unwrap_or(name)));
            chosen.extend(folder.into_iter().flat_map(|it| self.entries.below(it)));
        }
        let mut seen = HashSet::new();
        chosen.retain(|&(name, _)| seen.insert(name));
        self.extract_chosen(directory, overwrite, options, chosen)
    }

    fn extract_chosen(
        &self,
        directory: &Path,
        overwrite: bool,
        options: &Options,
        mut pending: Vec<Chosen>,
    ) -> Result<Vec<Skipped>> {
        let to = Destination::open(directory, overwrite)?;
        let mut directories = Directories::new(&to, &self.entries);
        let (mut done, mut skipped) = (Vec::new(), Vec::new());
        pending.retain(|(name, _)| !magic::is_reserved(name));
        while !pending.is_empty() {
            let round = take_all_but_those_below_links(&mut pending);
            let mut placed = directories.place(&round, options.thread_count())?;
            links::settle_shared_paths(&mut placed, &done);
            self.create(&to, &placed, options, &mut skipped)?;
            done.append(&mut placed);
        }
        directories.set_dates();
        Ok(skipped)
    }

    fn create(
        &self,
        to: &Destination,
        placed: &[Placed],
        options: &Options,
        skipped: &mut Vec<Skipped>,
    ) -> Result<()> {
        let (files, hard_links) = links::separate_hard_links(&self.entries, placed);
        files::create_all(to, &files, options)?;
        // Not every file system has hard links. A copy reports any real fault itself.
        let unlinked = hard_links
            .into_iter()
            .filter(|(link, target)| links::create_hard(to, link, target).is_err());
        files::create_all(to, &unlinked.map(|it| it.0).collect::<Vec<_>>(), options)?;
        for item in placed {
            let reason = match &item.entry.kind {
                Kind::Symlink(target) => links::create_symbolic(to, item, target)?,
                Kind::Special { .. } => Some(SkipReason::Special),
                _ => None,
            };
            skipped.extend(reason.map(|reason| Skipped {
                name: item.name.clone(),
                reason,
            }));
        }
        Ok(())
    }
}

/// What is stored below a link has to wait until that link is made, or has been refused.
fn take_all_but_those_below_links<'a>(pending: &mut Vec<Chosen<'a>>) -> Vec<Chosen<'a>> {
    let is_link = |(_, entry): &&Chosen| matches!(entry.kind, Kind::Symlink(_));
    let links: HashSet<&[u8]> = pending.iter().filter(is_link).map(|it| &**it.0).collect();
    let is_free = |(name, _): &mut Chosen| {
        links.is_empty() || !name::ancestors(name::parent(name)).any(|it| links.contains(it))
    };
    pending.extract_if(.., is_free).collect()
}
