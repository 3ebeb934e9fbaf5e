use std::collections::{HashMap, HashSet};
use std::io::{self, ErrorKind};
use std::path::Path;

use super::SkipReason;
use super::destination::{Destination, Placed, date_of};
use super::fault::{failure, is_escape};
use crate::archive::{EntryTable, Result, name};
use crate::os::{directory, path_of, signals};

type HardLink<'a> = (&'a Placed<'a>, &'a Path);

/// Returns the files to write, and those that can be a further name for one of them.
pub(super) fn separate_hard_links<'a>(
    entries: &EntryTable,
    placed: &'a [Placed<'a>],
) -> (Vec<&'a Placed<'a>>, Vec<HardLink<'a>>) {
    let target_of = |file: &'a Placed| entries.intact_link_target(file.entry);
    let targets: HashSet<_> = placed.iter().filter_map(target_of).collect();
    let present = placed.iter().filter(|file| targets.contains(file.name));
    let paths: HashMap<_, _> = present.map(|file| (file.name, file.path())).collect();
    let (mut files, mut links) = (Vec::new(), Vec::new());
    for file in placed.iter().filter(|file| file.entry.is_file()) {
        match target_of(file).and_then(|target| paths.get(target)) {
            Some(&target) => links.push((file, target)),
            None => files.push(file),
        }
    }
    (files, links)
}

/// Through a link, two entries can come to one path. As with tar, the later one wins.
pub(super) fn settle_shared_paths(placed: &mut Vec<Placed>, done: &[Placed]) {
    if placed.iter().all(|it| *it.at == **it.name) {
        return;
    }
    let earlier: HashSet<_> = done.iter().map(|it| &*it.at).collect();
    let mut seen = HashSet::new();
    placed.reverse();
    placed.retain(|it| seen.insert(it.at.to_vec()));
    placed.reverse();
    for item in placed {
        item.may_replace |= earlier.contains(&*item.at);
    }
}

pub(super) fn create_hard(to: &Destination, link: &Placed, target: &Path) -> io::Result<()> {
    place(to, link, |path| to.root.hard_link(target, &to.root, path))
}

/// Returns why the link was left out, if it was.
pub(super) fn create_symbolic(
    to: &Destination,
    link: &Placed,
    target: &[u8],
) -> Result<Option<SkipReason>> {
    if target.is_empty() || target.contains(&0) {
        return Ok(Some(SkipReason::LinkUnusable));
    }
    if !stays_inside(to, name::parent(&link.at), target) {
        return Ok(Some(SkipReason::LinkEscapes));
    }
    if is_real_directory(to, &link.at) {
        return Ok(Some(SkipReason::LinkOverDirectory));
    }
    match place(to, link, |path| {
        directory::symlink(&to.root, path_of(target), path)
    }) {
        Err(error) if directory::has_no_links(&error) => return Ok(Some(SkipReason::LinkRefused)),
        result => result.map_err(failure(link.name))?,
    }
    if let Some(date) = date_of(link.entry) {
        let _ = directory::set_date_at(&to.root, link.path(), date);
    }
    Ok(None)
}

/// Runs `create` on the link's path; if that exists and may be overwritten, on its replacement.
fn place(
    to: &Destination,
    link: &Placed,
    create: impl Fn(&Path) -> io::Result<()>,
) -> io::Result<()> {
    match create(link.path()) {
        Err(error) if link.may_replace && error.kind() == ErrorKind::AlreadyExists => {
            let _held = signals::hold();
            to.replace(link.path(), create)
        }
        result => result,
    }
}

fn is_real_directory(to: &Destination, path: &[u8]) -> bool {
    let found = to.root.symlink_metadata(path_of(path));
    found.is_ok_and(|found| found.is_dir())
}

/// `..` may only leave a real directory. After a link, or a name that a later link could take,
/// nobody can tell where it leads.
fn stays_inside(to: &Destination, directory: &[u8], target: &[u8]) -> bool {
    if target.starts_with(b"/") {
        return false;
    }
    let (mut at, mut is_real) = (directory.to_vec(), true);
    for part in name::components(target) {
        match part {
            b"" | b"." => {}
            b".." if is_real && !at.is_empty() => at.truncate(name::parent(&at).len()),
            b".." => return false,
            _ => {
                at = name::join(&at, part);
                is_real = is_real && is_real_directory(to, &at);
            }
        }
    }
    // It may still pass through a link that was there before.
    is_real || !to.resolve(b"", &at).is_err_and(|error| is_escape(&error))
}
