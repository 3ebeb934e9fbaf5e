use ext_php_rs::types::Zval;

use crate::boundary::{engine, enter};
use crate::signature::{self, Rename};
use crate::{Call, Result, Throw, Value, compiler_globals, ffi, find_pointer};

/// A function or method that PHP can call.
#[derive(Clone, Copy)]
pub struct Function {
    declaration: &'static str,
    handler: ffi::zif_handler,
}

impl Function {
    /// `declaration` is described in [`signature`]. `body` gets arguments of the declared types.
    pub fn new<F, R>(declaration: &'static str, _body: F) -> Self
    where
        F: Fn(&Call) -> Result<R> + Copy + 'static,
        R: Into<Value>,
    {
        const { assert!(size_of::<F>() == 0, "the body must capture nothing") };
        Self {
            declaration,
            handler: Some(handler::<F, R>),
        }
    }

    /// The table that the engine registers, which it may point at from then on.
    pub(crate) fn table(functions: &[Self], rename: Rename) -> *const ffi::zend_function_entry {
        let entries = functions
            .iter()
            .map(|function| signature::entry(function.declaration, function.handler, rename));
        entries
            .chain([ffi::zend_function_entry::end()])
            .collect::<Vec<_>>()
            .leak()
            .as_ptr()
    }
}

/// Only while the module starts. A name may have a namespace: `Pharox\db(): void`.
pub fn register_functions(functions: &[Function]) {
    let (table, none) = (
        Function::table(functions, |name| name),
        std::ptr::null_mut(),
    );
    // SAFETY: the table is permanent; null stands for no class, and for the global table.
    engine(|| unsafe {
        ffi::zend_register_functions(none, table, none.cast(), ffi::MODULE_PERSISTENT as i32)
    });
}

/// Keeps an argument out of stack traces, as `#[SensitiveParameter]` does. Only while the module
/// starts.
pub fn hide_argument(lower_case_function: &str, index: u32) {
    let attribute = crate::class::permanent_string("SensitiveParameter");
    // SAFETY: the function and the name are permanent. Offset 0 would be the function itself.
    unsafe {
        if let Some(function) = find_function(lower_case_function).as_mut() {
            let (list, flags) = (
                &raw mut function.common.attributes,
                ffi::ZEND_ATTRIBUTE_PERSISTENT,
            );
            engine(|| ffi::zend_add_attribute(list, attribute, 0, flags, index + 1, 0));
        }
    }
}

unsafe extern "C" fn handler<F, R>(frame: *mut ffi::zend_execute_data, returned: *mut Zval)
where
    F: Fn(&Call) -> Result<R> + Copy,
    R: Into<Value>,
{
    enter((), || {
        // SAFETY: `F` has no bytes, and `Function::new` was shown a value of it.
        let body: F = unsafe { std::mem::zeroed() };
        // SAFETY: the engine passes the frame of this call.
        let call = unsafe { Call::new(frame) };
        match call.check_arguments().and_then(|()| body(&call)) {
            // SAFETY: the engine passes a slot that holds null.
            Ok(result) => unsafe { result.into().move_to(returned) },
            Err(throw) => throw.raise(),
        }
    });
}

/// # Safety
/// `function` is live, and `object` is null or an instance of its class.
pub(crate) unsafe fn invoke(
    function: *mut ffi::zend_function,
    object: *mut ffi::zend_object,
    arguments: &[Value],
    named: Option<&Value>,
) -> Result<Value> {
    Throw::check()?;
    let mut result = Value::null();
    let (count, arguments) = (arguments.len() as u32, arguments.as_ptr().cast_mut().cast());
    // SAFETY: the caller's promise. The engine copies the arguments.
    engine(|| unsafe {
        let scope = object
            .as_ref()
            .map_or(std::ptr::null_mut(), |object| object.ce);
        ffi::zend_call_known_function(
            function,
            object,
            scope,
            result.as_mut_ptr(),
            count,
            arguments,
            named.and_then(Value::table).unwrap_or_default(),
        );
    });
    Throw::check().map(|()| result)
}

pub(crate) fn find_function(lower_case_name: &str) -> *mut ffi::zend_function {
    // SAFETY: the function table holds functions.
    unsafe {
        find_pointer(
            (*compiler_globals()).function_table,
            lower_case_name.as_bytes(),
        )
    }
}

pub fn call_function(lower_case_name: &str, arguments: &[Value]) -> Result<Value> {
    let function = find_function(lower_case_name);
    if function.is_null() {
        return Err(Throw::new(
            "Error",
            format!("Call to undefined function {lower_case_name}()"),
        ));
    }
    // SAFETY: just found in the function table.
    unsafe { invoke(function, std::ptr::null_mut(), arguments, None) }
}

impl Value {
    /// Calls a callable.
    pub fn call(&self, arguments: &[Self]) -> Result<Self> {
        Throw::check()?;
        let mut result = Self::null();
        let (count, arguments) = (arguments.len() as u32, arguments.as_ptr().cast_mut().cast());
        let none = std::ptr::null_mut();
        // SAFETY: the engine checks that this is callable, and copies the arguments.
        engine(|| unsafe {
            ffi::_call_user_function_impl(
                none,
                self.as_ptr(),
                result.as_mut_ptr(),
                count,
                arguments,
                none.cast(),
            )
        });
        Throw::check().map(|()| result)
    }
}
