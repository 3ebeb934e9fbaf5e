//! The process's environment, which PHP and the extension have to see alike.

use std::ffi::c_char;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::ffi;

type List = AtomicPtr<*mut c_char>;

unsafe extern "C" {
    static environ: List;
}

/// Runs `body`, which may read the environment and must not call into PHP. `putenv()` on other
/// threads waits meanwhile. Unlike the rest of this crate, any thread may call it.
pub fn access(body: &mut dyn FnMut()) {
    #[cfg(php_zts)]
    let _lock = Lock::take();
    follow_the_program();
    body();
}

/// A program can have its own `environ`, which the C library then uses. PHP loads extensions with
/// `RTLD_DEEPBIND`, so ours would be the library's unused one, and children would get no variables.
fn follow_the_program() {
    static IN_USE: OnceLock<Option<&List>> = OnceLock::new();
    // SAFETY: a null name stands for the program. Both symbols are pointers that live as long as it.
    unsafe {
        let in_use = IN_USE.get_or_init(|| {
            let program = ffi::dlopen(std::ptr::null(), ffi::RTLD_LAZY as _);
            let symbol = ffi::dlsym(program, c"environ".as_ptr());
            symbol.cast::<List>().as_ref()
        });
        if let Some(in_use) = in_use.filter(|it| !std::ptr::eq(*it, &environ)) {
            environ.store(in_use.load(Relaxed), Relaxed);
        }
    }
}

#[cfg(php_zts)]
struct Lock;

#[cfg(php_zts)]
impl Lock {
    fn take() -> Self {
        // SAFETY: a plain mutex, which outlives every module.
        unsafe { ffi::tsrm_env_lock() };
        Self
    }
}

#[cfg(php_zts)]
impl Drop for Lock {
    fn drop(&mut self) {
        // SAFETY: this thread holds it.
        unsafe { ffi::tsrm_env_unlock() };
    }
}
