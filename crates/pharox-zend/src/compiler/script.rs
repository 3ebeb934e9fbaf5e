//! A script on its way to the compiler.

use std::ffi::c_int;
use std::ptr::null_mut;

use super::chain::{CompileFn, NEXT_COMPILE, UNCACHED_COMPILE, has_cache};
use super::dates;
use crate::boundary::engine;
use crate::{
    Result, SUCCESS, Throw, Value, compiler_globals, executor, ffi, ini, string_bytes, tables,
};

/// A script that PHP is about to compile.
pub struct Script {
    handle: *mut ffi::zend_file_handle,
    kind: c_int,
}

pub struct Compiled(pub(super) *mut ffi::zend_op_array);

impl Script {
    /// # Safety
    /// `handle` is live, and stays so for as long as the result.
    pub(super) unsafe fn new(handle: *mut ffi::zend_file_handle, kind: c_int) -> Self {
        Self { handle, kind }
    }

    pub fn path(&self) -> &[u8] {
        // SAFETY: the handle keeps its name until `set_path`.
        unsafe { string_bytes((*self.handle).filename) }
    }

    /// Its real path, if PHP has opened it already.
    pub fn opened_path(&self) -> Option<&[u8]> {
        // SAFETY: only methods that take or change `self` let go of that string.
        Some(unsafe { string_bytes((*self.handle).opened_path) }).filter(|path| !path.is_empty())
    }

    pub fn set_path(&mut self, path: &[u8]) {
        let path = Value::from(path).into_string_ptr();
        // SAFETY: the handle owns one reference to its name, which we swap.
        drop(unsafe {
            Value::adopt_string(std::ptr::replace(&raw mut (*self.handle).filename, path))
        });
    }

    fn has_no_stream(&self) -> bool {
        // SAFETY: the handle is live.
        u32::from(unsafe { (*self.handle).type_ }) == ffi::zend_stream_type_ZEND_HANDLE_FILENAME
    }

    /// Gives it a real path, which is all that PHP and OPcache open a cached script for. Whoever
    /// needs the bytes opens it after all. Without a string in `real`, that is its name.
    pub(super) fn pretend_opened(&mut self, real: Option<Value>) {
        // SAFETY: the handle is live, and gets a reference of its own.
        unsafe {
            if self.has_no_stream() && (*self.handle).opened_path.is_null() {
                let real = real.unwrap_or_else(|| Value::share_string((*self.handle).filename));
                (*self.handle).opened_path = real.into_string_ptr();
            }
        }
    }

    /// Call before it is opened, which would overwrite that reference. False if there was none.
    pub(super) fn take_back_pretence(&mut self) -> bool {
        // SAFETY: the handle is live, and owns a reference to its real path.
        unsafe {
            let path = (*self.handle).opened_path;
            let was_pretending = self.has_no_stream() && !path.is_null();
            if was_pretending {
                (*self.handle).opened_path = null_mut();
                drop(Value::adopt_string(path));
            }
            was_pretending
        }
    }

    pub fn compile(self) -> Compiled {
        self.compile_with(NEXT_COMPILE.get())
    }

    /// OPcache's copy is used only if it has this date and this real path, which without a string
    /// in `real` is the script's name.
    pub fn compile_dated(mut self, real: Option<Value>, date: i64) -> Compiled {
        if !has_cache() {
            return self.compile();
        }
        self.pretend_opened(real);
        // SAFETY: the handle has a name, and perhaps a real path.
        let url = unsafe {
            let real = std::ptr::NonNull::new((*self.handle).opened_path);
            Value::share_string(real.map_or((*self.handle).filename, |it| it.as_ptr()))
        };
        dates::offering(&url, date, || self.compile_with(NEXT_COMPILE.get()))
            .unwrap_or_else(|| self.compile_uncached())
    }

    /// Compiles it without OPcache, preloading aside: OPcache has to see what it preloads, and
    /// it alone has a version of such a script that does not declare its classes again.
    pub fn compile_uncached(self) -> Compiled {
        // SAFETY: reads a field of this thread's globals.
        let options = unsafe { (*compiler_globals()).compiler_options };
        let is_preloaded = || {
            ini::with("opcache.preload", <[u8]>::is_empty) == Some(false)
                && self.opened_path().is_some_and(tables::declares_preloaded)
        };
        if options & ffi::ZEND_COMPILE_PRELOAD != 0 || is_preloaded() {
            return self.compile();
        }
        self.compile_with(UNCACHED_COMPILE.get())
    }

    /// Compiles `code` as if it were the file's content, without OPcache.
    pub fn compile_as(self, code: &[u8]) -> Compiled {
        let padding = ffi::ZEND_MMAP_AHEAD as usize;
        // SAFETY: the handle owns `buf`, which the scanner wants followed by zeros. It is opened
        // first, because the engine lists only opened scripts as included.
        unsafe {
            let handle = self.handle;
            if self.has_no_stream() && engine(|| ffi::zend_stream_open(handle)) != SUCCESS {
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

    fn compile_with(&self, compiler: CompileFn) -> Compiled {
        // SAFETY: passes the engine's arguments on.
        Compiled(engine(|| unsafe { compiler(self.handle, self.kind) }))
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
