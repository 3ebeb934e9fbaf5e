//! A running archive that the rules have let in. What it runs does not change under it, so its
//! scripts need no other check until the archive is edited or a rule changes.

use std::rc::Rc;
use std::sync::Arc;

use pharox_core::{Archive, Entry, name, os};
use pharox_zend::runtime;

use super::handle::Handle;
use super::stamp;
use super::versions::View;
use crate::{policy, settings};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Existence {
    Checked,
    /// For the compiler. OPcache has a script with this version's stamp only if this version has
    /// it, and any other is opened through the wrapper. A look at the table would cost as much
    /// as all the rest, in cache misses.
    Unchecked,
}

pub(super) struct Admission {
    handle: Rc<Handle>,
    /// What its URLs start with, up to the slash.
    root: Vec<u8>,
    stamp: i64,
    has_links: bool,
    /// What the verdict depended on.
    revisions: (u64, u64),
    basedir: Vec<u8>,
}

fn revisions(handle: &Handle) -> (u64, u64) {
    (handle.versions().revision(), policy::revision())
}

impl Admission {
    /// For an archive that has just passed the policy. `None` if the verdict cannot be kept.
    pub fn of(handle: &Rc<Handle>) -> Option<Self> {
        let basedir = runtime::with_basedir(<[u8]>::to_vec);
        let archive = handle.versions().view(View::Running);
        // Without a working directory, the next script has to give it one.
        let is_lasting = policy::has_lasting_verdicts()
            && !handle.versions().has_unsaved_changes()
            && settings::are_absolute(&basedir)
            && handle.usage().working_directory().is_some();
        (is_lasting && runtime::basedir_allows(os::bytes_of(handle.path()), false)).then(|| Self {
            handle: handle.clone(),
            root: [&handle.url(b"")[..], b"/"].concat(),
            stamp: stamp::of_saved(&archive),
            has_links: archive.entries.may_have_links(),
            revisions: revisions(handle),
            basedir,
        })
    }

    pub fn handle(&self) -> &Handle {
        &self.handle
    }

    pub fn covers(&self, url: &[u8]) -> bool {
        url.starts_with(&self.root)
    }

    pub fn still_holds(&self) -> bool {
        // glibc's `memcmp` is slow on the dangling pointer of an empty vector.
        let is_same =
            |now: &[u8]| (now.is_empty() && self.basedir.is_empty()) || now == self.basedir;
        self.revisions == revisions(&self.handle) && runtime::with_basedir(is_same)
    }

    /// The stamp of the plain file at a URL that this covers. `respelled` gets the file's own URL
    /// if that may be another, and is left empty if not.
    pub fn find(&self, url: &[u8], existence: Existence, respelled: &mut Vec<u8>) -> Option<i64> {
        let mut name = &url[self.root.len()..];
        let is_plain = name::is_surely_plain(name);
        if !is_plain {
            respelled.extend_from_slice(&self.root);
            name::append_normalized(respelled, name);
            name = &respelled[self.root.len()..];
        }
        let may_mean_another = name.is_empty()
            || self.has_links
            || self.handle.usage().mounts().count() > 0
            || (!is_plain && memchr::memchr(b'?', name).is_some());
        let is_file =
            |archive: &Arc<Archive>| archive.entries.get(name).is_some_and(Entry::is_file);
        ((existence == Existence::Unchecked && !may_mean_another)
            || self.handle.versions().with_view(View::Running, is_file))
        .then_some(self.stamp)
    }
}
