//! Paths as manifests spell them, worked out without asking the file system.

use std::path::{Component, Path, PathBuf};

use pharox_core::os;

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
            name.extend_from_slice(os::bytes_of(rest));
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

/// Whether `path` is `folder` or lies below it. Both are normal.
pub fn holds(folder: &Path, path: &Path) -> bool {
    let [folder, path] = [folder, path].map(|it| it.as_os_str().as_encoded_bytes());
    let rest = path.strip_prefix(folder);
    rest.is_some_and(|rest| matches!(rest, [] | [b'/', ..]) || folder.ends_with(b"/"))
}

/// The file that an entry's name stands for below `folder`.
pub fn join_name(folder: &Path, name: &[u8]) -> PathBuf {
    folder.join(os::path_of(name))
}

/// For messages: from `base`, if it lies there.
pub fn shown(base: &Path, path: &Path) -> String {
    let rest = path.strip_prefix(base).ok();
    let rest = rest.filter(|it| !it.as_os_str().is_empty());
    rest.unwrap_or(path).display().to_string()
}
