//! The process's environment, which a host with threads of its own may change at any moment.
//!
//! Rust's lock on it means nothing to C code, so every read goes through the host's.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::OnceLock;

/// Runs its argument once, while no other thread changes the environment.
pub type Lock = fn(&mut dyn FnMut());

static LOCK: OnceLock<Lock> = OnceLock::new();

/// Says that the host runs other work in this process meanwhile.
pub fn share(lock: Lock) {
    LOCK.get_or_init(|| lock);
}

pub(super) fn is_shared() -> bool {
    LOCK.get().is_some()
}

/// For what reads the environment by itself, such as starting a program. Calls must not nest.
pub fn hold<T>(read: impl FnOnce() -> T) -> T {
    let Some(lock) = LOCK.get() else {
        return read();
    };
    let (mut read, mut result) = (Some(read), None);
    lock(&mut || result = read.take().map(|read| read()));
    result.expect("the lock runs its argument once")
}

pub fn variable(name: &str) -> Option<OsString> {
    hold(|| std::env::var_os(name))
}

/// `None` too if it is not UTF-8.
pub fn text(name: &str) -> Option<String> {
    variable(name)?.into_string().ok()
}

pub fn home_dir() -> Option<PathBuf> {
    hold(std::env::home_dir)
}

pub fn temp_dir() -> PathBuf {
    hold(std::env::temp_dir)
}
