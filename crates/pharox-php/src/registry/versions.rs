//! The versions of an archive's file: the current one, the one that is running, and unsaved changes.

use std::cell::{Cell, RefCell, RefMut};
use std::sync::Arc;

use pharox_core::{Archive, Error, FileId, Signer, Spool};

/// Which state of an archive to read once its file has been replaced.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// The file that is there now.
    Current,
    /// The file that its code was started from.
    Running,
}

enum Running {
    Nothing,
    Current,
    Replaced(Arc<Archive>),
}

pub struct Versions {
    current: RefCell<Arc<Archive>>,
    running: RefCell<Running>,
    /// Holds the contents of unsaved entries.
    spool: RefCell<Spool>,
    has_unsaved_changes: Cell<bool>,
    is_buffering: Cell<bool>,
    revision: Cell<u64>,
    changes: Cell<u64>,
    was_modified: Cell<bool>,
}

impl Versions {
    pub(super) fn new(archive: Arc<Archive>) -> Self {
        Self {
            current: RefCell::new(archive),
            running: RefCell::new(Running::Nothing),
            spool: RefCell::default(),
            has_unsaved_changes: Cell::default(),
            is_buffering: Cell::default(),
            revision: Cell::default(),
            changes: Cell::default(),
            was_modified: Cell::default(),
        }
    }

    pub fn view(&self, view: View) -> Arc<Archive> {
        self.with_view(view, Arc::clone)
    }

    /// `read` must not call into PHP.
    pub(super) fn with_view<T>(&self, view: View, read: impl FnOnce(&Arc<Archive>) -> T) -> T {
        match (&*self.running.borrow(), view) {
            (Running::Replaced(old), View::Running) => read(old),
            _ => read(&self.current.borrow()),
        }
    }

    /// A number that moves whenever the current version does.
    pub(super) fn revision(&self) -> u64 {
        self.revision.get()
    }

    fn current_mut(&self) -> RefMut<'_, Arc<Archive>> {
        self.revision.set(self.revision() + 1);
        self.current.borrow_mut()
    }

    pub fn is_running(&self) -> bool {
        !matches!(*self.running.borrow(), Running::Nothing)
    }

    pub fn is_saved(&self) -> bool {
        self.current.borrow().origin().is_some()
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.has_unsaved_changes.get()
    }

    pub fn is_buffering(&self) -> bool {
        self.is_buffering.get()
    }

    /// How often this request has changed it.
    pub(super) fn changes(&self) -> u64 {
        self.changes.get()
    }

    pub fn was_written(&self) -> bool {
        self.changes() > 0
    }

    /// Whether something that it held was changed or deleted. Additions do not count, as in the
    /// built-in extension.
    pub fn was_modified(&self) -> bool {
        self.was_modified.get()
    }

    /// Whether `file` is the one that the current version stands for.
    pub(super) fn stands_for(&self, file: Option<FileId>) -> bool {
        match (self.current.borrow().origin(), file) {
            // A build script may `chmod` its phar before the public key that reading needs exists.
            (Some(own), Some(file)) if self.was_written() => own.has_same_bytes(&file),
            (None, Some(reserved)) => reserved.size() == 0,
            (own, file) => own == file,
        }
    }

    /// From now on its own code keeps reading this file, even if another takes its name.
    pub fn start_running(&self) {
        if !self.is_running() {
            self.running.replace(Running::Current);
        }
    }

    pub fn start_buffering(&self) {
        self.is_buffering.set(true);
    }

    /// If `save` fails, the changes stay buffered for another try.
    pub(super) fn stop_buffering(
        &self,
        save: impl FnOnce() -> Result<(), Error>,
    ) -> Result<(), Error> {
        let was_buffering = self.is_buffering.replace(false);
        save().inspect_err(|_| self.is_buffering.set(was_buffering))
    }

    /// Applies `edit` in memory only.
    pub fn stage(&self, edit: impl FnOnce(&mut Archive)) {
        edit(Arc::make_mut(&mut self.current_mut()));
        self.has_unsaved_changes.set(true);
    }

    /// Makes current what was just written to the file.
    pub(super) fn accept_saved(&self, archive: Archive) {
        *self.current_mut() = Arc::new(archive);
        self.has_unsaved_changes.set(false);
        self.spool.take();
    }

    /// Makes current another file that has taken the name.
    pub(super) fn follow_replacement(&self, mut archive: Arc<Archive>) {
        let old = self.view(View::Current);
        // A private key cannot be read back from the file.
        let has_key_for = |signer: &&Signer| {
            signer.can_sign()
                && signer.algorithm().needs_key()
                && Some(signer.algorithm()) == archive.signer.as_ref().map(Signer::algorithm)
        };
        if let Some(signer) = old.signer.as_ref().filter(has_key_for) {
            Arc::make_mut(&mut archive).signer = Some(signer.clone());
        }
        if matches!(*self.running.borrow(), Running::Current) {
            self.running.replace(Running::Replaced(old));
        }
        *self.current_mut() = archive;
        self.has_unsaved_changes.set(false);
    }

    pub fn note_written(&self) {
        self.changes.set(self.changes() + 1);
    }

    pub(super) fn note_modified(&self) {
        self.was_modified.set(true);
    }

    /// `fill` may run PHP code, which may come back here.
    pub(super) fn with_spool<T>(&self, fill: impl FnOnce(&mut Spool) -> T) -> T {
        let mut spool = self.spool.take();
        let result = fill(&mut spool);
        self.spool.replace(spool);
        result
    }
}
