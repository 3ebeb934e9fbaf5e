//! Small safe wrappers around the Zend engine. All of Pharox's `unsafe` code is here, and nothing
//! about what the extension does: it hands over its hooks as types that implement a trait.
//!
//! | To | Use |
//! | --- | --- |
//! | Be a PHP module | [`module::Extension`] and [`export_module!`]; [`ini`] for its settings |
//! | Declare functions and classes | [`Function`] and [`ClassSpec`], whose bodies get a [`Call`] |
//! | Keep Rust data on an object | [`state`], or [`spl`] below `SplFileInfo` |
//! | Work with PHP's values | [`Value`], [`Array`], [`Class`], and [`Throw`] for exceptions |
//! | Serve or read URLs | [`Wrapper`] and [`Stream`]; [`PhpStream`] |
//! | Stand in front of PHP | [`compiler::Hooks`] and [`intercept::Interceptor`] |
//! | Ask about the request | [`runtime`], [`globals`], and [`Scoped`] for "inside this call" |
//! | Read the environment, or start a program | [`environment`] |
//!
//! Two rules hold throughout: Rust is entered through `boundary::enter`, and whatever may
//! allocate, warn or run PHP code is called through `boundary::engine`. All of it must happen
//! on PHP's own thread, which is why no type here is `Send`.
#![allow(unsafe_code)]

mod arguments;
mod array;
mod boundary;
mod call;
mod class;
pub mod compiler;
#[cfg(php_debug)]
mod debug_build;
pub mod environment;
mod function;
pub mod globals;
pub mod ini;
pub mod intercept;
pub mod module;
mod object;
mod property;
pub mod runtime;
mod scoped;
mod signature;
pub mod spl;
pub mod state;
mod stream;
mod stream_ops;
mod tables;
mod throw;
mod value;
mod wrapper;

pub use array::Array;
pub use call::Call;
pub use class::{Class, ClassSlot, ClassSpec};
pub use function::{Function, call_function, hide_argument, register_functions};
pub use scoped::Scoped;
pub use stream::{PhpStream, Stat};
pub use stream_ops::{Child, ChildKind, Stream};
pub use tables::is_held_open;
pub use throw::{Result, Throw};
pub use value::Value;
pub use wrapper::{
    Attribute, OpenFile, OpenRequest, Opened, Wrapper, WrapperError, is_active_wrapper,
    register_wrapper,
};

#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    non_snake_case,
    clippy::all,
    clippy::undocumented_unsafe_blocks
)]
mod bindings {
    pub use ext_php_rs::ffi::*;
    include!(concat!(env!("OUT_DIR"), "/bindings.rs"));

    // PHP 8.6 renamed these.
    #[cfg(php86)]
    pub use self::{
        php_stream_read as _php_stream_read, php_stream_stat as _php_stream_stat,
        php_stream_stat_path_ex as _php_stream_stat_path,
    };
}

mod ffi {
    pub(crate) use crate::bindings::*;
    #[cfg(php_debug)]
    pub(crate) use crate::debug_build::{
        _efree, _emalloc, _php_stream_alloc, _php_stream_open_wrapper_ex, _php_stream_opendir,
    };
}

const SUCCESS: i32 = 0;
const FAILURE: i32 = -1;

/// For C functions that take text. A NUL byte cannot be passed, so it is shown.
fn c_string(text: &[u8]) -> std::ffi::CString {
    std::ffi::CString::new(text).unwrap_or_else(|_| {
        let parts: Vec<&[u8]> = text.split(|&byte| byte == 0).collect();
        c_string(&parts.join(&b"\\0"[..]))
    })
}

/// Text that the engine points at for as long as the process lives.
fn leak_c_string(text: &str) -> *const std::ffi::c_char {
    c_string(text.as_bytes()).into_raw()
}

/// # Safety
/// `text` is null or a C string that outlives `'a`.
unsafe fn c_bytes<'a>(text: *const std::ffi::c_char) -> &'a [u8] {
    if text.is_null() {
        b""
    } else {
        // SAFETY: the caller's promise.
        unsafe { std::ffi::CStr::from_ptr(text) }.to_bytes()
    }
}

/// # Safety
/// `text` is null or a Zend string that outlives `'a`.
unsafe fn string_bytes<'a>(text: *const ffi::zend_string) -> &'a [u8] {
    if text.is_null() {
        return b"";
    }
    // SAFETY: a Zend string is followed by `len` bytes.
    unsafe { std::slice::from_raw_parts((&raw const (*text).val).cast(), (*text).len) }
}

/// Looks `key` up in one of the engine's tables of pointers. Null if it is not there.
///
/// # Safety
/// `table` is null or a live table whose values are `*mut T`.
unsafe fn find_pointer<T>(table: *const ffi::HashTable, key: &[u8]) -> *mut T {
    if table.is_null() {
        return std::ptr::null_mut();
    }
    // SAFETY: the caller's promise.
    let slot = unsafe { ffi::zend_hash_str_find(table, key.as_ptr().cast(), key.len()).as_ref() };
    slot.map_or(std::ptr::null_mut(), |slot| {
        // SAFETY: as above, the slot holds a pointer.
        unsafe { slot.value.ptr }.cast()
    })
}

fn executor() -> *mut ffi::zend_executor_globals {
    // SAFETY: only computes an address.
    unsafe { ffi::ext_php_rs_executor_globals() }
}

fn compiler_globals() -> *mut ffi::zend_compiler_globals {
    // SAFETY: only computes an address.
    unsafe { ffi::ext_php_rs_compiler_globals() }
}
