//! What OPcache is shown as an entry's date. Entries often keep theirs from build to build, so it
//! derives from the archive's identity.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use pharox_core::{Archive, Entry};

/// The same in every process.
pub(super) fn stable_hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

/// Never 0 and never recent: OPcache would not keep such a script.
fn stamp(version: impl Hash) -> i64 {
    1 + (stable_hash(version) % 1_500_000_000) as i64
}

pub(super) fn of_saved(archive: &Archive) -> i64 {
    stamp(archive.origin())
}

pub(super) fn of_unsaved(archive: &Archive, entry: &Entry) -> i64 {
    let content = &entry.content;
    stamp((archive.origin(), content.declared_crc(), content.size()))
}
