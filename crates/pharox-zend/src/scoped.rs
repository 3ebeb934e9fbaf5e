use std::cell::{Cell, RefCell};
use std::thread::LocalKey;

use crate::executor;

/// A value that holds "inside this call". A plain per-thread flag would not do: the call may
/// suspend its fiber while others run, and a fatal error may end it before shutdown functions run.
pub struct Scoped<T> {
    /// The fiber, a number for the call, and its value. The innermost call comes last.
    calls: RefCell<Vec<(usize, u64, T)>>,
    started: Cell<u64>,
}

impl<T> Default for Scoped<T> {
    fn default() -> Self {
        Self {
            calls: RefCell::default(),
            started: Cell::default(),
        }
    }
}

fn current_fiber() -> usize {
    // SAFETY: reads a field of this thread's globals.
    unsafe { (*executor()).active_fiber }.addr()
}

struct Call<T: 'static>(&'static LocalKey<Scoped<T>>, u64);

impl<T> Drop for Call<T> {
    fn drop(&mut self) {
        let Self(key, own) = *self;
        key.with(|scoped| scoped.calls.borrow_mut().retain(|call| call.1 != own));
    }
}

impl<T: Clone> Scoped<T> {
    pub fn during<R>(key: &'static LocalKey<Self>, value: T, body: impl FnOnce() -> R) -> R {
        let _call = key.with(|scoped| {
            let number = scoped.started.replace(scoped.started.get() + 1);
            let mut calls = scoped.calls.borrow_mut();
            calls.push((current_fiber(), number, value));
            Call(key, number)
        });
        body()
    }

    /// The values of the calls that the running code is inside of, innermost last.
    pub fn enclosing(&self) -> Vec<T> {
        let (calls, fiber) = (self.calls.borrow(), current_fiber());
        let own = calls.iter().filter(|call| call.0 == fiber);
        own.map(|call| call.2.clone()).collect()
    }

    /// Call once the request is over: after a fatal error, a suspended fiber never returns.
    pub fn reset(&self) {
        self.calls.take();
    }
}
