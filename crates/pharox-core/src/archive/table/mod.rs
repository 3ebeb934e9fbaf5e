mod glob;
mod links;
mod stored;

use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::Arc;

pub use glob::GlobOptions;
pub(crate) use stored::{Source, Stored};

use crate::archive::{Bytes, Entry, Kind, name};

/// Entries in the order they were added, with lookup by name and by directory.
///
/// A directory exists when it has an entry or anything lies below it. The sorted index answers
/// that by prefix, so deep names cost no memory for their parents.
#[derive(Debug, Clone)]
pub struct EntryTable {
    slots: Vec<Option<Slot>>,
    /// `None` marks a directory without an entry whose contents were removed.
    index: BTreeMap<Bytes, Option<usize>>,
    len: usize,
    /// How many entries have metadata. `None` after they were lent out to be changed.
    with_metadata: Option<usize>,
    has_symlinks: bool,
    source: Option<Arc<Source>>,
}

#[derive(Debug, Clone)]
struct Slot {
    name: Bytes,
    entry: Entry,
    stored: Option<Stored>,
    /// Whether the file had it when it was opened.
    is_settled: bool,
}

impl Slot {
    fn entry_mut(&mut self) -> &mut Entry {
        if let Some(stored) = &mut self.stored {
            stored.is_intact = false;
        }
        &mut self.entry
    }
}

impl Default for EntryTable {
    fn default() -> Self {
        Self {
            slots: Vec::new(),
            index: BTreeMap::new(),
            len: 0,
            with_metadata: Some(0),
            has_symlinks: false,
            source: None,
        }
    }
}

impl EntryTable {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn count_with_metadata(&self) -> usize {
        let count = || self.iter().filter(|it| it.1.metadata.is_some()).count();
        self.with_metadata.unwrap_or_else(count)
    }

    fn recount(&mut self, had_metadata: bool, has_metadata: bool) {
        if let Some(count) = &mut self.with_metadata {
            *count = *count + usize::from(has_metadata) - usize::from(had_metadata);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Bytes, &Entry)> {
        let slots = self.slots.iter().flatten();
        slots.map(|slot| (&slot.name, &slot.entry))
    }

    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.with_metadata = None;
        self.slots.iter_mut().flatten().map(Slot::entry_mut)
    }

    pub fn get(&self, name: &[u8]) -> Option<&Entry> {
        self.get_named(name).map(|(_, entry)| entry)
    }

    /// The entry, with the table's own copy of its name.
    pub fn get_named(&self, name: &[u8]) -> Option<(&Bytes, &Entry)> {
        let slot = self.slots[(*self.index.get(name)?)?].as_ref()?;
        Some((&slot.name, &slot.entry))
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut Entry> {
        self.with_metadata = None;
        self.slot_mut(name).map(Slot::entry_mut)
    }

    fn slot_mut(&mut self, name: &[u8]) -> Option<&mut Slot> {
        self.slots[(*self.index.get(name)?)?].as_mut()
    }

    /// Adds an entry under a normalized name, or replaces the one there and keeps its place.
    pub fn insert(&mut self, name: impl Into<Bytes>, entry: Entry) {
        self.put(name.into(), entry);
    }

    fn put(&mut self, name: Bytes, entry: Entry) -> &mut Slot {
        self.has_symlinks |= matches!(entry.kind, Kind::Symlink(_));
        let place = self.index.entry(name.clone()).or_default();
        let place = *place.get_or_insert_with(|| {
            self.len += 1;
            self.slots.push(None);
            self.slots.len() - 1
        });
        let old = self.slots[place].take();
        let had_metadata = old.as_ref().is_some_and(|it| it.entry.metadata.is_some());
        self.recount(had_metadata, entry.metadata.is_some());
        self.slots[place].insert(match old {
            Some(mut slot) => {
                *slot.entry_mut() = entry;
                slot
            }
            None => Slot {
                name,
                entry,
                stored: None,
                is_settled: false,
            },
        })
    }

    /// Removes one name. Its directory stays until it is removed too, so that `rmdir()` can follow.
    pub fn remove(&mut self, name: &[u8]) -> Option<Entry> {
        if self.below(name).next().is_none() {
            self.forget_below(name);
        }
        self.take(name).map(|slot| slot.entry)
    }

    /// For a directory that holds nothing but emptied ones.
    fn forget_below(&mut self, directory: &[u8]) {
        let markers: Vec<Bytes> = self.index_below(directory).map(|it| it.0.clone()).collect();
        for marker in markers {
            self.index.remove(&marker);
        }
    }

    fn take(&mut self, name: &[u8]) -> Option<Slot> {
        let slot = self.index.remove(name)?;
        let parent = name::parent(name);
        if !parent.is_empty() {
            self.index.entry(parent.into()).or_default();
        }
        self.len -= usize::from(slot.is_some());
        let slot = self.slots[slot?].take()?;
        self.recount(slot.entry.metadata.is_some(), false);
        if self.slots.len() > 2 * self.len + 64 {
            self.reorder(|_| {});
        }
        Some(slot)
    }

    pub(crate) fn forget_emptied_directories(&mut self) {
        if self.index.len() > self.len {
            self.index.retain(|_, slot| slot.is_some());
        }
    }

    /// Moves an entry, or a directory with all below it.
    pub fn rename(&mut self, from: &[u8], to: &[u8]) {
        let below = self.index_below(from).map(|(name, _)| name.clone());
        let mut names: Vec<Bytes> = below.collect();
        names.insert(0, from.into());
        let moved: Vec<_> = names
            .iter()
            .rev()
            .map(|name| (name, self.take(name)))
            .collect();
        // `remove` leaves a marker for each parent, and these parents are moving.
        self.forget_below(from);
        self.index.remove(from);
        for (old, slot) in moved.into_iter().rev() {
            let new = [to, &old[from.len()..]].concat();
            match slot {
                Some(Slot { entry, stored, .. }) => {
                    self.put(new.into(), entry).stored = stored.map(|stored| Stored {
                        is_intact: false,
                        ..stored
                    })
                }
                None => drop(self.index.entry(new.into()).or_default()),
            }
        }
    }

    pub fn sort(&mut self) {
        self.reorder(|slots| slots.sort_by(|a, b| a.name.cmp(&b.name)));
    }

    fn reorder(&mut self, arrange: impl FnOnce(&mut Vec<Slot>)) {
        let mut slots = self.slots.drain(..).flatten().collect();
        arrange(&mut slots);
        for (place, slot) in slots.into_iter().enumerate() {
            self.index.insert(slot.name.clone(), Some(place));
            self.slots.push(Some(slot));
        }
    }

    fn index_from(&self, start: &[u8]) -> impl Iterator<Item = (&Bytes, &Option<usize>)> + use<'_> {
        self.index
            .range::<[u8], _>((Bound::Included(start), Bound::Unbounded))
    }

    fn index_below(&self, dir: &[u8]) -> impl Iterator<Item = (&Bytes, &Option<usize>)> + use<'_> {
        let prefix = prefix_of(dir);
        self.index_from(&prefix)
            .take_while(move |(name, _)| name.starts_with(&prefix))
    }

    /// Every entry below a directory, in name order.
    pub fn below(&self, directory: &[u8]) -> impl Iterator<Item = (&Bytes, &Entry)> + use<'_> {
        self.index_below(directory)
            .filter_map(|(_, slot)| self.slots[(*slot)?].as_ref())
            .map(|slot| (&slot.name, &slot.entry))
    }

    pub fn has_children(&self, directory: &[u8]) -> bool {
        self.index_below(directory).next().is_some()
    }

    pub fn is_dir(&self, name: &[u8]) -> bool {
        match self.get(name) {
            Some(entry) => entry.is_dir(),
            None => name.is_empty() || self.index.contains_key(name) || self.has_children(name),
        }
    }

    /// As [`is_dir`](Self::is_dir), but false for one that is only left over from its last file.
    pub fn is_stored_directory(&self, name: &[u8]) -> bool {
        let holds_entries = || self.below(name).next().is_some();
        self.get(name).map_or_else(holds_entries, Entry::is_dir)
    }

    pub fn exists(&self, name: &[u8]) -> bool {
        self.index.contains_key(name) || name.is_empty() || self.has_children(name)
    }

    /// The names directly in a directory, sorted. Like a saved file, it leaves out emptied ones.
    pub fn children(&self, directory: &[u8]) -> Vec<&[u8]> {
        let prefix = prefix_of(directory);
        let mut children = Vec::new();
        let mut remaining = self.index_from(&prefix);
        while let Some(rest) = remaining
            .find(|(name, slot)| slot.is_some() || !name.starts_with(&prefix))
            .and_then(|(name, _)| name.strip_prefix(&*prefix))
        {
            let slash = memchr::memchr(b'/', rest);
            let child = &rest[..slash.unwrap_or(rest.len())];
            children.push(child);
            if slash.is_some() {
                // `0` is the byte after `/`: this skips the child's whole subtree.
                remaining = self.index_from(&[&prefix, child, b"0"].concat());
            }
        }
        children.sort_unstable();
        children.dedup();
        children
    }
}

fn prefix_of(directory: &[u8]) -> Vec<u8> {
    match directory {
        b"" => Vec::new(),
        _ => [directory, b"/"].concat(),
    }
}
