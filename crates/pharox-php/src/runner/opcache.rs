//! Keeps OPcache from mixing two versions of an archive.
//!
//! OPcache tells versions of a script apart by date, and looks only every few seconds. Entries
//! often keep their date from build to build, so it is shown a number derived from the archive's
//! identity instead, and made to look on every include. That costs no system call.

use std::cell::RefCell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pharox_core::Entry;

use crate::registry::Location;
use crate::zend::compiler::{Compiled, Script};
use crate::zend::ini;

const REVALIDATE: &str = "opcache.revalidate_freq";

thread_local! {
    /// The URL being compiled, and its stamp.
    static COMPILING: RefCell<Option<(Vec<u8>, i64)>> = RefCell::default();
}

pub(super) fn reset() {
    COMPILING.take();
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

/// The date to report for `url`, if it is OPcache that asks.
pub fn stamp_for(url: &[u8]) -> Option<i64> {
    COMPILING.with_borrow(|compiling| {
        compiling
            .as_ref()
            .filter(|(own, _)| own == url)
            .map(|(_, stamp)| *stamp)
    })
}

pub(super) fn compile_validated(script: Script, stamp: Option<i64>) -> Compiled {
    let outer = COMPILING.replace(stamp.map(|stamp| (script.path(), stamp)));
    let interval = ini::text(REVALIDATE).filter(|interval| interval != b"0");
    if interval.is_some() {
        ini::force(REVALIDATE, b"0");
    }
    let compiled = script.compile();
    if let Some(interval) = interval {
        ini::force(REVALIDATE, &interval);
    }
    COMPILING.set(outer);
    compiled
}
