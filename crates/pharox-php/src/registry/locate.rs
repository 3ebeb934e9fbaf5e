//! From `phar://archive/entry` to an open archive and a name in it.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::{Archive, FileId, Format, os};

use super::alias::alias_target;
use super::handle::Handle;
use super::index::{INDEX, find};
use super::load::{LoadError, check_basedir, create, load, read_cache_list, resolve_path};
use super::location::{Location, cuts, likely_cuts};
use super::versions::View;
use crate::settings::mode::strip_scheme;
use crate::{filename, messages, policy, settings};

#[derive(Debug)]
pub enum LocateError {
    /// Nothing in the URL could name an archive.
    NoArchive,
    /// It names an archive that could be created, perhaps in a file of no bytes. The last field
    /// is the entry's name.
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
            Self::Absent { path, .. } if path.is_file() => messages::no_bytes(path),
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

/// Opens no archive to find out.
pub fn is_in_running_archive(url: &[u8]) -> bool {
    let Some(rest) = strip_scheme(url) else {
        return false;
    };
    let by_alias = cuts(rest).next().and_then(|(alias, _)| alias_target(alias));
    let by_path = || Some(already_open(os::bytes_of(&filename::absolute(rest)))?.0);
    by_alias
        .or_else(by_path)
        .is_some_and(|it| it.versions().is_running())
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
    let found = search(url, view);
    let (path, verdict) = match &found {
        Ok(Location { handle, .. }) => (handle.path(), handle.check_allowed()),
        Err(LocateError::Absent { path, .. }) => (
            &**path,
            policy::check_path(path).map_err(LoadError::Refused),
        ),
        Err(_) => return found,
    };
    verdict.map_err(|refusal| LocateError::Load(path.into(), refusal))?;
    found
}

/// The real path of the archive that `url` names, be it sound or not.
pub fn archive_path(url: &[u8]) -> Option<PathBuf> {
    match locate(url, None) {
        Ok(location) => Some(location.handle.path().into()),
        Err(LocateError::Absent { path, .. } | LocateError::Load(path, _)) => Some(path),
        Err(LocateError::NoArchive) => None,
    }
}

/// Asks the enforced callbacks about one operation on a URL.
pub fn ask_policy(url: &[u8], command: &'static str) -> pharox_zend::Result<Result<(), String>> {
    policy::check_operation(url, command, || archive_path(url))
}

fn search(url: &[u8], view: Option<View>) -> Result<Location, LocateError> {
    let rest = strip_scheme(url)
        .filter(|rest| !rest.is_empty())
        .ok_or(LocateError::NoArchive)?;
    read_cache_list();
    let view_of = |handle: &Handle| {
        view.filter(|_| handle.versions().is_running())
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
                .map_err(|error| LocateError::Load(handle.path().to_owned(), error))?;
        }
        return Ok(found(handle, entry));
    }

    let absolute = filename::absolute(rest);
    let absolute = os::bytes_of(&absolute);
    if let Some((handle, archive, entry)) = already_open(absolute)
        && (view_of(&handle) == View::Running
            || handle.is_up_to_date_with(os::path_of(archive))
            || is_held_without_file(&handle))
    {
        check_basedir(handle.path())
            .map_err(|error| LocateError::Load(handle.path().to_owned(), error))?;
        return Ok(found(handle, entry));
    }

    let own_cuts = || likely_cuts(absolute).filter(|(_, entry)| entry.len() < rest.len());
    let (archive, entry) = own_cuts()
        .find(|(archive, _)| os::path_of(archive).is_file())
        .or_else(|| own_cuts().find(|(archive, _)| could_be_created(os::path_of(archive))))
        .ok_or(LocateError::NoArchive)?;
    let path = resolve_path(archive)
        .map_err(|error| LocateError::Load(os::path_of(archive).into(), error))?;
    let running = find(&path).filter(|handle| view_of(handle) == View::Running);
    if running.is_none() && FileId::at(&path).is_none_or(|file| file.size() == 0) {
        let is_only_here = |it: &Rc<Handle>| !it.versions().is_saved() || is_held_without_file(it);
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
        .map_err(|error| LocateError::Load(path, error))?;
    INDEX.with_borrow_mut(|index| index.spellings.insert(archive.to_vec(), handle.clone()));
    Ok(found(handle, entry))
}

/// An object or a stream goes on reading a deleted file, and objects make their URLs by its path.
fn is_held_without_file(handle: &Handle) -> bool {
    handle.usage().is_in_use() && handle.has_lost_its_file()
}

fn already_open(path: &[u8]) -> Option<(Rc<Handle>, &[u8], &[u8])> {
    INDEX.with_borrow(|index| {
        likely_cuts(path).find_map(|(archive, entry)| {
            let by_path = || index.archives.get(os::path_of(archive)).map(|it| &it.0);
            let handle = index.spellings.get(archive).or_else(by_path)?;
            Some((handle.clone(), archive, entry))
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
            path: handle.path().to_owned(),
            written: handle.path().display().to_string(),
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
