//! A debug build of PHP wants to be told where each allocation is made, for its leak reports.
//! These take the arguments of a normal build, and add that. Each is as unsafe as its namesake.

use std::ffi::{c_char, c_int, c_void};
use std::panic::Location;
use std::ptr::null;

use crate::bindings::{self, php_stream, php_stream_context, php_stream_ops, zend_string};

macro_rules! with_origin {
    ($name:ident($($argument:ident: $type:ty),*) -> $result:ty $(, depth $depth:literal)?) => {
        #[track_caller]
        pub unsafe fn $name($($argument: $type),*) -> $result {
            let (file, line) = (Location::caller().file_as_c_str(), Location::caller().line());
            // SAFETY: the caller's promise; the file's name is static.
            unsafe { bindings::$name($($argument,)* $($depth,)? file.as_ptr(), line, null(), 0) }
        }
    };
}

with_origin!(_emalloc(size: usize) -> *mut c_void);
with_origin!(_efree(block: *mut c_void) -> ());
with_origin!(_php_stream_alloc(
    operations: *const php_stream_ops,
    state: *mut c_void,
    persistent_id: *const c_char,
    mode: *const c_char
) -> *mut php_stream, depth 0);
with_origin!(_php_stream_open_wrapper_ex(
    url: *const c_char,
    mode: *const c_char,
    options: c_int,
    opened_path: *mut *mut zend_string,
    context: *mut php_stream_context
) -> *mut php_stream, depth 0);
with_origin!(_php_stream_opendir(
    url: *const c_char,
    options: c_int,
    context: *mut php_stream_context
) -> *mut php_stream, depth 0);

/// Gives up a reference to an object that outlived the request, which would be reported as a leak.
///
/// # Safety
/// The reference is the caller's.
pub unsafe fn release_emptied(object: *mut bindings::zend_object) {
    // SAFETY: as it empties an object, the engine adds a reference that it never gives up.
    unsafe {
        (*object).gc.refcount -= 1;
        if (*object).gc.u.type_info & bindings::IS_OBJ_FREE_CALLED != 0
            && (*object).gc.refcount == 1
        {
            _efree(
                object
                    .byte_sub((*(*object).handlers).offset as usize)
                    .cast(),
            );
        }
    }
}
