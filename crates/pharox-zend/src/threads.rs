//! A thread-safe PHP runs other requests in the same process meanwhile.

pub const IS_THREAD_SAFE: bool = cfg!(php_zts);

/// Keeps `putenv()` on other threads waiting until `body` returns, which must not call into PHP.
/// Unlike the rest of this crate, any thread may call it.
pub fn holding_environment(body: &mut dyn FnMut()) {
    #[cfg(php_zts)]
    let _lock = EnvironmentLock::take();
    body();
}

#[cfg(php_zts)]
struct EnvironmentLock;

#[cfg(php_zts)]
impl EnvironmentLock {
    fn take() -> Self {
        // SAFETY: a plain mutex, which outlives every module.
        unsafe { crate::ffi::tsrm_env_lock() };
        Self
    }
}

#[cfg(php_zts)]
impl Drop for EnvironmentLock {
    fn drop(&mut self) {
        // SAFETY: this thread holds it.
        unsafe { crate::ffi::tsrm_env_unlock() };
    }
}
