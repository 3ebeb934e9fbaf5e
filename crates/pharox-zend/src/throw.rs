use crate::boundary::engine;
use crate::{Class, Value, c_string, executor, ffi};

pub type Result<T, E = Throw> = std::result::Result<T, E>;

/// How a call ends in an exception.
#[derive(Debug)]
pub enum Throw {
    /// PHP has thrown already.
    Pending,
    New {
        class: &'static str,
        message: String,
    },
}

impl Throw {
    pub fn new(class: &'static str, message: impl Into<String>) -> Self {
        Self::New {
            class,
            message: message.into(),
        }
    }

    /// Throws an exception that was built as an object.
    pub fn object(exception: Value) -> Self {
        let mut exception = std::mem::ManuallyDrop::new(exception);
        // SAFETY: the engine checks that it is throwable, and takes over the reference.
        engine(|| unsafe { ffi::zend_throw_exception_object(exception.as_mut_ptr()) });
        Self::Pending
    }

    /// Fails if PHP code that just ran has thrown.
    pub fn check() -> Result<()> {
        // SAFETY: reads a field of this thread's globals.
        if unsafe { (*executor()).exception }.is_null() {
            Ok(())
        } else {
            Err(Self::Pending)
        }
    }

    /// Runs `attempt` even if an exception is pending, as a `finally` block does, and drops any
    /// that it throws. Returns whether it succeeded.
    pub fn quietly(attempt: impl FnOnce() -> Result<()>) -> bool {
        // SAFETY: only computes the address of a field of this thread's globals.
        let slot = unsafe { &raw mut (*executor()).exception };
        // SAFETY: the running frame is ours, so the engine has not begun to unwind PHP code.
        let pending = unsafe { slot.replace(std::ptr::null_mut()) };
        let has_succeeded = attempt().is_ok();
        // SAFETY: as above.
        let thrown = unsafe { slot.replace(pending) };
        if !thrown.is_null() {
            // SAFETY: the engine's reference to it is now ours.
            drop(unsafe { Value::adopt(thrown, ffi::IS_OBJECT_EX) });
        }
        has_succeeded
    }

    pub fn raise(self) {
        // An exception that PHP code threw is the real cause, so it stays.
        if Self::check().is_ok() {
            self.chained();
        }
    }

    /// Throws now. A pending exception becomes its previous one; a pending `exit` goes on.
    pub fn chained(self) -> Self {
        let Self::New { class, message } = self else {
            return self;
        };
        let class = Class::find(class).map_or(std::ptr::null_mut(), Class::as_ptr);
        let message = c_string(message.as_bytes());
        // SAFETY: the engine copies the message; a null class means `Exception`.
        engine(|| unsafe { ffi::zend_throw_exception(class, message.as_ptr(), 0) });
        Self::Pending
    }
}
