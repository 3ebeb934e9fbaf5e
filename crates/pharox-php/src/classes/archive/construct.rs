use std::path::Path;
use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Archive, Format, is_valid_alias, os};
use pharox_zend::{Call, Class, Function, Result, Throw, spl};

use super::Object;
use crate::classes::FILE_INFO;
use crate::constants::format_from_code;
use crate::messages::{self, bad_call, unexpected_value};
use crate::registry::{self, Handle, Lease, LoadError, LocateError, View};
use crate::settings::mode;
use crate::{filename, settings, wrapper};

/// `FilesystemIterator::SKIP_DOTS | FilesystemIterator::UNIX_PATHS`.
const DEFAULT_FLAGS: i64 = 0x3000;

pub(super) fn methods(is_data: bool) -> Vec<Function> {
    let constructor = if is_data {
        Function::new(
            "__construct(string $filename, int $flags = FilesystemIterator::SKIP_DOTS | FilesystemIterator::UNIX_PATHS, ?string $alias = null, int $format = 0)",
            |call: &Call| construct(call, true),
        )
    } else {
        Function::new(
            "__construct(string $filename, int $flags = FilesystemIterator::SKIP_DOTS | FilesystemIterator::UNIX_PATHS, ?string $alias = null)",
            |call: &Call| construct(call, false),
        )
    };
    vec![
        constructor,
        Function::new("__destruct()", |_: &Call| Ok(())),
    ]
}

fn construct(call: &Call, is_data: bool) -> Result<()> {
    let (object, given) = (call.this(), call.path(0)?);
    if spl::state::<Object>(&object).is_some() {
        return Err(bad_call("Cannot call constructor twice"));
    }
    let opening = Opening {
        given,
        is_data,
        format: call.int(3).and_then(format_from_code),
    };
    let (handle, directory) = opening.open()?;
    let lease = Lease::for_object(&handle);
    if let Some(alias) = call.bytes(2).filter(|alias| !alias.is_empty() && !is_data) {
        assign_alias(&handle, alias)?;
    }
    spl::attach(
        &object,
        Object {
            handle: lease,
            given_metadata: Default::default(),
        },
    );

    let url = if directory.is_empty() {
        [handle.url(b""), b"/".to_vec()].concat()
    } else {
        handle.url(&directory)
    };
    let (parent, flags) = (
        Class::named("RecursiveDirectoryIterator")?,
        call.int(1).unwrap_or(DEFAULT_FLAGS),
    );
    wrapper::listing_current(|| {
        parent.call_on(&object, "__construct", &[url.into(), flags.into()])
    })?;
    parent
        .call_on(&object, "setinfoclass", &[FILE_INFO.into()])
        .map(drop)
}

/// A new archive stores the alias; an existing one only answers to it.
fn assign_alias(handle: &Rc<Handle>, alias: &[u8]) -> Result<()> {
    if handle
        .archive()
        .alias
        .as_deref()
        .is_some_and(|own| own != alias)
    {
        return Err(unexpected_value(handle.alias_conflict(alias, handle)));
    }
    handle.add_alias(alias).map_err(unexpected_value)?;
    if !handle.versions().is_saved() && is_valid_alias(alias) {
        handle
            .versions()
            .stage(|archive| archive.alias = Some(alias.into()));
    }
    Ok(())
}

struct Opening<'a> {
    given: &'a [u8],
    is_data: bool,
    format: Option<Format>,
}

impl Opening<'_> {
    /// Also returns the directory in the archive that the object lists.
    fn open(&self) -> Result<(Rc<Handle>, Vec<u8>)> {
        let url = match mode::strip_scheme(self.given) {
            Some(_) => self.given.to_vec(),
            None if filename::is_url(self.given) => {
                return Err(unexpected_value(format!(
                    "Cannot create a phar archive from a URL like \"{}\". Phar objects can only be created from local files",
                    lossy(self.given)
                )));
            }
            // Absolute, so that a file name is never taken for an alias.
            None => [b"pharox://", os::bytes_of(&filename::absolute(self.given))].concat(),
        };
        // An iterator makes an object for each directory, also of a file that is gone.
        let location = match registry::locate(&url, Some(View::Current)) {
            Ok(root) if root.name.is_empty() => registry::locate_on_disk(&url),
            other => other,
        };
        match location {
            Ok(location) => self
                .check_kind(&location.handle)
                .map(|()| (location.handle, location.name)),
            Err(LocateError::Absent { path, name, .. }) => Ok((self.create(&path)?, name)),
            Err(LocateError::NoArchive | LocateError::Load(_, LoadError::Missing)) => {
                Err(self.bad_name())
            }
            Err(LocateError::Load(path, error)) => Err(unexpected_value(error.describe(&path))),
        }
    }

    fn bad_name(&self) -> Throw {
        unexpected_value(format!(
            "Cannot create phar '{}', file extension (or combination) not recognised or the directory does not exist",
            lossy(self.given)
        ))
    }

    fn create(&self, path: &Path) -> Result<Rc<Handle>> {
        // `tempnam()` gives a name without an extension.
        let is_reserved = self.is_data && path.is_file() && !filename::is_executable(path);
        if !is_reserved && !filename::is_valid(path, !self.is_data) {
            return Err(self.bad_name());
        }
        if !self.is_data && settings::is_readonly() && path.is_file() {
            return Err(unexpected_value(messages::no_bytes(path)));
        }
        if !self.is_data && settings::is_readonly() {
            return Err(unexpected_value(format!(
                "creating archive \"{}\" disabled by the php.ini setting phar.readonly",
                lossy(self.given)
            )));
        }
        let default = if self.is_data {
            Format::Tar
        } else {
            Format::Phar
        };
        let format = self
            .format
            .filter(|&format| format == Format::Zip)
            .or(filename::format(path))
            .unwrap_or(default);
        Ok(registry::create(path, Archive::new(format), self.is_data))
    }

    fn check_kind(&self, handle: &Handle) -> Result<()> {
        let (archive, path) = (handle.archive(), handle.path().display());
        let is_named_executable = filename::is_executable(handle.path());
        if self.is_data && archive.format == Format::Phar && !is_named_executable {
            return Err(unexpected_value(format!(
                "Cannot open '{path}' as a PharData object. Use Phar::__construct() for executable archives"
            )));
        }
        let fits = match self.is_data {
            true => {
                !is_named_executable || (handle.versions().is_saved() && !archive.is_executable())
            }
            false => is_named_executable || archive.is_executable(),
        };
        if !fits {
            return Err(self.bad_name());
        }
        if let Some(named) = filename::format(handle.path())
            .filter(|_| archive.format == Format::Phar && is_named_executable)
        {
            let prefix = if named == Format::Zip { "phar " } else { "" };
            return Err(unexpected_value(format!(
                "phar {named} error: {prefix}\"{path}\" already exists as a regular phar and must be deleted from disk prior to creating as a {named}-based phar"
            )));
        }
        handle.treat_as_data(self.is_data);
        Ok(())
    }
}
