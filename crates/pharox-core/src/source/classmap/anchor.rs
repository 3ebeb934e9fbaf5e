//! Ties a map to the place where it is stored, so that it moves with its project.

use std::path::{Path, PathBuf};

use super::{Classmap, Location, Scanner};
use crate::archive::name;

const PHAR: &[u8] = b"phar://";

impl Scanner {
    /// The map as it is to be stored in the directory `home`.
    pub fn map_for(&self, home: &Location) -> Classmap {
        let mut map = self.map.clone();
        let Some(base) = &self.base else {
            return map;
        };
        if let (Some(from), Some(to)) = (&home.entry, &base.entry)
            && home.path == base.path
        {
            map.base = way(from, to);
            return map;
        }
        // From a map in an archive, files outside of it are beside the archive.
        let outside = home.path.parent().filter(|_| home.entry.is_some());
        let is_at_root = home.entry.as_ref().is_none_or(|entry| entry.is_empty());
        let from = outside.unwrap_or(&home.path);
        let project = common_ancestor(from, &base.path);
        let (from, root) = (bytes(from), bytes(&project));
        let absolute = base.relative_to(None);
        map.base = relative(&absolute, &from, &root)
            .filter(|_| is_at_root)
            .unwrap_or(absolute.clone());
        if base.entry.is_none() {
            for file in map
                .sections
                .iter_mut()
                .flat_map(|section| section.values_mut())
            {
                if let Some(shorter) = relative(file, &absolute, &root) {
                    *file = shorter;
                }
            }
        }
        map
    }
}

fn bytes(path: &Path) -> Vec<u8> {
    path.as_os_str().as_encoded_bytes().to_vec()
}

fn common_ancestor(a: &Path, b: &Path) -> PathBuf {
    let pairs = a.components().zip(b.components());
    pairs
        .take_while(|(a, b)| a == b)
        .map(|(part, _)| part)
        .collect()
}

/// An absolute path or `phar://` URL as seen from `directory`, if it is in the project at `root`.
fn relative(file: &[u8], directory: &[u8], root: &[u8]) -> Option<Vec<u8>> {
    let path = file.strip_prefix(PHAR).unwrap_or(file);
    let scheme = &file[..file.len() - path.len()];
    // What has only the file system's root in common is no project.
    let is_near =
        path == directory || (root != b"/" && name::strip_directory(path, root).is_some());
    is_near.then(|| [scheme, &way(directory, path)].concat())
}

fn parts(path: &[u8]) -> impl Iterator<Item = &[u8]> {
    name::components(path).filter(|part| !part.is_empty())
}

fn way(from: &[u8], to: &[u8]) -> Vec<u8> {
    let pairs = parts(from).zip(parts(to));
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let up = parts(from).skip(shared).map(|_| &b".."[..]);
    up.chain(parts(to).skip(shared))
        .collect::<Vec<_>>()
        .join(&b'/')
}
