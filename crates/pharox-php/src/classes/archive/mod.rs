//! `Phar` and `PharData`: one implementation, split by subject.

pub(super) mod add;
mod build;
mod capabilities;
mod construct;
mod convert;
mod directories;
pub(super) mod entries;
mod extract;
mod loading;
mod mount;
mod properties;
mod stub;
mod web;

use std::cell::RefCell;
use std::rc::Rc;

use pharox_core::{Archive, Bytes};
use pharox_zend::{Call, Function, Result, Throw, Value, spl};

use crate::messages::{bad_call, no_bytes, unexpected_value};
use crate::registry::{Handle, Lease};

pub(super) use loading::{running_path, running_stub};
pub(super) use web::reset;

pub(super) fn methods(is_data: bool) -> Vec<Function> {
    [
        construct::methods(is_data),
        add::methods(),
        entries::methods(),
        build::methods(),
        convert::methods(is_data),
        extract::methods(),
        properties::methods(),
        stub::methods(is_data),
        capabilities::methods(),
        loading::methods(),
        mount::methods(),
        web::methods(),
        directories::methods(is_data),
    ]
    .concat()
}

/// The state of a `Phar` or `PharData` object.
struct Object {
    handle: Lease,
    /// What `setMetadata()` was given, with its bytes: `getMetadata()` returns the very same objects.
    given_metadata: RefCell<Option<(Bytes, Value)>>,
}

fn object(call: &Call) -> Result<Rc<Object>> {
    spl::state(&call.this())
        .ok_or_else(|| bad_call("Cannot call method on an uninitialized Phar object"))
}

/// The archive behind `$this`, as its file is now.
fn this(call: &Call) -> Result<Rc<Handle>> {
    let handle = Rc::clone(&object(call)?.handle);
    handle
        .catch_up()
        .and_then(|()| handle.store_new_drafts())
        .map_err(handle.exception())?;
    Ok(handle)
}

/// As [`this`], with all that open streams have written so far.
fn whole(call: &Call) -> Result<Rc<Handle>> {
    let handle = this(call)?;
    let stored = handle.store_written_drafts(None);
    stored.map_err(handle.exception())?;
    Ok(handle)
}

/// As [`whole`], for a method that writes. `refusal` words `phar.readonly`.
fn writable(call: &Call, refusal: impl FnOnce() -> Throw) -> Result<Rc<Handle>> {
    Some(whole(call)?)
        .filter(|handle| !handle.is_readonly())
        .ok_or_else(refusal)
}

/// For what passes the contents on: a download that broke off at once must not count as a success.
fn refuse_no_bytes(handle: &Handle) -> Result<()> {
    if handle.is_blank() && handle.path().is_file() {
        return Err(unexpected_value(no_bytes(handle.path())));
    }
    Ok(())
}

fn change(handle: &Handle, edit: impl FnOnce(&mut Archive)) -> Result<()> {
    handle.change(edit).map_err(handle.exception())
}

fn extend(handle: &Handle, edit: impl FnOnce(&mut Archive)) -> Result<()> {
    handle.extend(edit).map_err(handle.exception())
}

const READ_ONLY_ARCHIVE: &str = "Cannot write out phar archive, phar is read-only";
