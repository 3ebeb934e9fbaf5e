//! Keeps OPcache from mixing two versions of an archive.
//!
//! OPcache tells versions of a script apart by date, and looks only every few seconds. Entries
//! often keep their date from build to build, so it is shown a number derived from the archive's
//! identity instead, and made to look on every include. That costs no system call.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pharox_core::Entry;

use crate::registry::Location;
use crate::zend::compiler::{Compiled, Script};
use crate::zend::{Scoped, ini, runtime};

const REVALIDATE: &str = "opcache.revalidate_freq";

thread_local! {
    /// The URL being compiled.
    static COMPILING: Scoped<Vec<u8>> = Scoped::default();
}

pub(super) fn reset() {
    COMPILING.with(Scoped::reset);
}

/// Never 0 and never recent: OPcache would not keep such a script.
pub fn stamp_of(location: &Location, entry: &Entry) -> i64 {
    let version = (
        location.archive().origin(),
        entry.content.declared_crc(),
        entry.content.size(),
    );
    1 + (BuildHasherDefault::<DefaultHasher>::new().hash_one(version) % 1_500_000_000) as i64
}

/// Whether it is OPcache that wants the date of `url`: for an include, or in one of its functions.
pub fn is_opcache_asking(url: &[u8]) -> bool {
    COMPILING.with(|it| it.enclosing().last().is_some_and(|own| own == url))
        || runtime::is_inside_function(b"opcache_")
}

pub(super) fn compile_validated(script: Script) -> Compiled {
    let interval = ini::text(REVALIDATE).filter(|interval| interval != b"0");
    if interval.is_some() {
        ini::force(REVALIDATE, b"0");
    }
    let compiled = Scoped::during(&COMPILING, script.path(), || script.compile());
    if let Some(interval) = interval {
        ini::force(REVALIDATE, &interval);
    }
    compiled
}
