//! This request's use of an archive: who holds it, and what it has been given.

use std::cell::{Cell, RefCell};

use foldhash::HashMap;

use super::mounts::Mounts;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
}

/// An entry's name, and what a stream has it open for.
pub(super) type OpenEntry = (Vec<u8>, Access);

#[derive(Default)]
pub struct Usage {
    users: Cell<usize>,
    open_entries: RefCell<HashMap<OpenEntry, usize>>,
    closes_when_idle: Cell<bool>,
    is_listed: Cell<bool>,
    may_list_itself: Cell<bool>,
    temporary_alias: RefCell<Option<Vec<u8>>>,
    working_directory: RefCell<Option<Vec<u8>>>,
    mounts: Mounts,
}

impl Usage {
    pub(super) fn enter(&self, entry: Option<&OpenEntry>) {
        self.users.set(self.users.get() + 1);
        if let Some(entry) = entry {
            *self
                .open_entries
                .borrow_mut()
                .entry(entry.clone())
                .or_default() += 1;
        }
    }

    pub(super) fn leave(&self, entry: Option<&OpenEntry>) {
        self.users.set(self.users.get() - 1);
        let mut open = self.open_entries.borrow_mut();
        if let Some((entry, count @ 2..)) = entry.and_then(|entry| open.remove_entry(entry)) {
            open.insert(entry, count - 1);
        }
    }

    /// Whether an object or a stream has it open.
    pub fn is_in_use(&self) -> bool {
        self.users.get() > 0
    }

    pub fn has_stream(&self, name: &[u8], access: Access) -> bool {
        let open = self.open_entries.borrow();
        !open.is_empty() && open.contains_key(&(name.to_vec(), access))
    }

    pub(super) fn close_when_idle(&self, closes: bool) {
        self.closes_when_idle.set(closes);
    }

    pub(super) fn closes_when_idle(&self) -> bool {
        self.closes_when_idle.get()
    }

    /// Whether closing the archive would lose any of this.
    pub(super) fn is_worth_keeping(&self) -> bool {
        let has_alias = self.temporary_alias.borrow().is_some();
        self.is_in_use() || self.is_listed() || has_alias || self.mounts.count() > 0
    }

    pub(super) fn note_listed(&self) {
        self.is_listed.set(true);
    }

    /// Whether `phar.cache_list` names it.
    pub fn is_listed(&self) -> bool {
        self.is_listed.get()
    }

    pub fn note_may_list_itself(&self) {
        self.may_list_itself.set(true);
    }

    /// Whether its stub has run, and may have put it in `include_path`.
    pub fn may_list_itself(&self) -> bool {
        self.may_list_itself.get()
    }

    /// Given for this request only, by `mapPhar()` and the like.
    pub fn temporary_alias(&self) -> Option<Vec<u8>> {
        self.temporary_alias.borrow().clone()
    }

    pub(super) fn give_temporary_alias(&self, alias: &[u8]) {
        self.temporary_alias.replace(Some(alias.to_vec()));
    }

    pub fn drop_temporary_alias(&self) {
        self.temporary_alias.take();
    }

    /// What `./` refers to: the directory of the first script included from it.
    pub fn working_directory(&self) -> Option<Vec<u8>> {
        self.working_directory.borrow().clone()
    }

    pub fn change_directory(&self, directory: &[u8]) {
        self.working_directory.replace(Some(directory.to_vec()));
    }

    pub(super) fn start_in(&self, directory: &[u8]) {
        if self.working_directory.borrow().is_none() {
            self.change_directory(directory);
        }
    }

    pub fn mounts(&self) -> &Mounts {
        &self.mounts
    }
}
