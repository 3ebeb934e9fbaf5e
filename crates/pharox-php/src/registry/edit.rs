//! Changing an archive, and saving it.

use std::io::Read;

use pharox_core::{Archive, Bytes, Content, Entry, Error, FileId, Options, Saving, os, stub};
use pharox_zend::runtime;

use super::handle::Handle;
use crate::settings::{self, mode};

impl Handle {
    /// Fails early where a later save could only warn.
    pub fn check_file_is_writable(&self) -> Result<(), Error> {
        let path = self.path();
        let place = path.parent().filter(|_| !path.exists()).unwrap_or(path);
        os::check_writable(place).map_err(|source| Error::File {
            action: "write",
            path: place.into(),
            source,
        })
    }

    /// Holds bytes for an entry that is about to be added.
    pub fn keep(&self, bytes: &[u8], options: &Options) -> Result<Content, Error> {
        self.versions()
            .with_spool(|spool| spool.keep(bytes, options))
    }

    /// As [`keep`](Self::keep). `source` may run PHP code.
    pub fn absorb(&self, source: &mut dyn Read, options: &Options) -> Result<Content, Error> {
        self.versions()
            .with_spool(|spool| spool.absorb(source, options))
    }

    /// New content for an existing entry leaves its metadata.
    pub fn add(&self, mut entries: Vec<(Bytes, Entry)>) -> Result<(), Error> {
        if self.versions().is_buffering() {
            self.versions()
                .with_spool(|spool| spool.capture(&mut entries, &settings::options()))?;
        }
        let mut overwrites = false;
        self.extend(|archive| {
            let existing = &archive.entries;
            for (name, entry) in entries.iter_mut().filter(|_| !existing.is_empty()) {
                if let Some(old) = existing.get(name) {
                    (entry.metadata, overwrites) = (old.metadata.clone(), true);
                }
            }
            // Without room now, the table grows as they come.
            let _ = archive.entries.reserve(entries.len());
            for (name, entry) in entries {
                archive.entries.insert(name, entry);
            }
        })?;
        if overwrites {
            self.versions().note_modified();
        }
        Ok(())
    }

    /// Applies `edit`, which must not call PHP, and saves unless buffering. If saving fails,
    /// the edit is undone.
    pub fn change(&self, edit: impl FnOnce(&mut Archive)) -> Result<(), Error> {
        self.extend(edit).map(|()| self.versions().note_modified())
    }

    /// As [`change`](Self::change), for an edit that leaves the entries and metadata it has.
    pub fn extend(&self, edit: impl FnOnce(&mut Archive)) -> Result<(), Error> {
        if self.versions().is_buffering() {
            self.versions().stage(edit);
        } else {
            let mut archive = Archive::clone(&self.archive());
            edit(&mut archive);
            self.save(archive)?;
        }
        self.note_changed();
        runtime::clear_stat_cache();
        Ok(())
    }

    pub fn stop_buffering(&self) -> Result<(), Error> {
        self.versions().stop_buffering(|| self.extend(|_| {}))
    }

    fn save(&self, mut archive: Archive) -> Result<(), Error> {
        // Like the built-in extension, create no file before there is something to put in it.
        if archive.origin().is_none() && archive.entries.is_empty() && archive.stub.is_none() {
            self.versions().stage(|current| *current = archive);
            return Ok(());
        }
        if !self.is_data() {
            archive
                .stub
                .get_or_insert_with(|| stub::default_for(archive.format));
            archive.signer.get_or_insert_default();
        }
        // The built-in extension's own stream is better off with the old file.
        let is_held_open = FileId::at(self.path())
            .is_some_and(|file| pharox_zend::is_held_open(file.inode(), mode::owns_global_names()));
        archive.save(
            self.path(),
            Saving::Edit { is_held_open },
            &settings::options(),
        )?;
        self.versions().accept_saved(archive);
        Ok(())
    }
}
