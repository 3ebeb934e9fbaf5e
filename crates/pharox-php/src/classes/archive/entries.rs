//! Finding, copying and removing single entries, and the archive as an array.

use std::rc::Rc;

use pharox_core::name::{self, NameFault, lossy};
use pharox_core::{Entry, EntryTable, Kind, magic};
use pharox_zend::{Call, Class, Function, PhpStream, Result, Value, spl};

use super::add::{is_magic, store_bytes, store_stream};
use super::{READ_ONLY_ARCHIVE, change, this, writable};
use crate::classes::{FILE_INFO, file_info, since_84};
use crate::messages::{READONLY, bad_call, unexpected_value};
use crate::registry::{Handle, Location, View};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            since_84(
                "copy(string $from, string $to): ~true",
                "copy(string $from, string $to)",
            ),
            copy,
        ),
        Function::new("count(int $mode = COUNT_NORMAL): ~int", count),
        Function::new(
            since_84(
                "delete(string $localName): ~true",
                "delete(string $localName)",
            ),
            delete,
        ),
        Function::new("offsetExists($localName): ~bool", |call: &Call| {
            Ok(has(&this(call)?, call.path(0)?))
        }),
        Function::new("offsetGet($localName): ~SplFileInfo", |call: &Call| {
            get(&this(call)?, call.path(0)?, call)
        }),
        Function::new("offsetSet($localName, $value): ~void", |call: &Call| {
            set(&*this(call)?, call.path(0)?, call)
        }),
        Function::new("offsetUnset($localName): ~void", |call: &Call| {
            unset(&*this(call)?, call.path(0)?)
        }),
    ]
}

/// The stub and the alias have methods of their own.
fn refuse_magic(handle: &Handle, given: &[u8], verb: &str) -> Result<()> {
    let what = match given {
        magic::STUB => "Stub",
        magic::ALIAS => "Alias",
        _ if is_magic(given) && verb == "set" => {
            return Err(bad_call(
                "Cannot set any files or directories in magic \".phar\" directory",
            ));
        }
        _ if is_magic(given) => {
            return Err(bad_call(
                "Cannot directly get any files or directories in magic \".phar\" directory",
            ));
        }
        _ => return Ok(()),
    };
    let (noun, name, path) = (what.to_lowercase(), lossy(given), handle.path().display());
    Err(bad_call(format!(
        "Cannot {verb} {noun} \"{name}\" directly in phar \"{path}\", use {verb}{what}"
    )))
}

/// `$archive[$given] = ` the second argument of `call`.
pub(in crate::classes) fn set(handle: &Handle, given: &[u8], call: &Call) -> Result<()> {
    let stream = call.value(1).and_then(PhpStream::from_value);
    let bytes = if stream.is_some() {
        b""
    } else {
        call.string(1)?
    };
    if handle.is_readonly() {
        return Err(bad_call(READONLY));
    }
    refuse_magic(handle, given, "set")?;
    match stream {
        Some(stream) => store_stream(handle, given, stream),
        None => store_bytes(handle, given, bytes),
    }
}

fn exists(handle: &Rc<Handle>, name: &[u8]) -> bool {
    Location::new(handle, View::Current, name).exists()
}

pub(in crate::classes) fn has(handle: &Rc<Handle>, given: &[u8]) -> bool {
    name::check(given).is_ok_and(|name| !magic::is_reserved(name) && exists(handle, name))
}

/// An object for the entry, of the class that `$this` of `call` gives for files.
pub(in crate::classes) fn get(handle: &Rc<Handle>, given: &[u8], call: &Call) -> Result<Value> {
    let missing = |cause: String| bad_call(format!("Entry {} does not exist{cause}", lossy(given)));
    let name = match name::check(given) {
        Ok(name) if exists(handle, name) => name,
        Ok(name) if call.is_on_the_way_to_assignment() => {
            return file_info::future_directory(handle, name);
        }
        Ok(_) | Err(NameFault::Empty) => return Err(missing(String::new())),
        Err(fault) => {
            return Err(missing(format!(
                ", phar error: invalid path \"{}\" contains {fault}",
                lossy(given)
            )));
        }
    };
    refuse_magic(handle, name, "get")?;
    let owner = call.this();
    let class = if owner.is_instance_of(FILE_INFO) {
        owner.class()
    } else {
        spl::info_class(&owner)
    };
    class
        .map_or_else(|| Class::named(FILE_INFO), Ok)?
        .instantiate(&[handle.url(name).into()])
}

/// Returns whether there was such an entry.
fn remove(handle: &Handle, given: &[u8]) -> Result<bool> {
    match name::check(given) {
        Ok(name) if handle.archive().entries.get(name).is_some() => {
            let stored = handle.store_draft_of(name);
            stored.map_err(handle.exception())?;
            change(handle, |archive| drop(archive.entries.remove(name))).map(|()| true)
        }
        _ => Ok(false),
    }
}

pub(in crate::classes) fn unset(handle: &Handle, given: &[u8]) -> Result<()> {
    if handle.is_readonly() {
        return Err(bad_call(READONLY));
    }
    remove(handle, given).map(drop)
}

fn delete(call: &Call) -> Result<bool> {
    let given = call.path(0)?;
    if !remove(&*writable(call, || bad_call(READ_ONLY_ARCHIVE))?, given)? {
        return Err(bad_call(format!(
            "Entry {} does not exist and cannot be deleted",
            lossy(given)
        )));
    }
    Ok(true)
}

fn copy(call: &Call) -> Result<bool> {
    let (from, to) = (call.path(0)?, call.path(1)?);
    let (shown_from, shown_to) = (lossy(from), lossy(to));
    let handle = writable(call, || {
        unexpected_value(format!(
            "Cannot copy \"{shown_from}\" to \"{shown_to}\", phar is read-only"
        ))
    })?;
    let path = handle.path().display();
    let refuse = |cause| {
        unexpected_value(format!(
            "file \"{shown_from}\" cannot be copied to file \"{shown_to}\", {cause} {path}"
        ))
    };
    if is_magic(from) {
        return Err(refuse("cannot copy Phar meta-file in"));
    }
    if is_magic(to) {
        return Err(refuse("cannot copy to Phar meta-file in"));
    }
    let entry = name::check(from)
        .ok()
        .and_then(|from| handle.archive().entries.get(from).cloned());
    let entry = entry.ok_or_else(|| refuse("file does not exist in"))?;
    let to = handle.check_spelling(to).map_err(|fault| unexpected_value(format!("file \"{shown_to}\" contains invalid characters {fault}, cannot be copied from \"{shown_from}\" in phar {path}")))?;
    let is_taken =
        |entries: &EntryTable| entries.get(to).is_some() || entries.is_stored_directory(to);
    if is_taken(&handle.archive().entries) {
        return Err(refuse("file must not already exist in phar"));
    }
    let to = handle.check_new_name(to).map_err(unexpected_value)?;
    let kind = if entry.is_file() {
        Kind::File
    } else {
        entry.kind.clone()
    };
    change(&handle, |archive| {
        archive.entries.insert(to, Entry { kind, ..entry })
    })
    .map(|()| true)
}

/// Like the built-in extension, counts the files of a tar's or zip's `.phar/` too.
fn count(call: &Call) -> Result<i64> {
    let handle = this(call)?;
    let archive = handle.archive();
    Ok((archive.entries.len() + magic::count(&archive) + handle.usage().mounts().count()) as i64)
}
