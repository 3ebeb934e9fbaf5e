use std::fs::Metadata;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use pharox_core::name::lossy;
use pharox_core::{Archive, Error, FileId, Format, is_valid_alias, os};
use pharox_zend::Throw;

use super::alias::{claim_alias, release_alias};
use super::cache;
use super::handle::Handle;
use super::index::{INDEX, find, insert, unload};
use super::versions::View;
use crate::{filename, messages, policy, settings};

#[derive(Debug)]
pub enum LoadError {
    Missing,
    Unreadable(Error),
    Refused(String),
}

impl LoadError {
    pub fn describe(&self, path: &Path) -> String {
        match self {
            Self::Missing => format!("unable to open phar for reading \"{}\"", path.display()),
            Self::Unreadable(error) => messages::describe(error, path),
            Self::Refused(message) => message.clone(),
        }
    }
}

/// The real path of a file, or of one that could be created. Holds to `open_basedir`.
pub fn resolve_path(path: &[u8]) -> Result<PathBuf, LoadError> {
    let path = filename::absolute(path);
    if cache::is_real_path(&path) {
        return check_basedir(&path).map(|()| path);
    }
    let real = filename::real_path(&path);
    check_basedir(&real)?;
    Some(real)
        .filter(|real| real.parent().is_some_and(Path::is_dir))
        .ok_or(LoadError::Missing)
}

/// As [`resolve_path`], for a file that must be there.
pub fn resolve_existing(given: &[u8]) -> Result<PathBuf, Throw> {
    resolve_path(given)
        .and_then(|path| path.is_file().then_some(path).ok_or(LoadError::Missing))
        .map_err(|error| messages::phar_exception(error.describe(os::path_of(given))))
}

pub(super) fn check_basedir(path: &Path) -> Result<(), LoadError> {
    if filename::basedir_allows(path, false) {
        return Ok(());
    }
    Err(LoadError::Refused(format!(
        "open_basedir restriction in effect. File({}) is not within the allowed path(s)",
        path.display()
    )))
}

/// The archive at a real path, read again if the file has changed.
pub fn load(path: &Path) -> Result<Rc<Handle>, LoadError> {
    read_cache_list();
    policy::check_path(path).map_err(LoadError::Refused)?;
    if let Some(handle) = find(path) {
        return handle
            .refresh()
            .and_then(|()| handle.check_allowed())
            .map(|()| handle);
    }
    let handle = insert(Handle::new(path.to_owned(), read(path)?));
    handle
        .check_allowed()
        .and_then(|()| handle.claim_own_alias())
        .inspect_err(|_| unload(&handle))?;
    Ok(handle)
}

fn read(path: &Path) -> Result<Arc<Archive>, LoadError> {
    let file = path.metadata().ok().filter(Metadata::is_file);
    cache::open(path, FileId::of(&file.ok_or(LoadError::Missing)?)).map_err(LoadError::Unreadable)
}

/// Registers an archive that has no file yet.
pub fn create(path: &Path, archive: Archive, is_data: bool) -> Rc<Handle> {
    let handle = match find(path) {
        Some(stale) => {
            stale.release_own_alias();
            stale.follow_replacement(Arc::new(archive));
            stale
        }
        None => insert(Handle::new(path.to_owned(), Arc::new(archive))),
    };
    handle.treat_as_data(is_data);
    handle
}

pub(super) fn read_cache_list() {
    if INDEX.with_borrow_mut(|index| std::mem::replace(&mut index.has_read_cache_list, true)) {
        return;
    }
    for path in settings::cache_list() {
        // An archive that fails here reports its fault when a script opens it.
        if let Ok(handle) = resolve_path(&path).and_then(|path| load(&path)) {
            handle.usage().note_listed();
        }
    }
}

impl Handle {
    pub(super) fn check_allowed(&self) -> Result<(), LoadError> {
        policy::check_archive(self.path(), &|| self.has_object_metadata())
            .map_err(LoadError::Refused)
    }

    /// Catches up with the file on disk.
    pub fn refresh(self: &Rc<Self>) -> Result<(), LoadError> {
        if self.is_up_to_date_with(self.path()) {
            return Ok(());
        }
        let archive = read(self.path())?;
        self.release_own_alias();
        // The new file must not get past `phar.readonly` as the old one's kind.
        let is_data = self.is_data() && archive.format != Format::Phar;
        self.treat_as_data(
            is_data || !(archive.is_executable() || filename::is_executable(self.path())),
        );
        self.follow_replacement(archive);
        self.claim_own_alias()
    }

    /// For objects and streams, which keep what they have if the file is gone.
    pub fn catch_up(self: &Rc<Self>) -> Result<(), Error> {
        match self.refresh() {
            Err(LoadError::Unreadable(error)) => Err(error),
            _ => Ok(()),
        }
    }

    fn release_own_alias(self: &Rc<Self>) {
        if let Some(alias) = self
            .archive()
            .alias
            .as_ref()
            .filter(|_| !self.versions().is_running())
        {
            release_alias(alias, self);
        }
    }

    fn claim_own_alias(self: &Rc<Self>) -> Result<(), LoadError> {
        let Some(alias) = self.archive().alias.clone() else {
            return Ok(());
        };
        let path = self.path().display();
        claim_alias(&alias, self).map_err(|_| {
            LoadError::Refused(match self.format() {
                Format::Phar => format!("Cannot open archive \"{path}\", alias is already in use by existing archive"),
                Format::Tar => format!("phar error: Unable to add tar-based phar \"{path}\", alias is already in use"),
                Format::Zip => format!("phar error: Unable to add zip-based phar \"{path}\" with implicit alias, alias is already in use"),
            })
        })
    }

    /// Makes `phar://alias/` lead here for the rest of the request.
    pub fn add_alias(self: &Rc<Self>, alias: &[u8]) -> Result<(), String> {
        let (path, shown) = (self.path().display(), lossy(alias));
        let own = self.versions().view(View::Running).alias.clone();
        if let Some(own) = own.filter(|own| **own != *alias) {
            return Err(format!(
                "cannot load phar \"{path}\" with implicit alias \"{}\" under different alias \"{shown}\"",
                lossy(&own)
            ));
        }
        // Stubs often pass `__FILE__`, which no URL can use as an alias and none needs to.
        if is_valid_alias(alias) {
            claim_alias(alias, self).map_err(|owner| self.alias_conflict(alias, &owner))?;
        }
        self.usage().give_temporary_alias(alias);
        Ok(())
    }

    pub fn alias_conflict(&self, alias: &[u8], owner: &Self) -> String {
        format!(
            "alias \"{}\" is already used for archive \"{}\" cannot be overloaded with \"{}\"",
            lossy(alias),
            owner.path().display(),
            self.path().display()
        )
    }
}
