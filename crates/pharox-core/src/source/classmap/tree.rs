//! Lists the files worth scanning. Unlike an archive's walk, it follows links, as `include` does,
//! and carries on past what it cannot read.

use std::collections::{HashSet, VecDeque};
use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use super::Warning;
use crate::os;

fn has_extension(name: &[u8], extension: &str) -> bool {
    let start = name.len().saturating_sub(extension.len());
    name[start..].eq_ignore_ascii_case(extension.as_bytes())
}

pub(super) fn is_phar(path: &Path) -> bool {
    has_extension(os::bytes_of(path), ".phar")
}

pub(super) fn is_source(name: &[u8]) -> bool {
    has_extension(name, ".php") || has_extension(name, ".inc")
}

fn is_wanted(path: &Path) -> bool {
    is_source(os::bytes_of(path)) || is_phar(path)
}

pub(super) struct Walk<'a> {
    /// Real paths, so that nothing is listed twice and cycles end.
    pub seen: HashSet<PathBuf>,
    pub may_follow: &'a dyn Fn(&Path) -> bool,
    pub warnings: &'a mut Vec<Warning>,
}

/// A path as it was reached, and as it really is.
struct Place {
    path: PathBuf,
    real: PathBuf,
}

impl Walk<'_> {
    /// `root` is a real path. Files reached without a link come first, each group sorted.
    pub fn files(&mut self, root: &Path) -> Vec<PathBuf> {
        let mut files = Vec::new();
        let mut links = VecDeque::from([root.to_owned()]);
        while let Some(link) = links.pop_front() {
            let mut pending = Vec::from_iter(self.follow(link));
            while let Some((place, kind)) = pending.pop() {
                if kind.is_symlink() {
                    links.push_back(place.path);
                } else if kind.is_file()
                    && is_wanted(&place.path)
                    && self.seen.insert(place.real.clone())
                {
                    files.push(place.path);
                } else if kind.is_dir() && self.seen.insert(place.real.clone()) {
                    match children(&place) {
                        Ok(children) => pending.extend(children.into_iter().rev()),
                        Err(error) => self.warnings.push(Warning::skipped(&place.path, error)),
                    }
                }
            }
        }
        files
    }

    fn follow(&mut self, path: PathBuf) -> Option<(Place, FileType)> {
        let target = path.canonicalize().and_then(|real| {
            if !(self.may_follow)(&real) {
                return Err(io::Error::other("it leads outside of open_basedir"));
            }
            Ok((fs::metadata(&real)?.file_type(), real))
        });
        match target {
            Ok((kind, real)) => Some((Place { path, real }, kind)),
            Err(error) if error.kind() == io::ErrorKind::NotFound && !is_wanted(&path) => None,
            Err(error) => {
                self.warnings.push(Warning::skipped(&path, error));
                None
            }
        }
    }
}

/// Sorted, and without hidden ones such as `.git`.
fn children(directory: &Place) -> io::Result<Vec<(Place, FileType)>> {
    let mut names = Vec::new();
    for child in fs::read_dir(&directory.path)? {
        let child = child?;
        names.push((child.file_name(), child.file_type()?));
    }
    names.retain(|(name, _)| !os::bytes_of(name).starts_with(b"."));
    names.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
    let place = |name| Place {
        path: directory.path.join(name),
        real: directory.real.join(name),
    };
    Ok(names
        .iter()
        .map(|(name, kind)| (place(name), *kind))
        .collect())
}
