//! The functions that the hooks stand in front of. They are set while PHP starts, on one thread.

use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::ffi;

pub(super) type CompileFn =
    unsafe extern "C" fn(*mut ffi::zend_file_handle, c_int) -> *mut ffi::zend_op_array;
type ResolveFn = unsafe extern "C" fn(*mut ffi::zend_string) -> *mut ffi::zend_string;
type OpenFn = unsafe extern "C" fn(*mut ffi::zend_file_handle) -> ffi::zend_result;
type StartedFn = unsafe extern "C" fn() -> ffi::zend_result;

pub(super) static UNCACHED_COMPILE: Link<CompileFn> = Link::new();
pub(super) static UNCACHED_RESOLVE: Link<ResolveFn> = Link::new();
pub(super) static NEXT_COMPILE: Link<CompileFn> = Link::new();
pub(super) static NEXT_RESOLVE: Link<ResolveFn> = Link::new();
pub(super) static NEXT_OPEN: Link<OpenFn> = Link::new();
pub(super) static NEXT_STARTED: Link<StartedFn> = Link::new();

/// Holds a function pointer of type `F`, or none.
pub(super) struct Link<F>(AtomicUsize, std::marker::PhantomData<F>);

impl<F: Copy> Link<F> {
    const fn new() -> Self {
        assert!(size_of::<Option<F>>() == size_of::<usize>());
        Self(AtomicUsize::new(0), std::marker::PhantomData)
    }

    pub fn set(&self, function: Option<F>) {
        // SAFETY: `F` is a function pointer, and none is zero.
        let address = unsafe { std::mem::transmute_copy(&function) };
        self.0.store(address, Relaxed);
    }

    pub fn find(&self) -> Option<F> {
        // SAFETY: the reverse of `set`.
        unsafe { std::mem::transmute_copy(&self.0.load(Relaxed)) }
    }

    pub fn get(&self) -> F {
        self.find().expect("a hook runs only after it is linked")
    }
}

/// Whether anything, OPcache as a rule, stands between the hooks and PHP's compiler.
pub(super) fn has_cache() -> bool {
    NEXT_COMPILE.0.load(Relaxed) != UNCACHED_COMPILE.0.load(Relaxed)
}
