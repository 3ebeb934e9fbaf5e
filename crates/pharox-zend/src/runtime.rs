//! What the running request offers: warnings, output, paths, `$_SERVER`, serialization.

use std::ffi::c_int;
use std::ptr::{null, null_mut};

use crate::boundary::engine;
use crate::{Array, Result, Throw, Value, c_bytes, c_string, executor, ffi, string_bytes};

/// Such a PHP runs other requests in the same process meanwhile.
pub const IS_THREAD_SAFE: bool = cfg!(php_zts);

/// A warning that starts with the name of the running function. An error handler may run.
pub fn warn(message: &str) {
    let message = c_string(message.as_bytes());
    // SAFETY: the format takes one string.
    engine(|| unsafe {
        ffi::php_error_docref(
            null(),
            ffi::E_WARNING as c_int,
            c"%s".as_ptr(),
            message.as_ptr(),
        )
    });
}

pub fn deprecated(message: &str) -> Result<()> {
    let message = c_string(message.as_bytes());
    // SAFETY: the format takes one string.
    engine(|| unsafe {
        ffi::zend_error(ffi::E_DEPRECATED as c_int, c"%s".as_ptr(), message.as_ptr())
    });
    Throw::check()
}

pub fn echo(bytes: &[u8]) {
    // SAFETY: the engine reads `len` bytes.
    engine(|| unsafe { ffi::php_output_write(bytes.as_ptr().cast(), bytes.len()) });
}

/// Ends the request as `exit` does, once the result is returned to PHP.
pub fn exit() -> Throw {
    if Throw::check().is_ok() {
        // SAFETY: no exception is pending.
        engine(|| unsafe { ffi::zend_throw_unwind_exit() });
    }
    Throw::Pending
}

/// `PHP_SAPI`.
pub fn sapi() -> &'static [u8] {
    // SAFETY: the SAPI's name is static.
    unsafe { c_bytes((*ffi::ext_php_rs_sapi_module()).name) }
}

pub fn is_command_line() -> bool {
    matches!(sapi(), b"cli" | b"phpdbg")
}

pub fn is_web_request() -> bool {
    // SAFETY: reads a field of this thread's globals.
    !unsafe {
        (*ffi::ext_php_rs_sapi_globals())
            .request_info
            .request_method
    }
    .is_null()
}

/// Shows `read` the path of the script whose code is running; empty if there is none.
pub fn with_executing_file<T>(read: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: a running script keeps its name.
    read(unsafe { string_bytes(ffi::zend_get_executed_filename_ex()) })
}

/// Whether the innermost call is to one of PHP's own functions whose name starts with `prefix`.
pub fn is_inside_function(prefix: &[u8]) -> bool {
    // SAFETY: a running frame keeps its function, and that its name.
    unsafe {
        let frame = (*executor()).current_execute_data.as_ref();
        frame
            .and_then(|frame| frame.func.as_ref())
            .is_some_and(|function| {
                u32::from(function.type_) == ffi::ZEND_INTERNAL_FUNCTION
                    && string_bytes(function.common.function_name).starts_with(prefix)
            })
    }
}

pub fn executing_file() -> Vec<u8> {
    with_executing_file(<[u8]>::to_vec)
}

/// Threaded builds keep one for each thread.
pub fn working_directory() -> Vec<u8> {
    let mut buffer = [0u8; ffi::MAXPATHLEN as usize];
    // SAFETY: the buffer has the size that the function fills; it returns that buffer or null.
    let directory = unsafe {
        c_bytes(engine(|| {
            ffi::expand_filepath(c".".as_ptr(), buffer.as_mut_ptr().cast())
        }))
    };
    directory.to_vec()
}

/// Shows `read` the text of `open_basedir`. It must not call into PHP.
pub fn with_basedir<T>(read: impl FnOnce(&[u8]) -> T) -> T {
    // SAFETY: reads a field of this thread's globals.
    read(unsafe { c_bytes((*ffi::ext_php_rs_process_globals()).open_basedir) })
}

pub fn basedir_allows(path: &[u8], warn: bool) -> bool {
    if with_basedir(<[u8]>::is_empty) {
        return true;
    }
    let path = c_string(path);
    // SAFETY: reads the path.
    engine(|| unsafe { ffi::php_check_open_basedir_ex(path.as_ptr(), warn.into()) }) == 0
}

pub fn clear_stat_cache() {
    // SAFETY: takes no path.
    engine(|| unsafe { ffi::php_clear_stat_cache(false, null(), 0) });
}

/// For when a link may have changed. PHP also remembers where paths lead, and opens files by that.
pub fn forget_paths() {
    // SAFETY: takes no path.
    engine(|| unsafe { ffi::php_clear_stat_cache(true, null(), 0) });
}

const SERVER: &[u8] = b"_SERVER";

/// `$_SERVER`.
pub fn server() -> Value {
    // SAFETY: the first call fills the variable in; its value is copied at once.
    unsafe {
        engine(|| ffi::zend_is_auto_global_str(SERVER.as_ptr().cast(), SERVER.len()));
        let slot = ffi::zend_hash_str_find(
            &raw const (*executor()).symbol_table,
            SERVER.as_ptr().cast(),
            SERVER.len(),
        );
        if slot.is_null() {
            Value::null()
        } else {
            Value::borrow(slot).clone()
        }
    }
}

pub fn set_server(variables: Array) {
    let mut value = std::mem::ManuallyDrop::new(Value::from(variables));
    // SAFETY: the symbol table takes over the reference.
    engine(|| unsafe {
        ffi::zend_hash_str_update(
            &raw mut (*executor()).symbol_table,
            SERVER.as_ptr().cast(),
            SERVER.len(),
            value.as_mut_ptr(),
        )
    });
}

pub fn serialize(value: &Value) -> Result<Vec<u8>> {
    let mut buffer = ffi::smart_str {
        s: null_mut(),
        a: 0,
    };
    // SAFETY: the engine's own sequence of calls; the buffer's string is then ours.
    let text = unsafe {
        engine(|| {
            let mut seen = ffi::php_var_serialize_init();
            ffi::php_var_serialize(&raw mut buffer, value.as_ptr(), &raw mut seen);
            ffi::php_var_serialize_destroy(seen);
        });
        if buffer.s.is_null() {
            Value::null()
        } else {
            Value::adopt_string(buffer.s)
        }
    };
    Throw::check().map(|()| text.as_bytes().unwrap_or_default().to_vec())
}

/// `options` are those of `unserialize()`; `caller` names the method in their errors.
pub fn unserialize(bytes: &[u8], options: Option<&Value>, caller: &str) -> Result<Value> {
    // The parser counts on the NUL that ends a PHP string.
    let (text, caller) = (Value::from(bytes), c_string(caller.as_bytes()));
    let (text, options) = (
        text.as_bytes().unwrap_or_default(),
        options.and_then(Value::table),
    );
    let mut result = Value::null();
    // SAFETY: fills the slot; the options may be null.
    engine(|| unsafe {
        ffi::php_unserialize_with_options(
            result.as_mut_ptr(),
            text.as_ptr().cast(),
            text.len(),
            options.unwrap_or(null_mut()),
            caller.as_ptr(),
        )
    });
    Throw::check().map(|()| result)
}
