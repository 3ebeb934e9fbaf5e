//! Archives that have no object: loading, running and unlinking them.

use std::path::PathBuf;
use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Error, PharFault, os};
use pharox_zend::{Call, Function, Result, runtime};

use crate::classes::since_84;
use crate::messages::phar_exception;
use crate::registry::{self, Handle, LoadError};
use crate::settings::mode;
use crate::{filename, runner};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            "final static interceptFileFuncs(): void",
            intercept_file_functions,
        ),
        Function::new(
            "final static loadPhar(string $filename, ?string $alias = null): bool",
            load_phar,
        ),
        Function::new(
            "final static mapPhar(?string $alias = null, int $offset = 0): bool",
            |call: &Call| map_running(call.bytes(0)).map(|_| true),
        ),
        Function::new(
            "final static running(bool $returnPhar = true): string",
            running,
        ),
        Function::new(
            since_84(
                "final static unlinkArchive(string $filename): true",
                "final static unlinkArchive(string $filename): bool",
            ),
            unlink_archive,
        ),
    ]
}

fn intercept_file_functions(_: &Call) -> Result<()> {
    runner::intercept_file_functions();
    Ok(())
}

fn with_alias(handle: Rc<Handle>, alias: Option<&[u8]>) -> Result<Rc<Handle>> {
    if let Some(alias) = alias.filter(|alias| !alias.is_empty()) {
        handle.add_alias(alias).map_err(phar_exception)?;
    }
    Ok(handle)
}

fn load(given: &[u8]) -> std::result::Result<Rc<Handle>, (LoadError, PathBuf)> {
    let as_given = || os::path_of(given).to_owned();
    let path = registry::resolve_path(given.strip_prefix(b"file://").unwrap_or(given))
        .map_err(|error| (error, as_given()))?;
    registry::load(&path).map_err(|error| {
        if matches!(error, LoadError::Missing) {
            (error, as_given())
        } else {
            (error, path)
        }
    })
}

fn load_phar(call: &Call) -> Result<bool> {
    let handle =
        load(call.path(0)?).map_err(|(error, path)| phar_exception(error.describe(&path)))?;
    with_alias(handle, call.bytes(1)).map(|_| true)
}

/// The archive that is running as a stub, without a look at the disk.
pub fn running_stub(script: &[u8]) -> Option<Rc<Handle>> {
    registry::find(os::path_of(script)).filter(|handle| handle.versions().is_running())
}

/// Opens the archive that the calling script is the stub of.
pub(super) fn map_running(alias: Option<&[u8]>) -> Result<Rc<Handle>> {
    let script = runtime::executing_file();
    let handle = match running_stub(&script).or_else(|| Some(registry::executing_archive()?.0)) {
        Some(handle) => handle,
        None => load(&script).map_err(|(error, path)| match error {
            LoadError::Unreadable(Error::Phar(PharFault::NoHalt)) => {
                phar_exception("__HALT_COMPILER(); must be declared in a phar")
            }
            error => phar_exception(error.describe(&path)),
        })?,
    };
    handle.versions().start_running();
    with_alias(handle, alias)
}

/// The archive that the calling script is in.
pub fn running_path() -> Option<PathBuf> {
    let script = runtime::executing_file();
    let rest = mode::strip_scheme(&script).or(script.strip_prefix(b"phar://"))?;
    // The archive may have been unlinked, or be one that the built-in extension runs.
    let by_name = || {
        os::path_of(rest)
            .ancestors()
            .find(|path| path.is_file() || filename::is_executable(path))
            .map(Into::into)
    };
    registry::executing_archive()
        .map(|(handle, _)| handle.path().to_owned())
        .or_else(by_name)
}

fn running(call: &Call) -> Result<Vec<u8>> {
    let scheme = if call.bool(0).unwrap_or(true) {
        format!("{}://", mode::scheme())
    } else {
        String::new()
    };
    Ok(running_path()
        .map(|path| [scheme.as_bytes(), os::bytes_of(&path)].concat())
        .unwrap_or_default())
}

fn unlink_archive(call: &Call) -> Result<bool> {
    let given = call.path(0)?;
    let shown = lossy(given);
    let handle = load(given).map_err(|(error, path)| match error {
        LoadError::Missing => phar_exception(format!("Unknown phar archive \"{shown}\"")),
        error => phar_exception(format!(
            "Unknown phar archive \"{shown}\": {}",
            error.describe(&path)
        )),
    })?;
    let refusal = if registry::executing_archive()
        .is_some_and(|(running, _)| Rc::ptr_eq(&running, &handle))
    {
        "cannot be unlinked from within itself".into()
    } else if handle.usage().is_listed() {
        "is in phar.cache_list, cannot unlinkArchive()".into()
    } else if handle.usage().is_in_use() {
        "has open file handles or objects.  fclose() all file handles, and unset() all objects prior to calling unlinkArchive()".into()
    } else if let Err(error) = std::fs::remove_file(filename::absolute(given)) {
        format!("cannot be unlinked: {error}")
    } else {
        registry::unload(&handle);
        runtime::forget_paths();
        return Ok(true);
    };
    Err(phar_exception(format!(
        "phar archive \"{shown}\" {refusal}"
    )))
}
