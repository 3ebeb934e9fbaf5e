//! The module's entry point and life cycle, and the engine's `Phar` module.

use std::ffi::c_int;
use std::ptr::{null, null_mut};

use ext_php_rs::builders::ModuleBuilder;
use ext_php_rs::zend::ModuleEntry;

use super::boundary::{engine, enter};
use super::{FAILURE, SUCCESS, c_string, executor, ffi, find_pointer};
use crate::lifecycle;

/// PHP calls this when it loads the library, before any module has started.
#[unsafe(no_mangle)]
extern "C" fn get_module() -> *mut ModuleEntry {
    let builder = ModuleBuilder::new("pharox", env!("CARGO_PKG_VERSION"))
        .startup_function(start)
        .shutdown_function(stop)
        .request_startup_function(start_request)
        .post_deactivate_function(after_request)
        .info_function(describe);
    let mut entry = permanent_entry(builder);
    if lifecycle::load() == Order::AfterPhar {
        let optional = |name, type_| ffi::_zend_module_dep {
            name,
            rel: null(),
            version: null(),
            type_,
        };
        entry.deps = vec![
            optional(c"phar".as_ptr(), ffi::MODULE_DEP_OPTIONAL as u8),
            optional(null(), 0),
        ]
        .leak()
        .as_ptr();
    }
    into_engine(entry)
}

#[derive(PartialEq, Eq)]
pub enum Order {
    AfterPhar,
    Any,
}

fn permanent_entry(builder: ModuleBuilder) -> ModuleEntry {
    let (entry, _, allocations) = builder
        .try_into()
        .expect("a module without functions is valid");
    std::mem::forget(allocations);
    entry
}

fn into_engine(entry: ModuleEntry) -> *mut ModuleEntry {
    Box::into_raw(Box::new(entry))
}

fn run(step: fn()) -> c_int {
    enter(FAILURE, || {
        step();
        SUCCESS
    })
}

extern "C" fn start(kind: c_int, _: c_int) -> c_int {
    if kind != ffi::MODULE_PERSISTENT as c_int {
        // Its hooks into the engine could not be taken out again when the request ends.
        enter((), || {
            super::runtime::warn(
                "Pharox cannot be loaded with dl(); add extension=pharox to php.ini",
            )
        });
        return FAILURE;
    }
    run(lifecycle::start)
}

extern "C" fn stop(_: c_int, _: c_int) -> c_int {
    run(lifecycle::stop)
}

extern "C" fn start_request(_: c_int, _: c_int) -> c_int {
    run(lifecycle::start_request)
}

extern "C" fn after_request() -> c_int {
    run(lifecycle::after_request)
}

unsafe extern "C" fn describe(module: *mut ModuleEntry) {
    enter((), || {
        // SAFETY: the engine is printing the information of this module.
        engine(|| unsafe { ffi::php_info_print_table_start() });
        for (label, text) in lifecycle::describe() {
            let (label, text) = (c_string(label.as_bytes()), c_string(text.as_bytes()));
            // SAFETY: two columns, two strings.
            engine(|| unsafe { ffi::php_info_print_table_row(2, label.as_ptr(), text.as_ptr()) });
        }
        // SAFETY: as above.
        engine(|| unsafe {
            ffi::php_info_print_table_end();
            ffi::display_ini_entries(module);
        });
    });
}

/// The module named `Phar`: the built-in one, or our stand-in.
pub struct PharModule(*mut ModuleEntry);

impl PharModule {
    pub fn find() -> Option<Self> {
        // SAFETY: the registry holds modules.
        let entry: *mut ModuleEntry =
            unsafe { find_pointer(&raw const ffi::module_registry, b"phar") };
        (!entry.is_null()).then_some(Self(entry))
    }

    /// An empty module, so that `extension_loaded('phar')` and Composer's `ext-phar` hold.
    pub fn register_stand_in() -> Option<Self> {
        let version = String::from_utf8_lossy(ffi::PHP_VERSION)
            .trim_end_matches('\0')
            .to_owned();
        let entry = into_engine(permanent_entry(
            ModuleBuilder::new("Phar", version).info_function(describe),
        ));
        let entry = keeping_current_module(|| {
            // SAFETY: the entry is permanent.
            engine(|| unsafe { ffi::zend_register_internal_module(entry) })
        });
        (!entry.is_null()).then_some(Self(entry))
    }

    /// Keeps the built-in from ever starting. Does nothing once it has.
    pub fn disarm(&self) {
        // SAFETY: modules are set up on one thread, before any request.
        if let Some(entry) = unsafe { self.0.as_mut() }.filter(|entry| entry.module_started == 0) {
            entry.module_startup_func = None;
            entry.module_shutdown_func = None;
            entry.request_startup_func = None;
            entry.request_shutdown_func = None;
            entry.info_func = Some(describe);
        }
    }

    /// What `register` registers belongs to this module, as Reflection and `ini_get_all()` see it.
    pub fn adopt(&self, register: impl FnOnce()) {
        keeping_current_module(|| {
            // SAFETY: sets a field of this thread's globals to a live module.
            unsafe { (*executor()).current_module = self.0 };
            register();
        });
    }
}

fn keeping_current_module<R>(body: impl FnOnce() -> R) -> R {
    // SAFETY: reads a field of this thread's globals.
    let current =
        unsafe { executor().as_ref() }.map_or(null_mut(), |globals| globals.current_module);
    let result = body();
    // SAFETY: puts back what was there.
    unsafe { (*executor()).current_module = current };
    result
}
