//! Keeps PHP's `longjmp` and Rust's unwinding out of each other's frames.
//!
//! A bailout (a fatal error, a time or memory limit) is caught at the call into PHP, travels
//! through Rust as an ordinary unwind so that destructors run, and is resumed at the entry.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use ext_php_rs::zend::{CatchError, try_catch};

use crate::{Throw, ffi};

struct Bailout;

/// Calls into PHP. `call` must own nothing that needs dropping: a bailout skips its frame.
pub(crate) fn engine<R>(call: impl FnOnce() -> R) -> R {
    match try_catch(AssertUnwindSafe(call)) {
        Ok(result) => result,
        Err(CatchError::Bailout) => resume_unwind(Box::new(Bailout)),
        Err(panic) => resume_unwind(Box::new(panic.to_string())),
    }
}

/// Runs Rust code that PHP called. After a panic it throws an `Error` and returns `fallback`.
pub(crate) fn enter<R: Copy>(fallback: R, body: impl FnOnce() -> R) -> R {
    let payload = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(result) => return result,
        Err(payload) => payload,
    };
    let bailed_out = payload.is::<Bailout>() || {
        let cause = payload.downcast_ref::<String>().map(String::as_str);
        let cause = cause
            .or(payload.downcast_ref::<&str>().copied())
            .unwrap_or("unknown");
        let error = Throw::new("Error", format!("Internal error in Pharox: {cause}"));
        catch_unwind(AssertUnwindSafe(|| error.raise())).is_err()
    };
    drop(payload);
    if bailed_out {
        // SAFETY: every Rust frame between here and PHP is free of destructors.
        unsafe { ffi::ext_php_rs_zend_bailout() }
    }
    fallback
}
