use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Bound;

use crate::{Bytes, Entry, Kind, Limits, name};

/// Entries in the order they were added, with lookup by name and by directory.
///
/// A directory exists when it has an entry or anything lies below it. The sorted index answers
/// that by prefix, so deep names cost no memory for their parents.
#[derive(Debug, Clone, Default)]
pub struct EntryTable {
    slots: Vec<Option<(Bytes, Entry)>>,
    /// `None` marks a directory without an entry whose contents were removed.
    index: BTreeMap<Bytes, Option<usize>>,
    len: usize,
    has_symlinks: bool,
}

impl EntryTable {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Bytes, &Entry)> {
        self.slots
            .iter()
            .flatten()
            .map(|(name, entry)| (name, entry))
    }

    pub fn entries_mut(&mut self) -> impl Iterator<Item = &mut Entry> {
        self.slots.iter_mut().flatten().map(|(_, entry)| entry)
    }

    pub fn get(&self, name: &[u8]) -> Option<&Entry> {
        let slot = (*self.index.get(name)?)?;
        self.slots[slot].as_ref().map(|(_, entry)| entry)
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut Entry> {
        let slot = (*self.index.get(name)?)?;
        self.slots[slot].as_mut().map(|(_, entry)| entry)
    }

    /// Adds an entry under a normalized name, or replaces the one there and keeps its place.
    pub fn insert(&mut self, name: impl Into<Bytes>, entry: Entry) {
        let name = name.into();
        self.has_symlinks |= matches!(entry.kind, Kind::Symlink(_));
        let slot = *self
            .index
            .entry(name.clone())
            .or_default()
            .get_or_insert_with(|| {
                self.len += 1;
                self.slots.push(None);
                self.slots.len() - 1
            });
        self.slots[slot] = Some((name, entry));
    }

    /// Removes one name. As on disk, its directory stays until it is removed too.
    pub fn remove(&mut self, name: &[u8]) -> Option<Entry> {
        let slot = self.index.remove(name)?;
        let parent = name::parent(name);
        if !parent.is_empty() {
            self.index.entry(parent.into()).or_default();
        }
        self.len -= usize::from(slot.is_some());
        let (_, entry) = self.slots[slot?].take()?;
        if self.slots.len() > 2 * self.len + 64 {
            self.reorder(|_| {});
        }
        Some(entry)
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
            .map(|name| (name, self.remove(name)))
            .collect();
        // `remove` leaves a marker for each parent, and these parents are moving.
        let markers: Vec<Bytes> = self
            .index_below(from)
            .map(|(name, _)| name.clone())
            .collect();
        for marker in markers.iter().chain(&names[..1]) {
            self.index.remove(marker);
        }
        for (old, entry) in moved.into_iter().rev() {
            let new = [to, &old[from.len()..]].concat();
            match entry {
                Some(entry) => self.insert(new, entry),
                None => drop(self.index.entry(new.into()).or_default()),
            }
        }
    }

    pub fn sort(&mut self) {
        self.reorder(|entries| entries.sort_by(|a, b| a.0.cmp(&b.0)));
    }

    fn reorder(&mut self, arrange: impl FnOnce(&mut Vec<(Bytes, Entry)>)) {
        let mut entries = self.slots.drain(..).flatten().collect();
        arrange(&mut entries);
        for (slot, (name, entry)) in entries.into_iter().enumerate() {
            self.index.insert(name.clone(), Some(slot));
            self.slots.push(Some((name, entry)));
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
            .map(|(name, entry)| (name, entry))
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

    pub fn exists(&self, name: &[u8]) -> bool {
        self.index.contains_key(name) || name.is_empty() || self.has_children(name)
    }

    /// The names directly in a directory, sorted.
    pub fn children(&self, directory: &[u8]) -> Vec<&[u8]> {
        let prefix = prefix_of(directory);
        let mut children = Vec::new();
        let mut remaining = self.index_from(&prefix);
        while let Some(rest) = remaining
            .next()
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

    /// Follows symbolic links in every component. An absolute target starts at the archive's
    /// root. `None` means a loop; the result need not exist.
    pub fn resolve<'a>(&self, name: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        if !self.has_symlinks {
            return Some(Cow::Borrowed(name));
        }
        let mut pending: Vec<&[u8]> = name::components(name).rev().collect();
        let mut resolved = Vec::new();
        let mut followed = 0;
        while let Some(part) = pending.pop() {
            match part {
                b"" | b"." => continue,
                b".." => resolved.truncate(name::parent(&resolved).len()),
                _ if resolved.is_empty() => resolved.extend_from_slice(part),
                _ => resolved.extend(b"/".iter().chain(part)),
            }
            if let Some(Kind::Symlink(target)) = self.get(&resolved).map(|entry| &entry.kind) {
                followed += 1;
                if followed > Limits::MAX_LINKS_FOLLOWED {
                    return None;
                }
                let is_absolute = target.starts_with(b"/");
                resolved.truncate(if is_absolute {
                    0
                } else {
                    name::parent(&resolved).len()
                });
                pending.extend(name::components(target).rev());
            }
        }
        Some(Cow::Owned(resolved))
    }

    /// As [`resolve`](Self::resolve), but a link in the last component stays.
    pub fn resolve_parent<'a>(&self, name: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        if !self.has_symlinks || self.index.contains_key(name) {
            return Some(Cow::Borrowed(name));
        }
        let parent = self.resolve(name::parent(name))?;
        Some(Cow::Owned(name::join(&parent, name::file_name(name))))
    }

    /// Whether a hard link can still be stored as one: its target is a plain file with the
    /// very same bytes.
    pub(crate) fn intact_link_target<'a>(&self, entry: &'a Entry) -> Option<&'a Bytes> {
        let Kind::HardLink(target) = &entry.kind else {
            return None;
        };
        let other = self.get(target)?;
        let is_same = other.content.is_same_as(&entry.content) && other.mode == entry.mode;
        (other.kind == Kind::File && is_same).then_some(target)
    }
}

fn prefix_of(directory: &[u8]) -> Vec<u8> {
    match directory {
        b"" => Vec::new(),
        _ => [directory, b"/"].concat(),
    }
}
