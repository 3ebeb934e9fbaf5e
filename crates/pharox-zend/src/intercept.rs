//! Puts Rust in front of PHP's own functions.

use std::mem::ManuallyDrop;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use ext_php_rs::types::Zval;

use crate::boundary::enter;
use crate::function::find_function;
use crate::{Call, Value, ffi, string_bytes};

type Handler = unsafe extern "C" fn(*mut ffi::zend_execute_data, *mut Zval);

const MAX_FUNCTIONS: usize = 32;
static ORIGINALS: [AtomicPtr<()>; MAX_FUNCTIONS] =
    [const { AtomicPtr::new(null_mut()) }; MAX_FUNCTIONS];

pub enum Verdict {
    Proceed,
    /// Run the function with this first argument.
    ProceedWith(Vec<u8>),
    /// Run the function, and return this if it finds nothing: `false` or an empty array.
    Otherwise(Value),
}

pub trait Interceptor {
    const FUNCTIONS: &[&str];
    /// Runs on every call of these functions. The arguments are not checked yet.
    fn intercept(function: &str, call: &Call) -> Verdict;
}

/// Only while the module starts, and for one interceptor.
pub fn install<I: Interceptor>() {
    for (name, original) in I::FUNCTIONS.iter().zip(&ORIGINALS) {
        // SAFETY: only internal functions exist at this point, and no other thread does.
        if let Some(function) = unsafe {
            find_function(name)
                .as_mut()
                .map(|function| &mut function.internal_function)
        } {
            let previous = function.handler.replace(handler::<I>);
            original.store(
                previous.map_or(null_mut(), |previous| previous as *mut ()),
                Relaxed,
            );
        }
    }
    const { assert!(I::FUNCTIONS.len() <= MAX_FUNCTIONS) };
}

unsafe extern "C" fn handler<I: Interceptor>(
    frame: *mut ffi::zend_execute_data,
    returned: *mut Zval,
) {
    // SAFETY: the engine passes the frame of this call.
    let (name, call) = unsafe {
        (
            string_bytes((*(*frame).func).common.function_name),
            Call::new(frame),
        )
    };
    let Some(index) = I::FUNCTIONS
        .iter()
        .position(|function| function.as_bytes() == name)
    else {
        return;
    };
    // After a bailout it goes with the request's memory.
    let mut fallback = ManuallyDrop::new(None);
    let proceeds = enter(false, || {
        match I::intercept(I::FUNCTIONS[index], &call) {
            Verdict::Proceed => {}
            Verdict::ProceedWith(first) => call.replace(0, first.into()),
            Verdict::Otherwise(value) => *fallback = Some(value),
        }
        true
    });
    if proceeds {
        // SAFETY: `install` stored this function's handler. Nothing in this frame needs dropping.
        unsafe {
            std::mem::transmute::<*mut (), Handler>(ORIGINALS[index].load(Relaxed))(frame, returned)
        };
    }
    if let Some(fallback) = ManuallyDrop::into_inner(fallback) {
        // SAFETY: the slot holds the function's result, whose reference is ours to replace.
        enter((), || unsafe {
            let result = Value::borrow(returned);
            if !result.is_null() && !result.is_truthy() {
                let _nothing = returned.cast::<Value>().read();
                fallback.move_to(returned);
            }
        });
    }
}
