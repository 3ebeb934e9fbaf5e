//! From `phar://archive/entry` to an open archive and a name in it.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use pharox_core::name::{self, lossy};
use pharox_core::{Archive, Format};

use super::alias::alias_target;
use super::load::check_basedir;
use super::{Handle, LoadError, REGISTRY, View, cache, create, find, load, resolve_path};
use crate::zend::runtime;
use crate::{filename, mode, policy, settings, wording};

pub struct Location {
    pub handle: Rc<Handle>,
    pub view: View,
    /// Normalized; empty for the root.
    pub name: Vec<u8>,
}

#[derive(Debug)]
pub enum LocateError {
    /// Nothing in the URL could name an archive.
    NoArchive,
    /// It names an archive that could be created, perhaps in a file of no bytes. The last field is the entry's name.
    Absent {
        path: PathBuf,
        written: String,
        name: Vec<u8>,
    },
    Load(PathBuf, LoadError),
}

impl LocateError {
    pub fn describe(&self, url: &[u8]) -> String {
        let rest = strip_scheme(url).unwrap_or_default();
        match self {
            Self::NoArchive if !rest.contains(&b'/') => no_directory(url),
            Self::Load(path, error @ (LoadError::Unreadable(_) | LoadError::Refused(_))) => {
                error.describe(path)
            }
            Self::Absent { path, .. } if path.is_file() => wording::no_bytes(path),
            _ => format!(
                "phar error: invalid url or non-existent phar \"{}\"",
                lossy(url)
            ),
        }
    }
}

fn no_directory(url: &[u8]) -> String {
    let url = lossy(url);
    format!(
        "phar error: no directory in \"{url}\", must have at least {url}/ for root directory (always use full path to a new phar)"
    )
}

impl Location {
    pub fn archive(&self) -> Arc<Archive> {
        self.handle.view(self.view)
    }

    pub fn url(&self) -> Vec<u8> {
        self.handle.url(&self.name)
    }
}

/// What follows `phar://` or `pharox://`, if the scheme is ours.
pub fn strip_scheme(url: &[u8]) -> Option<&[u8]> {
    let strip = |prefix: &[u8]| {
        url.split_at_checked(prefix.len())
            .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
    };
    let phar = strip(b"phar://").filter(|_| mode::owns_global_names());
    phar.or_else(|| strip(b"pharox://")).map(|(_, rest)| rest)
}

/// Every way to cut a path into an archive and the rest, shortest archive first.
fn cuts(path: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    memchr::memchr_iter(b'/', path)
        .chain([path.len()])
        .filter(|&at| at > 0)
        .map(|at| path.split_at(at))
}

/// Cuts whose first part has an extension, as nearly every archive has, come first.
fn likely_cuts(path: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let has_dot = |(archive, _): &(&[u8], &[u8])| name::file_name(archive).contains(&b'.');
    cuts(path)
        .filter(has_dot)
        .chain(cuts(path).filter(move |cut| !has_dot(cut)))
}

/// The open archive that the running script is in, and the script's name there.
pub fn executing_archive() -> Option<(Rc<Handle>, Vec<u8>)> {
    runtime::with_executing_file(open_archive_of)
}

/// Splits a URL that has the real path of an open archive, without a look at the disk.
pub(super) fn open_archive_of(url: &[u8]) -> Option<(Rc<Handle>, Vec<u8>)> {
    likely_cuts(strip_scheme(url)?).find_map(|(archive, rest)| {
        Some((
            find(filename::to_path(archive))?,
            name::normalize(rest).into_owned(),
        ))
    })
}

/// Opens no archive to find out.
pub fn is_in_running_archive(url: &[u8]) -> bool {
    let Some(rest) = strip_scheme(url) else {
        return false;
    };
    let by_alias = cuts(rest).next().and_then(|(alias, _)| alias_target(alias));
    let by_path = || Some(already_open(filename::bytes(&runtime::absolute(rest)))?.0);
    by_alias.or_else(by_path).is_some_and(|it| it.is_running())
}

/// An archive's own code, its stub included, sees the file it was started from.
fn view_for(handle: &Handle) -> View {
    if handle.is_executing() {
        View::Running
    } else {
        View::Current
    }
}

/// Finds the archive that `url` is in. Without a `view`, the calling script decides.
pub fn locate(url: &[u8], view: Option<View>) -> Result<Location, LocateError> {
    let (path, verdict) = match search(url, view) {
        Ok(location) => match location.handle.check_allowed() {
            Ok(()) => return Ok(location),
            Err(refusal) => (location.handle.path.clone(), refusal),
        },
        Err(LocateError::Absent {
            path,
            written,
            name,
        }) => match policy::check_path(&path) {
            Ok(()) => {
                return Err(LocateError::Absent {
                    path,
                    written,
                    name,
                });
            }
            Err(refusal) => (path, LoadError::Refused(refusal)),
        },
        Err(error) => return Err(error),
    };
    Err(LocateError::Load(path, verdict))
}

fn search(url: &[u8], view: Option<View>) -> Result<Location, LocateError> {
    let rest = strip_scheme(url)
        .filter(|rest| !rest.is_empty())
        .ok_or(LocateError::NoArchive)?;
    let view_of = |handle: &Handle| {
        view.filter(|_| handle.is_running())
            .unwrap_or_else(|| view_for(handle))
    };
    let found = |handle: Rc<Handle>, entry: &[u8]| Location {
        view: view_of(&handle),
        handle,
        name: name::normalize(entry).into_owned(),
    };

    if let Some((alias, entry)) = cuts(rest)
        .next()
        .filter(|(alias, _)| !alias.starts_with(b"/"))
        && let Some(handle) = alias_target(alias)
    {
        if entry.is_empty() && !alias.contains(&b'.') {
            return Err(LocateError::NoArchive);
        }
        if view_of(&handle) == View::Current && !is_held_without_file(&handle) {
            handle
                .refresh()
                .map_err(|error| LocateError::Load(handle.path.clone(), error))?;
        }
        return Ok(found(handle, entry));
    }

    let absolute = runtime::absolute(rest);
    let absolute = filename::bytes(&absolute);
    if let Some((handle, archive, entry)) = already_open(absolute)
        && (view_of(&handle) == View::Running
            || handle.is_up_to_date_with(filename::to_path(archive))
            || is_held_without_file(&handle))
    {
        check_basedir(&handle.path)
            .map_err(|error| LocateError::Load(handle.path.clone(), error))?;
        return Ok(found(handle, entry));
    }

    let own_cuts = || likely_cuts(absolute).filter(|(_, entry)| entry.len() < rest.len());
    let (archive, entry) = own_cuts()
        .find(|(archive, _)| filename::to_path(archive).is_file())
        .or_else(|| own_cuts().find(|(archive, _)| could_be_created(filename::to_path(archive))))
        .ok_or(LocateError::NoArchive)?;
    let path = resolve_path(archive)
        .map_err(|error| LocateError::Load(filename::to_path(archive).into(), error))?;
    let running = find(&path).filter(|handle| view_of(handle) == View::Running);
    if running.is_none() && cache::file_id(&path).is_none_or(|file| file.size() == 0) {
        let is_only_here = |it: &Rc<Handle>| !it.is_saved() || is_held_without_file(it);
        return match find(&path).filter(is_only_here) {
            Some(handle) => Ok(found(handle, entry)),
            None => Err(LocateError::Absent {
                path,
                written: lossy(&rest[..rest.len() - entry.len()]),
                name: name::normalize(entry).into_owned(),
            }),
        };
    }
    let handle = running
        .map_or_else(|| load(&path), Ok)
        .map_err(|error| LocateError::Load(path.clone(), error))?;
    REGISTRY.with_borrow_mut(|registry| registry.spellings.insert(archive.to_vec(), path));
    Ok(found(handle, entry))
}

/// An object or a stream goes on reading a deleted file, and objects make their URLs by its path.
fn is_held_without_file(handle: &Handle) -> bool {
    handle.is_in_use() && handle.has_lost_its_file()
}

fn already_open(path: &[u8]) -> Option<(Rc<Handle>, &[u8], &[u8])> {
    REGISTRY.with_borrow(|registry| {
        likely_cuts(path).find_map(|(archive, entry)| {
            let real = registry
                .spellings
                .get(archive)
                .map_or(filename::to_path(archive), PathBuf::as_path);
            Some((registry.archives.get(real)?.clone(), archive, entry))
        })
    })
}

fn could_be_created(path: &Path) -> bool {
    filename::is_valid(path, filename::is_executable(path))
        && !path.exists()
        && path.parent().is_some_and(Path::is_dir)
}

/// For a change or a new object, which a deleted file is nothing to, whoever still reads it.
pub fn locate_on_disk(url: &[u8]) -> Result<Location, LocateError> {
    match locate(url, Some(View::Current))? {
        Location { handle, name, .. } if handle.has_lost_its_file() => Err(LocateError::Absent {
            path: handle.path.clone(),
            written: handle.path.display().to_string(),
            name,
        }),
        location => Ok(location),
    }
}

/// For writing: starts a new archive if the URL names one that does not exist.
pub fn locate_or_create(url: &[u8]) -> Result<Location, LocateError> {
    match locate_on_disk(url) {
        Err(LocateError::Absent { path, name, .. })
            if !(filename::is_executable(&path) && settings::is_readonly()) =>
        {
            let is_data = !filename::is_executable(&path);
            let format =
                filename::format(&path).unwrap_or(if is_data { Format::Tar } else { Format::Phar });
            Ok(Location {
                handle: create(&path, Archive::new(format), is_data),
                view: View::Current,
                name,
            })
        }
        result => result,
    }
}
