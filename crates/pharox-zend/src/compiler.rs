//! Hooks into how PHP finds and compiles scripts.

use std::ffi::c_int;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::boundary::{engine, enter};
use crate::{
    Result, SUCCESS, Throw, Value, compiler_globals, executor, ffi, ini, string_bytes, tables,
};

type CompileFn = unsafe extern "C" fn(*mut ffi::zend_file_handle, c_int) -> *mut ffi::zend_op_array;
type ResolveFn = unsafe extern "C" fn(*mut ffi::zend_string) -> *mut ffi::zend_string;

static UNCACHED_COMPILE: AtomicPtr<()> = AtomicPtr::new(null_mut());
static NEXT_COMPILE: AtomicPtr<()> = AtomicPtr::new(null_mut());
static NEXT_RESOLVE: AtomicPtr<()> = AtomicPtr::new(null_mut());

pub trait Hooks {
    /// Cheap test for whether the other two need to see this path at all.
    fn cares_about(path: &[u8], is_main_script: bool) -> bool;
    /// `None` leaves the path to PHP.
    fn resolve(path: &[u8]) -> Option<Vec<u8>>;
    fn compile(script: Script) -> Result<Compiled>;
}

fn address_of<F: Copy>(hook: Option<F>) -> *mut () {
    // SAFETY: `F` is one of the two function pointer types above.
    hook.map_or(null_mut(), |hook| unsafe {
        std::mem::transmute_copy(&hook)
    })
}

/// Call while modules start: OPcache has not put itself in front of the compiler yet.
pub fn remember_compiler() {
    // SAFETY: read on the one thread that starts PHP.
    UNCACHED_COMPILE.store(address_of(unsafe { ffi::zend_compile_file }), Relaxed);
}

/// Call as each request starts. The first call puts the hooks in front of OPcache's, which are
/// installed after all modules have started.
pub fn install<H: Hooks>() {
    // SAFETY: only the thread that wins the exchange writes the engine's pointers, and each
    // successor is stored before its hook goes live.
    unsafe {
        if NEXT_COMPILE.load(Relaxed).is_null()
            && NEXT_COMPILE
                .compare_exchange(
                    null_mut(),
                    address_of(ffi::zend_compile_file),
                    Relaxed,
                    Relaxed,
                )
                .is_ok()
        {
            NEXT_RESOLVE.store(address_of(ffi::zend_resolve_path), Relaxed);
            ffi::zend_compile_file = Some(compile::<H>);
            ffi::zend_resolve_path = Some(resolve::<H>);
        }
    }
}

/// Call at shutdown, so that a server which starts PHP again gets new hooks.
pub fn uninstall() {
    NEXT_COMPILE.store(null_mut(), Relaxed);
}

fn compiler(slot: &AtomicPtr<()>) -> CompileFn {
    // SAFETY: both slots hold a `CompileFn` before any hook runs.
    unsafe { std::mem::transmute::<*mut (), CompileFn>(slot.load(Relaxed)) }
}

fn next_resolver() -> ResolveFn {
    // SAFETY: the slot holds a `ResolveFn` before any hook runs.
    unsafe { std::mem::transmute::<*mut (), ResolveFn>(NEXT_RESOLVE.load(Relaxed)) }
}

unsafe extern "C" fn compile<H: Hooks>(
    handle: *mut ffi::zend_file_handle,
    kind: c_int,
) -> *mut ffi::zend_op_array {
    // SAFETY: the engine passes a live handle.
    let (path, is_main) = unsafe { (string_bytes((*handle).filename), (*handle).primary_script) };
    if !enter(false, || H::cares_about(path, is_main)) {
        // SAFETY: passes the engine's arguments on, with nothing to drop in this frame.
        return unsafe { compiler(&NEXT_COMPILE)(handle, kind) };
    }
    enter(null_mut(), || {
        H::compile(Script { handle, kind })
            .map_err(Throw::raise)
            .map_or(null_mut(), |compiled| compiled.0)
    })
}

unsafe extern "C" fn resolve<H: Hooks>(path: *mut ffi::zend_string) -> *mut ffi::zend_string {
    // SAFETY: the engine passes a live string.
    let bytes = unsafe { string_bytes(path) };
    let ours = enter(null_mut(), || {
        let resolved = H::cares_about(bytes, false)
            .then(|| H::resolve(bytes))
            .flatten();
        resolved.map_or(null_mut(), |resolved| {
            Value::from(resolved).into_string_ptr()
        })
    });
    if ours.is_null() {
        // SAFETY: passes the engine's argument on, with nothing to drop in this frame.
        unsafe { next_resolver()(path) }
    } else {
        ours
    }
}

/// Where PHP itself would find `path`, through `include_path`.
pub fn resolve_as_php(path: &[u8]) -> Option<Vec<u8>> {
    let path = Value::from(path);
    // SAFETY: returns a new reference or null.
    let found = engine(|| unsafe { next_resolver()(path.string_ptr()) });
    (!found.is_null()).then(|| {
        // SAFETY: that reference is ours.
        unsafe { Value::adopt_string(found) }
            .as_bytes()
            .unwrap_or_default()
            .to_vec()
    })
}

/// A script that PHP is about to compile.
pub struct Script {
    handle: *mut ffi::zend_file_handle,
    kind: c_int,
}

pub struct Compiled(*mut ffi::zend_op_array);

impl Script {
    pub fn path(&self) -> Vec<u8> {
        // SAFETY: the handle outlives the hook.
        unsafe { string_bytes((*self.handle).filename) }.to_vec()
    }

    /// Its real path, if PHP has opened it already.
    pub fn opened_path(&self) -> Option<Vec<u8>> {
        // SAFETY: as in `path`.
        Some(unsafe { string_bytes((*self.handle).opened_path) }.to_vec())
            .filter(|path| !path.is_empty())
    }

    pub fn set_path(&mut self, path: &[u8]) {
        let path = Value::from(path).into_string_ptr();
        // SAFETY: the handle owns one reference to its name, which we swap.
        drop(unsafe {
            Value::adopt_string(std::ptr::replace(&raw mut (*self.handle).filename, path))
        });
    }

    pub fn compile(self) -> Compiled {
        self.compile_with(&NEXT_COMPILE)
    }

    /// Compiles it without OPcache, preloading aside: OPcache has to see what it preloads, and
    /// it alone has a version of such a script that does not declare its classes again.
    pub fn compile_uncached(self) -> Compiled {
        // SAFETY: reads a field of this thread's globals.
        let options = unsafe { (*compiler_globals()).compiler_options };
        let is_preloaded = || {
            ini::with("opcache.preload", <[u8]>::is_empty) == Some(false)
                && self
                    .opened_path()
                    .is_some_and(|it| tables::declares_preloaded(&it))
        };
        if options & ffi::ZEND_COMPILE_PRELOAD != 0 || is_preloaded() {
            return self.compile();
        }
        self.compile_with(&UNCACHED_COMPILE)
    }

    /// Compiles `code` as if it were the file's content, without OPcache.
    pub fn compile_as(self, code: &[u8]) -> Compiled {
        let padding = ffi::ZEND_MMAP_AHEAD as usize;
        // SAFETY: the handle owns `buf`, which the scanner wants followed by zeros. It is opened
        // first, because the engine lists only opened scripts as included.
        unsafe {
            let handle = self.handle;
            let is_unopened =
                u32::from((*handle).type_) == ffi::zend_stream_type_ZEND_HANDLE_FILENAME;
            if is_unopened && engine(|| ffi::zend_stream_open(handle)) != SUCCESS {
                return Compiled(null_mut());
            }
            let buffer = engine(|| ffi::_emalloc(code.len() + padding)).cast::<u8>();
            buffer.copy_from_nonoverlapping(code.as_ptr(), code.len());
            buffer.add(code.len()).write_bytes(0, padding);
            if !(*handle).buf.is_null() {
                ffi::_efree((*handle).buf.cast());
            }
            ((*handle).buf, (*handle).len) = (buffer.cast(), code.len());
        }
        self.compile_uncached()
    }

    fn compile_with(self, slot: &AtomicPtr<()>) -> Compiled {
        // SAFETY: passes the engine's arguments on.
        Compiled(engine(|| unsafe { compiler(slot)(self.handle, self.kind) }))
    }
}

/// Runs a script in the scope of the calling PHP code, as `require` does.
pub fn require(path: &[u8]) -> Result<()> {
    let path = Value::from(path);
    let mut handle = std::mem::MaybeUninit::<ffi::zend_file_handle>::uninit();
    let handle = handle.as_mut_ptr();
    // SAFETY: the engine's own sequence for an include. It copies the handle when it lists it,
    // and the last call frees the compiled script.
    engine(|| unsafe {
        ffi::zend_stream_init_filename_ex(handle, path.string_ptr());
        let script = ffi::zend_compile_file.map_or(null_mut(), |compile| {
            compile(handle, ffi::ZEND_REQUIRE as c_int)
        });
        if !script.is_null() {
            ffi::zend_hash_add_empty_element(
                &raw mut (*executor()).included_files,
                path.string_ptr(),
            );
        }
        ffi::zend_destroy_file_handle(handle);
        if !script.is_null() {
            ffi::ext_php_rs_zend_execute(script);
        }
    });
    Throw::check()
}
