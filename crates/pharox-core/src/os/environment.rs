//! The process's environment, which a host with threads of its own may change at any moment.
//!
//! Rust's lock on it means nothing to C code, so every read goes through the host's.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::OnceLock;

/// A program that has loaded this code as a library.
pub struct Host {
    /// Runs its argument once, while the environment can be read and no other thread changes it.
    pub access: fn(&mut dyn FnMut()),
    /// Whether it runs other work in this process meanwhile.
    pub has_threads: bool,
}

static HOST: OnceLock<Host> = OnceLock::new();

pub fn set_host(host: Host) {
    HOST.get_or_init(|| host);
}

pub(super) fn is_shared() -> bool {
    HOST.get().is_some_and(|host| host.has_threads)
}

/// For what reads the environment by itself, such as starting a program. Calls must not nest.
pub fn hold<T>(read: impl FnOnce() -> T) -> T {
    let Some(host) = HOST.get() else {
        return read();
    };
    let (mut read, mut result) = (Some(read), None);
    (host.access)(&mut || result = read.take().map(|read| read()));
    result.expect("the host runs its argument once")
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
