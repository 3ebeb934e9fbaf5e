//! A module's entry point and life cycle, and other modules that it stands in for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CStr, c_int, c_void};
use std::ptr::{NonNull, null, null_mut};

use ext_php_rs::builders::ModuleBuilder;
use ext_php_rs::zend::ModuleEntry;

use crate::boundary::{engine, enter};
use crate::{FAILURE, SUCCESS, c_string, executor, ffi, find_pointer};

/// The hooks of a module.
pub trait Extension {
    const NAME: &str;
    const VERSION: &str;

    /// Runs when PHP loads the library, before any module has started. Returns a module that has
    /// to start before this one, if it is there.
    fn load() -> Option<&'static CStr>;
    fn start();
    fn stop();
    fn start_request();
    /// By now all objects and streams are gone.
    fn after_request();
    /// The rows of `phpinfo()`.
    fn describe() -> Vec<(&'static str, String)>;
}

/// Makes the library a PHP module with the hooks of an [`Extension`].
#[macro_export]
macro_rules! export_module {
    ($extension:ty) => {
        #[unsafe(no_mangle)]
        extern "C" fn get_module() -> *mut std::ffi::c_void {
            $crate::module::entry::<$extension>()
        }
    };
}

#[doc(hidden)]
pub fn entry<E: Extension>() -> *mut c_void {
    let builder = ModuleBuilder::new(E::NAME, E::VERSION)
        .startup_function(start::<E>)
        .shutdown_function(stop::<E>)
        .request_startup_function(start_request::<E>)
        .post_deactivate_function(after_request::<E>)
        .info_function(describe::<E>);
    let mut entry = permanent_entry(builder);
    if let Some(earlier) = E::load() {
        let dependency = |name, type_| ffi::_zend_module_dep {
            name,
            rel: null(),
            version: null(),
            type_,
        };
        let optional = dependency(earlier.as_ptr(), ffi::MODULE_DEP_OPTIONAL as u8);
        entry.deps = vec![optional, dependency(null(), 0)].leak().as_ptr();
    }
    into_engine(entry).cast()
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

extern "C" fn start<E: Extension>(kind: c_int, _: c_int) -> c_int {
    if kind != ffi::MODULE_PERSISTENT as c_int {
        // Its hooks into the engine could not be taken out again when the request ends.
        enter((), || {
            crate::runtime::warn(&format!(
                "Pharox cannot be loaded with dl(); add extension={} to php.ini",
                E::NAME
            ))
        });
        return FAILURE;
    }
    run(E::start)
}

extern "C" fn stop<E: Extension>(_: c_int, _: c_int) -> c_int {
    run(E::stop)
}

extern "C" fn start_request<E: Extension>(_: c_int, _: c_int) -> c_int {
    run(E::start_request)
}

extern "C" fn after_request<E: Extension>() -> c_int {
    run(E::after_request)
}

unsafe extern "C" fn describe<E: Extension>(module: *mut ModuleEntry) {
    enter((), || {
        // SAFETY: the engine is printing the information of this module.
        engine(|| unsafe { ffi::php_info_print_table_start() });
        for (label, text) in E::describe() {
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

/// Another module: a real one, or our stand-in.
pub struct Module(*mut ModuleEntry);

impl Module {
    pub fn find(lower_case_name: &CStr) -> Option<Self> {
        // SAFETY: the registry holds modules.
        let entry: *mut ModuleEntry =
            unsafe { find_pointer(&raw const ffi::module_registry, lower_case_name.to_bytes()) };
        (!entry.is_null()).then_some(Self(entry))
    }

    /// An empty module, so that `extension_loaded()` and Composer find that name.
    pub fn register_stand_in<E: Extension>(name: &str) -> Option<Self> {
        let version = String::from_utf8_lossy(ffi::PHP_VERSION)
            .trim_end_matches('\0')
            .to_owned();
        let entry = into_engine(permanent_entry(
            ModuleBuilder::new(name, version).info_function(describe::<E>),
        ));
        let entry = keeping_current_module(|| {
            // SAFETY: the entry is permanent.
            engine(|| unsafe { ffi::zend_register_internal_module(entry) })
        });
        (!entry.is_null()).then_some(Self(entry))
    }

    /// Finds a module, keeps it from ever starting unless it has, and describes it as `E`.
    pub fn disarm<E: Extension>(lower_case_name: &CStr) -> Option<Self> {
        let name = lower_case_name.to_bytes();
        // SAFETY: the registry holds modules, which are set up on one thread. Some versions of
        // PHP `free()` them.
        unsafe {
            let registry = &raw const ffi::module_registry;
            let slot = ffi::zend_hash_str_find(registry, name.as_ptr().cast(), name.len());
            let entry = slot.as_ref()?.value.ptr.cast::<ModuleEntry>();
            if (*entry).module_started == 0 && (*entry).module_startup_func.is_some() {
                // The entry may be the module's own, which a server that restarts PHP uses again.
                let copy = System
                    .alloc(Layout::new::<ModuleEntry>())
                    .cast::<ModuleEntry>();
                NonNull::new(copy)?.write(ModuleEntry {
                    module_startup_func: None,
                    module_shutdown_func: None,
                    request_startup_func: None,
                    request_shutdown_func: None,
                    info_func: Some(describe::<E>),
                    ..entry.read()
                });
                (*slot).value.ptr = copy.cast();
            }
            Some(Self((*slot).value.ptr.cast()))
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
