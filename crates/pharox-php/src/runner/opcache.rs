//! Keeps OPcache from mixing two versions of an archive.
//!
//! OPcache tells versions of a script apart by date, and looks only every few seconds. Entries
//! often keep their date from build to build, so it is shown a number derived from the archive's
//! identity instead, and made to look on every include. That costs no system call.

use pharox_zend::compiler::{Compiled, Script};
use pharox_zend::ini;

use crate::wrapper;

const REVALIDATE: &str = "opcache.revalidate_freq";

pub(super) fn compile_validated(script: Script) -> Compiled {
    let interval = ini::text(REVALIDATE).filter(|interval| interval != b"0");
    if interval.is_some() {
        ini::force(REVALIDATE, b"0");
    }
    let compiled = wrapper::stamping(script.path(), || script.compile());
    if let Some(interval) = interval {
        ini::force(REVALIDATE, &interval);
    }
    compiled
}
