//! Paths as manifests spell them, worked out without asking the file system.

use std::os::unix::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf};

/// The absolute path that a manifest means by `given`. Windows' separator is accepted.
pub fn resolve(base: &Path, given: &str) -> PathBuf {
    normalize(&base.join(given.trim().replace('\\', "/")))
}

pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => drop(normal.pop()),
            other => normal.push(other),
        }
    }
    normal
}

/// `path` as seen from `base`, with `..` where it lies outside. Both are absolute and normal.
pub fn relative(base: &Path, path: &Path) -> Vec<u8> {
    let mut name = Vec::new();
    for ancestor in base.ancestors() {
        if let Ok(rest) = path.strip_prefix(ancestor) {
            name.extend_from_slice(rest.as_os_str().as_bytes());
            break;
        }
        name.extend_from_slice(b"../");
    }
    name
}

/// Whether the whole components of `part` appear in a row anywhere in `name`.
pub fn has_components(name: &[u8], part: &[u8]) -> bool {
    let starts = memchr::memchr_iter(b'/', name).map(|slash| slash + 1);
    let mut tails = std::iter::once(0).chain(starts).map(|at| &name[at..]);
    !part.is_empty() && tails.any(|tail| pharox_core::name::strip_directory(tail, part).is_some())
}
