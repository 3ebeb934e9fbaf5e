//! Settings that are lists of paths.

use std::path::{Path, PathBuf};

use pharox_core::os;

use crate::filename;

pub fn split_paths(list: &[u8]) -> Vec<Vec<u8>> {
    list.split(|&byte| byte == b':')
        .filter(|path| !path.is_empty())
        .map(<[u8]>::to_vec)
        .collect()
}

pub fn are_absolute(list: &[u8]) -> bool {
    split_paths(list).iter().all(|path| path.starts_with(b"/"))
}

pub fn real_directories(paths: &[Vec<u8>]) -> Vec<PathBuf> {
    paths
        .iter()
        .map(|path| filename::absolute(path))
        .map(|path| path.canonicalize().unwrap_or(path))
        .collect()
}

/// Whether a new list of directories allows nothing that the current one does not.
pub(super) fn narrows(current: &[u8], wanted: &[u8]) -> bool {
    let (current, wanted) = (real_directories(&split_paths(current)), split_paths(wanted));
    let is_inside = |path: &Path| current.iter().any(|allowed| path.starts_with(allowed));
    let is_narrower = |path: &Vec<u8>| {
        let path = os::path_of(path);
        // A relative one would move with the working directory.
        path.is_absolute() && path.canonicalize().is_ok_and(|real| is_inside(&real))
    };
    current.is_empty() || (!wanted.is_empty() && wanted.iter().all(is_narrower))
}
