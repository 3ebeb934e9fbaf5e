//! What the engine calls.

use std::ffi::c_int;
use std::ptr::null_mut;

use super::chain::{NEXT_COMPILE, NEXT_OPEN, NEXT_RESOLVE, UNCACHED_RESOLVE, has_cache};
use super::script::{Compiled, Script};
use crate::boundary::{engine, enter};
use crate::{FAILURE, Result, SUCCESS, Throw, Value, executor, ffi, string_bytes};

pub enum Resolved {
    /// A string.
    To(Value),
    Nowhere,
    LeftToPhp,
}

pub trait Hooks {
    /// Cheap test for whether `resolve` and `compile` need to see this path at all.
    fn cares_about(path: &[u8], is_main_script: bool) -> bool;
    /// Takes a string.
    fn resolve(path: &Value) -> Resolved;
    /// Whether a resolved path is known to be a script that may run. `include_once` then does not
    /// open it before OPcache has been asked.
    fn vouches_for(path: &[u8]) -> bool;
    fn compile(script: Script) -> Result<Compiled>;
}

pub(super) unsafe extern "C" fn compile<H: Hooks>(
    handle: *mut ffi::zend_file_handle,
    kind: c_int,
) -> *mut ffi::zend_op_array {
    // SAFETY: the engine passes a live handle.
    let (path, is_main) = unsafe { (string_bytes((*handle).filename), (*handle).primary_script) };
    let ours = enter(Some(null_mut()), || {
        H::cares_about(path, is_main).then(|| {
            // SAFETY: the handle outlives this call.
            let compiled = H::compile(unsafe { Script::new(handle, kind) });
            compiled.map_err(Throw::raise).map_or(null_mut(), |it| it.0)
        })
    });
    // SAFETY: passes the engine's arguments on, with nothing to drop in this frame.
    ours.unwrap_or_else(|| unsafe { NEXT_COMPILE.get()(handle, kind) })
}

pub(super) unsafe extern "C" fn resolve<H: Hooks>(
    path: *mut ffi::zend_string,
) -> *mut ffi::zend_string {
    let ours = enter(Some(null_mut()), || {
        // SAFETY: the engine passes a live string.
        let path = unsafe {
            H::cares_about(string_bytes(path), false).then(|| Value::share_string(path))
        }?;
        let resolved = match H::resolve(&path) {
            Resolved::To(resolved) => resolved,
            Resolved::Nowhere => Value::null(),
            Resolved::LeftToPhp => return None,
        };
        clear_hand_over();
        Some(resolved.into_string_ptr())
    });
    // SAFETY: passes the engine's argument on, with nothing to drop in this frame.
    ours.unwrap_or_else(|| unsafe { NEXT_RESOLVE.get()(path) })
}

/// OPcache keeps the script that it last resolved for an `include_once`, and takes it for whatever
/// that instruction opens next. Asking about a URL that it never caches makes it forget.
fn clear_hand_over() {
    if has_cache() {
        let url = Value::from("php://");
        // SAFETY: PHP resolves no such URL, so there is no result to release.
        engine(|| unsafe { NEXT_RESOLVE.get()(url.string_ptr()) });
    }
}

pub(super) unsafe extern "C" fn open<H: Hooks>(
    handle: *mut ffi::zend_file_handle,
) -> ffi::zend_result {
    let answer = enter(Some(FAILURE), || {
        // SAFETY: the engine passes a live handle.
        let mut script = unsafe { Script::new(handle, 0) };
        if script.take_back_pretence() {
            return None;
        }
        let can_wait = has_cache() && is_including_once() && H::vouches_for(script.path());
        can_wait
            .then(|| script.pretend_opened(None))
            .map(|()| SUCCESS)
    });
    // SAFETY: passes the engine's argument on, with nothing to drop in this frame.
    answer.unwrap_or_else(|| unsafe { NEXT_OPEN.get()(handle) })
}

/// Whoever else opens a script goes on to read it.
fn is_including_once() -> bool {
    // SAFETY: a running frame keeps its function, and one of PHP code is at an instruction.
    unsafe {
        let frame = (*executor()).current_execute_data.as_ref();
        let is_php = |it: &ffi::zend_function| u32::from(it.type_) != ffi::ZEND_INTERNAL_FUNCTION;
        frame
            .filter(|frame| frame.func.as_ref().is_some_and(is_php))
            .and_then(|frame| frame.opline.as_ref())
            .is_some_and(|instruction| {
                u32::from(instruction.opcode) == ffi::ZEND_INCLUDE_OR_EVAL
                    && [ffi::ZEND_INCLUDE_ONCE, ffi::ZEND_REQUIRE_ONCE]
                        .contains(&instruction.extended_value)
            })
    }
}

/// Where PHP itself would find `path`, through `include_path`, without OPcache's memory of it.
pub fn resolve_as_php(path: &[u8]) -> Option<Vec<u8>> {
    let path = Value::from(path);
    // SAFETY: returns a new reference or null.
    let found = engine(|| unsafe { UNCACHED_RESOLVE.get()(path.string_ptr()) });
    (!found.is_null()).then(|| {
        // SAFETY: that reference is ours.
        unsafe { Value::adopt_string(found) }
            .as_bytes()
            .unwrap_or_default()
            .to_vec()
    })
}
