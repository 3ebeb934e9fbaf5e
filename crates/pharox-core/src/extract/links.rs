use std::io;
use std::path::{Path, PathBuf};

use rustix::fs::{AtFlags, utimensat};

use super::{Destination, SkipReason, as_path, is_escape, timestamps};
use crate::name;

pub(super) fn create_hard(to: &Destination, name: &[u8], target: &[u8]) -> io::Result<()> {
    to.place(name, |path| {
        to.root.hard_link(as_path(target), &to.root, path)
    })
}

/// Returns why the link was left out, if it was.
pub(super) fn create_symbolic(
    to: &Destination,
    name: &[u8],
    target: &[u8],
    modified: i64,
) -> io::Result<Option<SkipReason>> {
    if target.is_empty() || target.contains(&0) {
        return Ok(Some(SkipReason::LinkUnusable));
    }
    let directory = to
        .root
        .canonicalize(Path::new(".").join(as_path(name::parent(name))))?;
    if !stays_inside(to, &directory, target) {
        return Ok(Some(SkipReason::LinkEscapes));
    }
    if to
        .root
        .symlink_metadata(as_path(name))
        .is_ok_and(|found| found.is_dir())
    {
        return Ok(Some(SkipReason::LinkOverDirectory));
    }
    to.place(name, |path| to.root.symlink(as_path(target), path))?;
    let file_name = as_path(name::file_name(name));
    utimensat(
        to.root.open_dir(&directory)?,
        file_name,
        &timestamps(modified),
        AtFlags::SYMLINK_NOFOLLOW,
    )?;
    Ok(None)
}

/// `..` may only leave a real directory. After a link, or a name that a later link could take,
/// nobody can tell where it leads.
fn stays_inside(to: &Destination, directory: &Path, target: &[u8]) -> bool {
    if target.starts_with(b"/") {
        return false;
    }
    let mut at: PathBuf = directory
        .components()
        .filter(|part| part.as_os_str() != ".")
        .collect();
    let mut is_real = true;
    for part in name::components(target) {
        match part {
            b"" | b"." => {}
            b".." if is_real && at.pop() => {}
            b".." => return false,
            _ => {
                at.push(as_path(part));
                is_real = is_real
                    && to
                        .root
                        .symlink_metadata(&at)
                        .is_ok_and(|found| found.is_dir());
            }
        }
    }
    // It may still pass through a link that was there before.
    is_real || !to.root.metadata(&at).is_err_and(|error| is_escape(&error))
}
