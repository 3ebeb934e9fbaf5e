//! Two callers reach the wrapper through PHP, and need answers that a script would not get.

use pharox_zend::{Scoped, runtime};

thread_local! {
    static CONSTRUCTING: Scoped<()> = Scoped::default();
    /// The URL being compiled.
    static COMPILING: Scoped<Vec<u8>> = Scoped::default();
}

pub fn reset() {
    CONSTRUCTING.with(Scoped::reset);
    COMPILING.with(Scoped::reset);
}

/// While `construct` runs, directories are listed from the file on disk: a new object is a new
/// open, even in the archive's own code.
pub fn listing_current<T>(construct: impl FnOnce() -> T) -> T {
    Scoped::during(&CONSTRUCTING, (), construct)
}

pub(super) fn is_constructor() -> bool {
    !CONSTRUCTING.with(Scoped::enclosing).is_empty()
}

/// While `compile` runs, the date of `url` is its stamp for OPcache.
pub fn stamping<T>(url: Vec<u8>, compile: impl FnOnce() -> T) -> T {
    Scoped::during(&COMPILING, url, compile)
}

/// Whether it is OPcache that wants the date of `url`: for an include, or in one of its functions.
pub(super) fn is_opcache(url: &[u8]) -> bool {
    COMPILING.with(|it| it.enclosing().last().is_some_and(|own| own == url))
        || runtime::is_inside_function(b"opcache_")
}
