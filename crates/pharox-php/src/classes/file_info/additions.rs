//! Methods that the built-in extension does not have: plainer names, and directories as arrays.

use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::{Entry, Kind};

use super::compression::decompress;
use super::this;
use crate::classes::archive::{add, entries};
use crate::classes::check_new_file;
use crate::registry::Handle;
use crate::settings;
use crate::wording::{READONLY, bad_call, phar_exception};
use crate::zend::{Call, Function, Result, Value};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("setContent(string $content): ~void", set_content),
        Function::new("uncompress(): ~bool", decompress),
        // An archive keeps one date for each entry.
        Function::new("getModificationTime(): ~int", date),
        Function::new("getAccessTime(): ~int", date),
        Function::new("getCreateTime(): ~int", date),
        Function::new(
            "createDirectory(string $directory): ~SplFileInfo",
            create_directory,
        ),
        Function::new("offsetExists($localName): ~bool", |call: &Call| {
            Ok(this(call)?.entry()?.is_dir()
                && on_child(call, |handle, name| Ok(entries::has(handle, name)))?)
        }),
        Function::new("offsetGet($localName): ~SplFileInfo", |call: &Call| {
            on_child(call, |handle, name| entries::get(handle, name, call))
        }),
        Function::new("offsetSet($localName, $value): ~void", |call: &Call| {
            on_child(call, |handle, name| entries::set(handle, name, call))
        }),
        Function::new("offsetUnset($localName): ~void", |call: &Call| {
            on_child(call, |handle, name| entries::unset(handle, name))
        }),
    ]
}

fn date(call: &Call) -> Result<i64> {
    Ok(this(call)?.entry()?.modified)
}

/// Keeps the entry's mode, compression and metadata.
fn set_content(call: &Call) -> Result<()> {
    let (info, options) = (this(call)?, settings::options());
    if info.handle.is_readonly() {
        return Err(bad_call(READONLY));
    }
    check_new_file(&info.handle, &info.name).map_err(bad_call)?;
    let content = info
        .handle
        .keep(call.string(0)?, &options)
        .map_err(|error| phar_exception(info.handle.describe(&error)))?;
    info.change(|entry| {
        *entry = Entry {
            kind: Kind::File,
            content,
            modified: options.now(),
            ..entry.clone()
        }
    })
}

/// Runs `action` on the first argument of `call`, taken as a name in this directory.
fn on_child<T>(call: &Call, action: impl FnOnce(&Rc<Handle>, &[u8]) -> Result<T>) -> Result<T> {
    let (child, info) = (call.path(0)?, this(call)?);
    info.handle
        .catch_up()
        .map_err(|error| phar_exception(info.handle.describe(&error)))?;
    if info.entry().is_ok_and(|entry| !entry.is_dir()) {
        return Err(bad_call(format!(
            "Phar entry \"{}\" is not a directory",
            lossy(&info.name)
        )));
    }
    action(&info.handle, &name::join(&info.name, child))
}

fn create_directory(call: &Call) -> Result<Value> {
    on_child(call, |handle, name| {
        add::add_directory(handle, name).and_then(|()| entries::get(handle, name, call))
    })
}
