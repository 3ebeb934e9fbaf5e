//! Directories, which exist when they have an entry or anything lies below them.
//!
//! The names in sorted order answer that by prefix, so deep names cost no memory for their parents.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::EntryTable;
use crate::archive::{Bytes, Entry};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Listed {
    Entry,
    /// A directory without an entry whose contents were removed.
    Emptied,
}

pub(super) type Sorted = BTreeMap<Bytes, Listed>;

impl EntryTable {
    /// Sorts at the first question: running or extracting an archive may never ask one.
    pub(super) fn sorted(&self) -> &Sorted {
        self.sorted.get_or_init(|| {
            let names = self.slots.iter().map(|slot| slot.name.clone());
            names.map(|name| (name, Listed::Entry)).collect()
        })
    }

    /// Does now what the first question about a directory would have to.
    pub(crate) fn prepare_directories(&self) {
        self.sorted();
    }

    pub(super) fn sorted_mut(&mut self) -> &mut Sorted {
        self.sorted();
        self.sorted.get_mut().expect("it was just filled")
    }

    pub(super) fn is_listed(&self, name: &[u8]) -> bool {
        let is_emptied = |sorted: &Sorted| sorted.contains_key(name);
        self.get(name).is_some() || self.sorted.get().is_some_and(is_emptied)
    }

    fn listed_from(&self, start: &[u8]) -> impl Iterator<Item = (&Bytes, &Listed)> + use<'_> {
        // A build asks about each name before it adds any, and then need not keep them sorted.
        static NOTHING: Sorted = Sorted::new();
        let is_blank = self.is_empty() && self.sorted.get().is_none();
        (if is_blank { &NOTHING } else { self.sorted() })
            .range::<[u8], _>((Bound::Included(start), Bound::Unbounded))
    }

    pub(super) fn listed_below(&self, directory: &[u8]) -> impl Iterator<Item = &Bytes> + use<'_> {
        let prefix = prefix_of(directory);
        self.listed_from(&prefix)
            .map(|(name, _)| name)
            .take_while(move |name| name.starts_with(&prefix))
    }

    /// Every entry below a directory, in name order.
    pub fn below(&self, directory: &[u8]) -> impl Iterator<Item = (&Bytes, &Entry)> + use<'_> {
        self.listed_below(directory)
            .filter_map(|name| self.get_named(name))
    }

    pub fn has_children(&self, directory: &[u8]) -> bool {
        self.listed_below(directory).next().is_some()
    }

    pub fn is_dir(&self, name: &[u8]) -> bool {
        self.get(name)
            .map_or_else(|| self.exists(name), Entry::is_dir)
    }

    /// As [`is_dir`](Self::is_dir), but false for one that is only left over from its last file.
    pub fn is_stored_directory(&self, name: &[u8]) -> bool {
        let holds_entries = || self.below(name).next().is_some();
        self.get(name).map_or_else(holds_entries, Entry::is_dir)
    }

    pub fn exists(&self, name: &[u8]) -> bool {
        name.is_empty() || self.is_listed(name) || self.has_children(name)
    }

    /// The whole names of what is directly in a directory, sorted. Like a saved file, it leaves
    /// out emptied ones.
    pub fn children(&self, directory: &[u8]) -> Vec<&[u8]> {
        let prefix = prefix_of(directory);
        let mut children = Vec::new();
        let mut remaining = self.listed_from(&prefix);
        while let Some((name, _)) = remaining
            .find(|(name, listed)| **listed == Listed::Entry || !name.starts_with(&prefix))
            .filter(|(name, _)| name.starts_with(&prefix))
        {
            let slash = memchr::memchr(b'/', &name[prefix.len()..]);
            let child = slash.map_or(&**name, |slash| &name[..prefix.len() + slash]);
            children.push(child);
            if slash.is_some() {
                // `0` is the byte after `/`: this skips the child's whole subtree.
                remaining = self.listed_from(&[child, b"0"].concat());
            }
        }
        children.sort_unstable();
        children.dedup();
        children
    }

    /// For a directory that holds nothing but emptied ones.
    pub(super) fn forget_below(&mut self, directory: &[u8]) {
        let emptied: Vec<Bytes> = self.listed_below(directory).cloned().collect();
        for name in emptied {
            self.sorted_mut().remove(&name);
        }
    }

    pub(super) fn keep_listed(&mut self, directory: &[u8]) {
        let sorted = self.sorted_mut();
        sorted.entry(directory.into()).or_insert(Listed::Emptied);
    }

    pub(crate) fn forget_emptied_directories(&mut self) {
        let count = self.len();
        if let Some(sorted) = self.sorted.get_mut().filter(|it| it.len() > count) {
            sorted.retain(|_, listed| *listed == Listed::Entry);
        }
    }
}

fn prefix_of(directory: &[u8]) -> Vec<u8> {
    match directory {
        b"" => Vec::new(),
        _ => [directory, b"/"].concat(),
    }
}
