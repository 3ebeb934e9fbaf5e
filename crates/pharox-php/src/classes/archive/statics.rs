//! Static methods: what the extension can do, and archives that have no object.

use std::path::PathBuf;
use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::{Algorithm, Error, PharFault, magic};

use crate::classes::{API_VERSION, since_84};
use crate::registry::{self, Handle, LoadError, Location, Mount, Node, View};
use crate::wording::phar_exception;
use crate::zend::{Array, Call, Function, Result, Stat, runtime};
use crate::{filename, mode, runner, settings};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("final static apiVersion(): string", |_: &Call| {
            Ok(API_VERSION)
        }),
        Function::new(
            "final static canCompress(int $compression = 0): bool",
            |_: &Call| Ok(true),
        ),
        Function::new("final static canWrite(): bool", |_: &Call| {
            Ok(!settings::is_readonly())
        }),
        Function::new(
            "final static getSupportedCompression(): array",
            |_: &Call| Ok(Array::from_iter(["GZ", "BZIP2"])),
        ),
        Function::new(
            "final static getSupportedSignatures(): array",
            |_: &Call| Ok(Array::from_iter(Algorithm::ALL.map(Algorithm::name))),
        ),
        Function::new(
            "final static interceptFileFuncs(): void",
            intercept_file_functions,
        ),
        Function::new(
            "final static isValidPharFilename(string $filename, bool $executable = true): bool",
            is_valid_filename,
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
            "final static mount(string $pharPath, string $externalPath): void",
            mount,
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

fn is_valid_filename(call: &Call) -> Result<bool> {
    let (path, executable) = (
        runtime::absolute(call.path(0)?),
        call.bool(1).unwrap_or(true),
    );
    let archive = path.ancestors().take_while(|path| !path.is_dir()).last();
    Ok(archive.is_some_and(|archive| {
        filename::is_valid(archive, executable) && runtime::basedir_allows(archive, false)
    }))
}

fn with_alias(handle: Rc<Handle>, alias: Option<&[u8]>) -> Result<Rc<Handle>> {
    if let Some(alias) = alias.filter(|alias| !alias.is_empty()) {
        handle.add_alias(alias).map_err(phar_exception)?;
    }
    Ok(handle)
}

fn load(given: &[u8]) -> std::result::Result<Rc<Handle>, (LoadError, PathBuf)> {
    let as_given = || filename::to_path(given).to_owned();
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
    registry::find(filename::to_path(script)).filter(|handle| handle.is_running())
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
    handle.mark_running();
    with_alias(handle, alias)
}

/// The archive that the calling script is in.
pub fn running_path() -> Option<PathBuf> {
    let script = runtime::executing_file();
    let rest = registry::strip_scheme(&script).or(script.strip_prefix(b"phar://"))?;
    // The archive may have been unlinked, or be one that the built-in extension runs.
    let by_name = || {
        filename::to_path(rest)
            .ancestors()
            .find(|path| path.is_file() || filename::is_executable(path))
            .map(Into::into)
    };
    registry::executing_archive()
        .map(|(handle, _)| handle.path.clone())
        .or_else(by_name)
}

fn running(call: &Call) -> Result<Vec<u8>> {
    let scheme = if call.bool(0).unwrap_or(true) {
        format!("{}://", mode::scheme())
    } else {
        String::new()
    };
    Ok(running_path()
        .map(|path| [scheme.as_bytes(), filename::bytes(&path)].concat())
        .unwrap_or_default())
}

fn mount(call: &Call) -> Result<()> {
    let (inside, outside) = (call.path(0)?, call.path(1)?);
    let (shown_inside, shown_outside) = (lossy(inside), lossy(outside));
    let failed = || {
        phar_exception(format!(
            "Mounting of {shown_inside} to {shown_outside} failed"
        ))
    };
    let is_url = registry::strip_scheme(inside).is_some();
    let (handle, given) = match (
        registry::executing_archive(),
        running_stub(&runtime::executing_file()),
    ) {
        (Some(_), _) if is_url => {
            return Err(phar_exception(format!(
                "Can only mount internal paths within a phar archive, use a relative path instead of \"{shown_inside}\""
            )));
        }
        (Some((handle, _)), _) | (None, Some(handle)) if !is_url => (handle, inside.to_vec()),
        _ if is_url => {
            let location = registry::locate(inside, None).map_err(|_| failed())?;
            (location.handle, [b"/", &*location.name].concat())
        }
        _ => {
            return Err(failed());
        }
    };
    let mount = new_mount(&handle, &given, outside);
    let mount = mount.ok_or_else(|| {
        phar_exception(format!(
            "Mounting of {} to {shown_outside} within phar {} failed",
            lossy(&given),
            handle.path.display()
        ))
    })?;
    handle.mounts.borrow_mut().push(mount);
    runtime::clear_stat_cache();
    Ok(())
}

fn new_mount(handle: &Rc<Handle>, given: &[u8], outside: &[u8]) -> Option<Mount> {
    let name = name::check(given)
        .ok()
        .filter(|name| !magic::is_reserved(name))?;
    let target = match filename::is_url(outside) {
        true => final_target(outside)?,
        false => filename::bytes(&registry::resolve_path(outside).ok()?).to_vec(),
    };
    let is_dir = Stat::of(&target)?.is_dir();
    let location = Location {
        handle: handle.clone(),
        view: View::Running,
        name: name.to_vec(),
    };
    let is_free = match location.node(false) {
        None | Some(Node::Directory(_)) => true,
        Some(Node::Mounted(existing)) => Stat::of(&existing).is_none(),
        Some(Node::Entry(..)) => false,
    };
    is_free.then(|| Mount {
        name: name.to_vec(),
        target,
        is_dir,
    })
}

/// Sees through a URL that is itself mounted, so that mounts never form a chain or a loop.
fn final_target(url: &[u8]) -> Option<Vec<u8>> {
    let Ok(location) = registry::locate(url, None) else {
        return Some(url.to_vec());
    };
    match location.node(true)? {
        Node::Mounted(target) => Some(target),
        _ => Some(location.url()),
    }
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
    } else if handle.is_listed.get() {
        "is in phar.cache_list, cannot unlinkArchive()".into()
    } else if handle.is_in_use() {
        "has open file handles or objects.  fclose() all file handles, and unset() all objects prior to calling unlinkArchive()".into()
    } else if let Err(error) = std::fs::remove_file(runtime::absolute(given)) {
        format!("cannot be unlinked: {error}")
    } else {
        registry::unload(&handle);
        runtime::clear_stat_cache();
        return Ok(true);
    };
    Err(phar_exception(format!(
        "phar archive \"{shown}\" {refusal}"
    )))
}
