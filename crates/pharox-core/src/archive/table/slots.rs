//! The entries in the order they were added, found by name in one step.

use std::collections::TryReserveError;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Stored;
use crate::archive::{Bytes, Entry};

#[derive(Debug, Clone)]
pub(super) struct Slot {
    pub name: Bytes,
    pub entry: Entry,
    pub stored: Option<Stored>,
    /// Whether the file had it when it was opened.
    pub is_settled: bool,
}

impl Slot {
    pub fn entry_mut(&mut self) -> &mut Entry {
        if let Some(stored) = &mut self.stored {
            stored.is_intact = false;
        }
        &mut self.entry
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Slots {
    /// A removed entry leaves a gap, until gaps are the greater part.
    list: Vec<Option<Slot>>,
    places: HashTable<usize>,
    hasher: RandomState,
}

fn name_at(list: &[Option<Slot>], place: usize) -> &[u8] {
    list[place].as_ref().map_or(&[], |slot| &slot.name)
}

impl Slots {
    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn reserve(&mut self, more: usize) -> Result<(), TryReserveError> {
        self.list.try_reserve(more)?;
        let rehash = |&place: &usize| self.hasher.hash_one(name_at(&self.list, place));
        // Without room now, it grows as entries come.
        let _ = self.places.try_reserve(more, rehash);
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Slot> {
        self.list.iter().flatten()
    }

    /// Names must stay as they are.
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Slot> {
        self.list.iter_mut().flatten()
    }

    pub fn into_slots(self) -> impl Iterator<Item = Slot> {
        self.list.into_iter().flatten()
    }

    fn place_of(&self, name: &[u8]) -> Option<usize> {
        let is_it = |&place: &usize| name_at(&self.list, place) == name;
        self.places.find(self.hasher.hash_one(name), is_it).copied()
    }

    pub fn get(&self, name: &[u8]) -> Option<&Slot> {
        self.list[self.place_of(name)?].as_ref()
    }

    pub fn get_mut(&mut self, name: &[u8]) -> Option<&mut Slot> {
        let place = self.place_of(name)?;
        self.list[place].as_mut()
    }

    /// Adds an entry, or gives back the one whose place it takes.
    pub fn put(&mut self, name: Bytes, entry: Entry) -> (&mut Slot, Option<Entry>) {
        let (list, hasher) = (&mut self.list, &self.hasher);
        let found = self.places.entry(
            hasher.hash_one(&*name),
            |&place| name_at(list, place) == &*name,
            |&place| hasher.hash_one(name_at(list, place)),
        );
        let place = *found.or_insert(list.len()).get();
        if place == list.len() {
            list.push(None);
        }
        match &mut list[place] {
            Some(slot) => {
                let old = std::mem::replace(slot.entry_mut(), entry);
                (slot, Some(old))
            }
            gap => {
                let slot = Slot {
                    name,
                    entry,
                    stored: None,
                    is_settled: false,
                };
                (gap.insert(slot), None)
            }
        }
    }

    pub fn take(&mut self, name: &[u8]) -> Option<Slot> {
        let is_it = |&place: &usize| name_at(&self.list, place) == name;
        let found = self.places.find_entry(self.hasher.hash_one(name), is_it);
        let slot = self.list[found.ok()?.remove().0].take();
        if self.list.len() > 2 * self.len() + 64 {
            self.reorder(|_| {});
        }
        slot
    }

    pub fn reorder(&mut self, arrange: impl FnOnce(&mut [Slot])) {
        let mut slots: Vec<_> = self.list.drain(..).flatten().collect();
        arrange(&mut slots);
        self.list.extend(slots.into_iter().map(Some));
        let hash = |&place: &usize| self.hasher.hash_one(name_at(&self.list, place));
        self.places = HashTable::with_capacity(self.list.len());
        for place in 0..self.list.len() {
            self.places.insert_unique(hash(&place), place, hash);
        }
    }
}
