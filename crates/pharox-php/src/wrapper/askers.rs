//! Two callers reach the wrapper through PHP, and need answers that a script would not get.

use pharox_zend::{Scoped, runtime};

thread_local! {
    static CONSTRUCTING: Scoped<()> = Scoped::default();
}

pub fn reset() {
    CONSTRUCTING.with(Scoped::reset);
}

/// While `construct` runs, directories are listed from the file on disk: a new object is a new
/// open, even in the archive's own code.
pub fn listing_current<T>(construct: impl FnOnce() -> T) -> T {
    Scoped::during(&CONSTRUCTING, (), construct)
}

pub(super) fn is_constructor() -> bool {
    !CONSTRUCTING.with(Scoped::enclosing).is_empty()
}

/// Whether one of OPcache's functions wants a date. For an include, the wrapper is not asked.
pub(super) fn is_opcache() -> bool {
    runtime::is_inside_function(b"opcache_")
}
