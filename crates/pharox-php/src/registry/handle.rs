use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use pharox_core::{
    Archive, Bytes, Content, Entry, Error, Format, Options, Saving, Signer, Spool, name, os, stub,
};

use super::{Access, cache};
use crate::zend::{self, runtime};
use crate::{filename, mode, settings, wording};

/// Which state of an archive to read once its file has been replaced.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// The file that is there now.
    Current,
    /// The file that its code was started from.
    Running,
}

/// A path outside the archive that appears inside it.
#[derive(Clone)]
pub struct Mount {
    pub name: Vec<u8>,
    pub target: Vec<u8>,
    pub is_dir: bool,
}

/// One open archive, shared by every object and stream on it.
pub struct Handle {
    /// The real path.
    pub path: PathBuf,
    archive: RefCell<Arc<Archive>>,
    /// What was running when the file was replaced.
    replaced: RefCell<Option<Arc<Archive>>>,
    spool: RefCell<Spool>,
    /// Has changes that are not on disk.
    is_dirty: Cell<bool>,
    is_running: Cell<bool>,
    /// Worked out when first asked after a change.
    has_object_metadata: Cell<Option<bool>>,
    /// Belongs to `PharData`, so `phar.readonly` does not apply.
    pub is_data: Cell<bool>,
    pub is_buffering: Cell<bool>,
    /// Something that it held was changed or deleted. Additions do not count, as in the built-in.
    pub was_modified: Cell<bool>,
    pub was_written: Cell<bool>,
    /// Named in `phar.cache_list`.
    pub is_listed: Cell<bool>,
    /// Its stub has run, and may have put it in `include_path`.
    pub may_list_itself: Cell<bool>,
    /// Given for this request only, by `mapPhar()` and the like.
    pub temporary_alias: RefCell<Option<Vec<u8>>>,
    /// The directory of the first script included from it, which `./` refers to.
    pub working_directory: RefCell<Option<Vec<u8>>>,
    pub mounts: RefCell<Vec<Mount>>,
    pub crc_checked: RefCell<HashSet<Vec<u8>>>,
    pub(super) changes: Cell<u64>,
    pub(super) drafts: RefCell<Vec<std::rc::Weak<RefCell<super::Draft>>>>,
    pub(super) users: Cell<usize>,
    pub(super) open_entries: RefCell<HashMap<(Vec<u8>, Access), usize>>,
    pub(super) closes_when_idle: Cell<bool>,
    pub(super) load_number: u64,
}

impl Handle {
    pub(super) fn new(path: PathBuf, archive: Arc<Archive>) -> Self {
        Self {
            is_data: Cell::new(!archive.is_executable() && !filename::is_executable(&path)),
            path,
            archive: RefCell::new(archive),
            replaced: RefCell::default(),
            spool: RefCell::default(),
            is_dirty: Cell::default(),
            is_running: Cell::default(),
            has_object_metadata: Cell::default(),
            is_buffering: Cell::default(),
            was_modified: Cell::default(),
            was_written: Cell::default(),
            is_listed: Cell::default(),
            may_list_itself: Cell::default(),
            temporary_alias: RefCell::default(),
            working_directory: RefCell::default(),
            mounts: RefCell::default(),
            crc_checked: RefCell::default(),
            changes: Cell::default(),
            drafts: RefCell::default(),
            users: Cell::default(),
            open_entries: RefCell::default(),
            closes_when_idle: Cell::default(),
            load_number: 0,
        }
    }

    pub fn archive(&self) -> Arc<Archive> {
        self.archive.borrow().clone()
    }

    pub fn view(&self, view: View) -> Arc<Archive> {
        let replaced = self
            .replaced
            .borrow()
            .clone()
            .filter(|_| view == View::Running);
        replaced.unwrap_or_else(|| self.archive())
    }

    pub fn format(&self) -> Format {
        self.archive.borrow().format
    }

    pub fn is_saved(&self) -> bool {
        self.archive.borrow().origin().is_some()
    }

    pub fn is_dirty(&self) -> bool {
        self.is_dirty.get()
    }

    pub fn is_running(&self) -> bool {
        self.is_running.get()
    }

    /// Whether the code that runs at this moment is its own, its stub included.
    pub fn is_executing(&self) -> bool {
        self.is_running()
            && runtime::with_executing_file(|script| {
                let script = super::strip_scheme(script).unwrap_or(script);
                name::strip_directory(script, filename::bytes(&self.path)).is_some()
            })
    }

    /// Whether its file was deleted or moved away, and it has no changes that would make a new one.
    pub fn has_lost_its_file(&self) -> bool {
        self.is_saved() && !self.is_dirty() && !self.path.exists()
    }

    /// From now on its own code keeps reading this file, even if another takes its name.
    pub fn mark_running(&self) {
        self.is_running.set(true);
    }

    pub fn has_object_metadata(&self) -> bool {
        let answer = self
            .has_object_metadata
            .get()
            .unwrap_or_else(|| self.archive().has_object_metadata());
        self.has_object_metadata.set(Some(answer));
        answer
    }

    pub fn is_in_use(&self) -> bool {
        self.users.get() > 0
    }

    /// Whether closing it would lose nothing.
    pub(super) fn is_disposable(&self) -> bool {
        let has_alias =
            self.temporary_alias.borrow().is_some() || self.archive.borrow().alias.is_some();
        let has_state = has_alias || self.is_dirty() || !self.mounts.borrow().is_empty();
        !(self.is_in_use() || self.is_running() || self.is_listed.get() || has_state)
    }

    pub fn is_readonly(&self) -> bool {
        !self.is_data.get() && settings::is_readonly()
    }

    pub fn url(&self, entry: &[u8]) -> Vec<u8> {
        let root = [
            mode::scheme().as_bytes(),
            b"://",
            filename::bytes(&self.path),
        ]
        .concat();
        name::join(&root, entry)
    }

    /// Moves the mounts at or below `from`, or without `to` removes them.
    pub fn move_mounts(&self, from: &[u8], to: Option<&[u8]>) {
        let mut mounts = self.mounts.borrow_mut();
        let moved: Vec<_> = mounts
            .extract_if(.., |mount| {
                name::strip_directory(&mount.name, from).is_some()
            })
            .collect();
        let renamed = |mount: &Mount| {
            Some(Mount {
                name: [to?, &mount.name[from.len()..]].concat(),
                ..mount.clone()
            })
        };
        mounts.extend(moved.iter().filter_map(renamed));
    }

    /// Whether something is mounted at or below `name`.
    pub fn holds_mount(&self, name: &[u8]) -> bool {
        self.mounts
            .borrow()
            .iter()
            .any(|mount| name::strip_directory(&mount.name, name).is_some())
    }

    pub fn is_mount_point(&self, name: &[u8]) -> bool {
        self.mounts.borrow().iter().any(|mount| mount.name == name)
    }

    pub fn describe(&self, error: &Error) -> String {
        wording::describe(error, &self.path)
    }

    /// Whether the file at `path` is the one we have, or unsaved changes take precedence.
    pub(super) fn is_up_to_date_with(&self, path: &std::path::Path) -> bool {
        let archive = self.archive.borrow();
        let is_same_file = || match (archive.origin(), cache::file_id(path)) {
            // A build script may `chmod` its phar before the public key that reading needs exists.
            (Some(own), Some(file)) if self.was_written.get() => own.has_same_bytes(&file),
            (None, Some(reserved)) => reserved.size() == 0,
            (own, file) => own == file,
        };
        let is_read_right = |encoding| encoding == settings::zip_encoding();
        self.is_dirty() || (is_same_file() && archive.zip_encoding().is_none_or(is_read_right))
    }

    /// Puts another state in the place of the current one.
    pub(super) fn replace(&self, mut archive: Arc<Archive>) {
        let old = self.archive();
        // A private key cannot be read back from the file.
        let has_key_for = |signer: &&Signer| {
            signer.algorithm().needs_key()
                && Some(signer.algorithm()) == archive.signer.as_ref().map(Signer::algorithm)
        };
        if let Some(signer) = old
            .signer
            .as_ref()
            .filter(|signer| signer.can_sign())
            .filter(has_key_for)
        {
            Arc::make_mut(&mut archive).signer = Some(signer.clone());
        }
        if self.is_running() {
            self.replaced.borrow_mut().get_or_insert(old);
        }
        self.archive.replace(archive);
        self.has_object_metadata.take();
        self.is_dirty.set(false);
        self.crc_checked.borrow_mut().clear();
    }

    /// Fails early where a later save could only warn.
    pub fn check_file_is_writable(&self) -> Result<(), Error> {
        let place = if self.path.exists() {
            &self.path
        } else {
            self.path.parent().unwrap_or(&self.path)
        };
        os::check_writable(place).map_err(|source| Error::File {
            action: "write",
            path: place.into(),
            source,
        })
    }

    /// Holds bytes for an entry that is about to be added.
    pub fn keep(&self, bytes: &[u8], options: &Options) -> Result<Content, Error> {
        self.spool.borrow_mut().keep(bytes, options)
    }

    /// As [`keep`](Self::keep). `source` may run PHP code.
    pub fn absorb(&self, source: &mut dyn Read, options: &Options) -> Result<Content, Error> {
        let mut spool = self.spool.take();
        let content = spool.absorb(source, options);
        self.spool.replace(spool);
        content
    }

    pub fn add(&self, mut entries: Vec<(Bytes, Entry)>) -> Result<(), Error> {
        if self.is_buffering.get() {
            let options = settings::options();
            self.spool.borrow_mut().capture(&mut entries, &options)?;
        }
        let overwrites = entries
            .iter()
            .any(|(name, _)| self.archive.borrow().entries.get(name).is_some());
        let insert = |archive: &mut Archive| {
            entries
                .into_iter()
                .for_each(|(name, entry)| archive.entries.insert(name, entry))
        };
        if overwrites {
            self.change(insert)
        } else {
            self.extend(insert)
        }
    }

    /// Applies `edit`, which must not call PHP, and saves unless buffering. If saving fails,
    /// the edit is undone.
    pub fn change(&self, edit: impl FnOnce(&mut Archive)) -> Result<(), Error> {
        self.extend(edit).map(|()| self.was_modified.set(true))
    }

    /// As [`change`](Self::change), for an edit that leaves the entries and metadata it has.
    pub fn extend(&self, edit: impl FnOnce(&mut Archive)) -> Result<(), Error> {
        if self.is_buffering.get() {
            self.stage(edit);
        } else {
            let mut archive = Archive::clone(&self.archive());
            edit(&mut archive);
            self.save(archive)?;
        }
        self.was_written.set(true);
        self.changes.set(self.changes.get() + 1);
        self.has_object_metadata.take();
        runtime::clear_stat_cache();
        Ok(())
    }

    /// Applies `edit` in memory only.
    pub fn stage(&self, edit: impl FnOnce(&mut Archive)) {
        edit(Arc::make_mut(&mut self.archive.borrow_mut()));
        self.is_dirty.set(true);
    }

    fn save(&self, mut archive: Archive) -> Result<(), Error> {
        // Like the built-in extension, create no file before there is something to put in it.
        let is_worth_a_file =
            archive.origin().is_some() || !archive.entries.is_empty() || archive.stub.is_some();
        if is_worth_a_file {
            if !self.is_data.get() {
                archive
                    .stub
                    .get_or_insert_with(|| stub::default_for(archive.format));
                archive.signer.get_or_insert_default();
            }
            // The built-in extension's own stream is better off with the old file.
            let is_held_open = cache::file_id(&self.path)
                .is_some_and(|file| zend::is_held_open(file.inode(), mode::owns_global_names()));
            archive.save(
                &self.path,
                Saving::Edit { is_held_open },
                &settings::options(),
            )?;
            self.spool.take();
        }
        self.is_dirty.set(!is_worth_a_file);
        self.archive.replace(Arc::new(archive));
        Ok(())
    }
}
