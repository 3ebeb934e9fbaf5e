//! A directory's entry as an array of what is in it.

use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_zend::{Call, Function, Result, Value};

use super::this;
use crate::classes::archive::{add, entries};
use crate::messages::bad_call;
use crate::registry::Handle;

pub(super) fn methods() -> Vec<Function> {
    vec![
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

/// Runs `action` on the first argument of `call`, taken as a name in this directory.
fn on_child<T>(call: &Call, action: impl FnOnce(&Rc<Handle>, &[u8]) -> Result<T>) -> Result<T> {
    let (child, info) = (call.path(0)?, this(call)?);
    info.handle.catch_up().map_err(info.handle.exception())?;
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
