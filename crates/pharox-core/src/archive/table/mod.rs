mod directories;
mod glob;
mod links;
mod slots;
mod stored;

use std::sync::{Arc, OnceLock};

pub use glob::GlobOptions;
pub(crate) use stored::{Source, Stored};

use self::directories::{Listed, Sorted};
use self::slots::{Slot, Slots};
use crate::archive::{Bytes, Entry, Kind, Limit, name};

/// Entries in the order they were added, with lookup by name and by directory.
#[derive(Debug, Clone)]
pub struct EntryTable {
    slots: Slots,
    sorted: OnceLock<Sorted>,
    /// How many entries have metadata. `None` after they were lent out to be changed.
    with_metadata: Option<usize>,
    has_symlinks: bool,
    source: Option<Arc<Source>>,
}

impl Default for EntryTable {
    fn default() -> Self {
        Self {
            slots: Slots::default(),
            sorted: OnceLock::new(),
            with_metadata: Some(0),
            has_symlinks: false,
            source: None,
        }
    }
}

impl EntryTable {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn reserve(&mut self, more: usize) -> Result<(), Limit> {
        self.slots.reserve(more).map_err(|_| Limit::Memory)
    }

    pub(crate) fn count_with_metadata(&self) -> usize {
        let count = || self.iter().filter(|it| it.1.metadata.is_some()).count();
        self.with_metadata.unwrap_or_else(count)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Bytes, &Entry)> {
        self.slots.iter().map(|slot| (&slot.name, &slot.entry))
    }

    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.with_metadata = None;
        self.slots.iter_mut().map(Slot::entry_mut)
    }

    pub fn get(&self, name: &[u8]) -> Option<&Entry> {
        self.slots.get(name).map(|slot| &slot.entry)
    }

    /// The entry, with the table's own copy of its name.
    pub fn get_named(&self, name: &[u8]) -> Option<(&Bytes, &Entry)> {
        self.slots.get(name).map(|slot| (&slot.name, &slot.entry))
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut Entry> {
        self.with_metadata = None;
        self.slots.get_mut(name).map(Slot::entry_mut)
    }

    /// Adds an entry under a normalized name, or replaces the one there and keeps its place.
    pub fn insert(&mut self, name: impl Into<Bytes>, entry: Entry) {
        self.put(name.into(), entry);
    }

    fn put(&mut self, name: Bytes, entry: Entry) -> &mut Slot {
        self.has_symlinks |= matches!(entry.kind, Kind::Symlink(_));
        if let Some(sorted) = self.sorted.get_mut() {
            sorted.insert(name.clone(), Listed::Entry);
        }
        let (slot, old) = self.slots.put(name, entry);
        let had_metadata = old.is_some_and(|old| old.metadata.is_some());
        let has_metadata = slot.entry.metadata.is_some();
        recount(&mut self.with_metadata, had_metadata, has_metadata);
        slot
    }

    /// Removes one name. Its directory stays until it is removed too, so that `rmdir()` can follow.
    pub fn remove(&mut self, name: &[u8]) -> Option<Entry> {
        if self.below(name).next().is_none() {
            self.forget_below(name);
        }
        self.take(name).map(|slot| slot.entry)
    }

    fn take(&mut self, name: &[u8]) -> Option<Slot> {
        self.sorted_mut().remove(name)?;
        let parent = name::parent(name);
        if !parent.is_empty() {
            self.keep_listed(parent);
        }
        let slot = self.slots.take(name)?;
        let had_metadata = slot.entry.metadata.is_some();
        recount(&mut self.with_metadata, had_metadata, false);
        Some(slot)
    }

    /// Moves an entry, or a directory with all below it.
    pub fn rename(&mut self, from: &[u8], to: &[u8]) {
        let mut names: Vec<Bytes> = self.listed_below(from).cloned().collect();
        names.insert(0, from.into());
        let moved: Vec<_> = names
            .iter()
            .rev()
            .map(|name| (name, self.take(name)))
            .collect();
        // `take` keeps each parent listed, and these parents are moving.
        self.forget_below(from);
        self.sorted_mut().remove(from);
        for (old, slot) in moved.into_iter().rev() {
            let new = [to, &old[from.len()..]].concat();
            match slot {
                Some(Slot { entry, stored, .. }) => {
                    self.put(new.into(), entry).stored = stored.map(|stored| Stored {
                        is_intact: false,
                        ..stored
                    })
                }
                None => self.keep_listed(&new),
            }
        }
    }

    pub fn sort(&mut self) {
        self.slots
            .reorder(|slots| slots.sort_by(|a, b| a.name.cmp(&b.name)));
    }
}

fn recount(with_metadata: &mut Option<usize>, had_metadata: bool, has_metadata: bool) {
    if let Some(count) = with_metadata {
        *count = *count + usize::from(has_metadata) - usize::from(had_metadata);
    }
}
