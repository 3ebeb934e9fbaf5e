use std::cell::{Cell, LazyCell};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pharox_core::{Archive, Content, Error, FileId, Format, Span, magic, name, os};
use pharox_zend::{Throw, runtime};

use super::findings::Findings;
use super::usage::Usage;
use super::versions::{Versions, View};
use crate::settings::{self, mode};
use crate::{filename, messages};

/// One open archive, shared by every object and stream on it.
pub struct Handle {
    path: PathBuf,
    is_data: Cell<bool>,
    versions: Versions,
    usage: Usage,
    findings: Findings,
}

impl Handle {
    pub(super) fn new(path: PathBuf, archive: Arc<Archive>) -> Self {
        Self {
            is_data: Cell::new(!archive.is_executable() && !filename::is_executable(&path)),
            path,
            versions: Versions::new(archive),
            usage: Usage::default(),
            findings: Findings::default(),
        }
    }

    /// The real path.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn versions(&self) -> &Versions {
        &self.versions
    }

    pub fn usage(&self) -> &Usage {
        &self.usage
    }

    pub fn archive(&self) -> Arc<Archive> {
        self.versions.view(View::Current)
    }

    pub fn format(&self) -> Format {
        self.archive().format
    }

    /// Whether it belongs to `PharData`, so that `phar.readonly` does not apply.
    pub fn is_data(&self) -> bool {
        self.is_data.get()
    }

    pub fn treat_as_data(&self, is_data: bool) {
        self.is_data.set(is_data);
    }

    pub fn is_readonly(&self) -> bool {
        !self.is_data() && settings::is_readonly()
    }

    pub fn url(&self, entry: &[u8]) -> Vec<u8> {
        let root = [mode::scheme().as_bytes(), b"://", os::bytes_of(&self.path)].concat();
        name::join(&root, entry)
    }

    pub fn describe(&self, error: &Error) -> String {
        messages::describe(error, &self.path)
    }

    /// For `map_err`: the `PharException` for an error of this archive.
    pub fn exception(&self) -> impl Fn(Error) -> Throw {
        |error| messages::exception(&error, &self.path)
    }

    /// A script from it is about to run.
    pub fn note_included(&self, entry: &[u8]) {
        self.versions.start_running();
        if !entry.is_empty() && !magic::is_reserved(entry) {
            self.usage.start_in(name::parent(entry));
        }
    }

    /// Whether the code that runs at this moment is its own, its stub included.
    pub fn is_executing(&self) -> bool {
        self.versions.is_running()
            && runtime::with_executing_file(|script| {
                let script = mode::strip_scheme(script).unwrap_or(script);
                name::strip_directory(script, os::bytes_of(&self.path)).is_some()
            })
    }

    /// Whether it has neither a file nor an entry.
    pub fn is_blank(&self) -> bool {
        !self.versions.is_saved() && self.archive().entries.is_empty()
    }

    /// Whether its file was deleted or moved away, and it has no changes that would make a new one.
    pub(super) fn has_lost_its_file(&self) -> bool {
        self.versions.is_saved() && !self.versions.has_unsaved_changes() && !self.path.exists()
    }

    /// Whether the file at `path` is the one we have, or unsaved changes take precedence.
    pub(super) fn is_up_to_date_with(&self, path: &Path) -> bool {
        let is_read_right = |encoding| encoding == settings::zip_encoding();
        self.versions.has_unsaved_changes()
            || (self.versions.stands_for(FileId::at(path))
                && self.archive().zip_encoding().is_none_or(is_read_right))
    }

    /// Whether closing it would lose nothing.
    pub(super) fn is_disposable(&self) -> bool {
        !(self.usage.is_worth_keeping()
            || self.versions.is_running()
            || self.versions.has_unsaved_changes()
            || self.archive().alias.is_some())
    }

    pub(super) fn follow_replacement(&self, archive: Arc<Archive>) {
        self.versions.follow_replacement(archive);
        self.findings.forget_all();
    }

    pub(super) fn note_changed(&self) {
        self.versions.note_written();
        self.findings.forget_after_change();
    }

    pub fn has_object_metadata(&self) -> bool {
        self.findings
            .has_object_metadata(|| self.archive().has_object_metadata())
    }

    /// An entry's checked bytes.
    pub fn unpack(&self, name: &[u8], content: &Content) -> Result<Span, Error> {
        let bytes = content.unpack(name, LazyCell::new(settings::options))?;
        if self.archive().signature().is_none() {
            self.findings.note_crc_checked(name);
        }
        Ok(bytes)
    }

    /// A verified signature covers every entry, and tar has no CRC to check.
    pub fn is_crc_checked(&self, name: &[u8]) -> bool {
        self.archive().signature().is_some()
            || self.format() == Format::Tar
            || self.versions.was_written()
            || self.findings.is_crc_checked(name)
    }
}
