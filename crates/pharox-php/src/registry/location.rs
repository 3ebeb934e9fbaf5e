//! An open archive and a name in it.

use std::rc::Rc;
use std::sync::Arc;

use pharox_core::{Archive, name, os};
use pharox_zend::runtime;

use super::handle::Handle;
use super::index::find;
use super::versions::View;
use crate::settings::mode::strip_scheme;

pub struct Location {
    pub handle: Rc<Handle>,
    pub view: View,
    /// Normalized; empty for the root.
    pub name: Vec<u8>,
}

impl Location {
    pub fn new(handle: &Rc<Handle>, view: View, name: &[u8]) -> Self {
        Self {
            handle: handle.clone(),
            view,
            name: name.to_vec(),
        }
    }

    pub fn archive(&self) -> Arc<Archive> {
        self.handle.versions().view(self.view)
    }

    pub fn url(&self) -> Vec<u8> {
        self.handle.url(&self.name)
    }
}

/// Every way to cut a path into an archive and the rest, shortest archive first.
pub(super) fn cuts(path: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    memchr::memchr_iter(b'/', path)
        .chain([path.len()])
        .filter(|&at| at > 0)
        .map(|at| path.split_at(at))
}

/// Cuts whose first part has an extension, as nearly every archive has, come first.
pub(super) fn likely_cuts(path: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let has_dot = |(archive, _): &(&[u8], &[u8])| name::file_name(archive).contains(&b'.');
    cuts(path)
        .filter(has_dot)
        .chain(cuts(path).filter(move |cut| !has_dot(cut)))
}

/// The open archive that the running script is in, and the script's name there.
pub fn executing_archive() -> Option<(Rc<Handle>, Vec<u8>)> {
    runtime::with_executing_file(open_archive_of)
}

/// Splits a URL that has the real path of an open archive, without a look at the disk.
pub(super) fn open_archive_of(url: &[u8]) -> Option<(Rc<Handle>, Vec<u8>)> {
    likely_cuts(strip_scheme(url)?).find_map(|(archive, rest)| {
        Some((
            find(os::path_of(archive))?,
            name::normalize(rest).into_owned(),
        ))
    })
}
