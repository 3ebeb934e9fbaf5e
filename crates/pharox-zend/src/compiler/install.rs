//! Puts the hooks in place, once, while PHP starts.
//!
//! OPcache hooks the compiler in a callback that runs after all modules have started, and calls
//! the callbacks that modules gave before its own work. Only a Zend extension can add a later one.

use std::ffi::c_int;
use std::ptr::null_mut;

use super::chain::{
    NEXT_COMPILE, NEXT_OPEN, NEXT_RESOLVE, NEXT_STARTED, UNCACHED_COMPILE, UNCACHED_RESOLVE,
};
use super::hooks::{self, Hooks};
use crate::boundary::engine;
use crate::{FAILURE, SUCCESS, ffi};

/// Call while the module starts.
pub fn install<H: Hooks>() {
    // SAFETY: PHP starts on one thread. The engine copies the extension, whose other fields may
    // be null.
    unsafe {
        UNCACHED_COMPILE.set(ffi::zend_compile_file);
        UNCACHED_RESOLVE.set(ffi::zend_resolve_path);
        NEXT_OPEN.set(ffi::zend_stream_open_function);
        ffi::zend_stream_open_function = Some(hooks::open::<H>);

        let mut extension = ffi::zend_extension {
            name: c"Pharox".as_ptr().cast_mut(),
            startup: Some(add_callback::<H>),
            ..std::mem::zeroed()
        };
        engine(|| ffi::zend_register_extension(&raw mut extension, null_mut()));
    }
}

/// Failing takes the extension off PHP's list without a word, so `php -v` stays as it was.
unsafe extern "C" fn add_callback<H: Hooks>(_: *mut ffi::zend_extension) -> c_int {
    // SAFETY: PHP starts on one thread.
    unsafe {
        NEXT_STARTED.set(ffi::zend_post_startup_cb);
        ffi::zend_post_startup_cb = Some(started::<H>);
    }
    FAILURE
}

unsafe extern "C" fn started<H: Hooks>() -> ffi::zend_result {
    // SAFETY: calls the earlier callback as the engine would have.
    let result = NEXT_STARTED
        .find()
        .map_or(SUCCESS, |next| unsafe { next() });
    go_in_front::<H>();
    result
}

/// Call as each request starts. It acts only for `opcache.preload`, which runs as a request
/// inside OPcache's callback.
pub fn install_for_preloading<H: Hooks>() {
    go_in_front::<H>();
}

fn go_in_front<H: Hooks>() {
    if NEXT_COMPILE.find().is_none() {
        // SAFETY: PHP is still starting, on one thread.
        unsafe {
            NEXT_COMPILE.set(ffi::zend_compile_file);
            NEXT_RESOLVE.set(ffi::zend_resolve_path);
            ffi::zend_compile_file = Some(hooks::compile::<H>);
            ffi::zend_resolve_path = Some(hooks::resolve::<H>);
        }
    }
}

/// Call at shutdown, so that a server which starts PHP again gets new hooks.
pub fn uninstall() {
    NEXT_COMPILE.set(None);
}
