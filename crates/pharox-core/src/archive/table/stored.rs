//! What the table remembers of its file, so that a change to one entry leaves the others as they
//! were stored.

use std::ops::Range;
use std::sync::Arc;

use super::{EntryTable, recount};
use crate::archive::{Bytes, Entry, Format, NameEncoding, Span};

/// The tar or zip that the entries were last read from or written to.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub format: Format,
    pub file: Span,
    /// The length of what comes before the first entry: a zip's program, a tar's `./` or label.
    pub preamble: u64,
    /// What to add to the offsets that a zip states.
    pub shift: u64,
    pub encoding: NameEncoding,
}

/// Where the [`Source`] has an entry.
#[derive(Debug, Clone)]
pub(crate) struct Stored {
    /// All blocks of a tar member, or a zip's record in the central directory.
    pub records: Range<u64>,
    /// False once the entry may have changed.
    pub is_intact: bool,
}

impl EntryTable {
    pub(crate) fn insert_stored(&mut self, name: Bytes, entry: Entry, records: Option<Range<u64>>) {
        let slot = self.put(name, entry);
        slot.is_settled = true;
        slot.stored = records.map(|records| Stored {
            records,
            is_intact: true,
        });
    }

    pub(crate) fn set_source(&mut self, source: Source) {
        self.source = Some(Arc::new(source));
    }

    pub(crate) fn source(&self, format: Format) -> Option<&Source> {
        self.source.as_deref().filter(|it| it.format == format)
    }

    /// The entries, each with its place in the source if that has this format.
    pub(crate) fn iter_stored(
        &self,
        format: Format,
    ) -> impl Iterator<Item = (&Bytes, &Entry, Option<&Stored>)> {
        let fits = self.source(format).is_some();
        self.slots.iter().map(move |slot| {
            let stored = slot.stored.as_ref().filter(|_| fits);
            (&slot.name, &slot.entry, stored)
        })
    }

    /// Sets metadata that the file keeps apart from the entry.
    pub(crate) fn attach_metadata(&mut self, name: &[u8], metadata: Option<Bytes>) {
        let Some(slot) = self.slots.get_mut(name) else {
            return;
        };
        let is_set = metadata.is_some();
        let was_set = std::mem::replace(&mut slot.entry.metadata, metadata).is_some();
        recount(&mut self.with_metadata, was_set, is_set);
    }

    /// Makes the entries read from the file that they were just written to, of which `saved`
    /// is the table.
    pub(crate) fn follow(&mut self, saved: Self) {
        if !self.iter().map(|it| it.0).eq(saved.iter().map(|it| it.0)) {
            *self = saved;
            return;
        }
        for (own, saved) in self.slots.iter_mut().zip(saved.slots.into_slots()) {
            own.stored = saved.stored;
            own.entry.content = saved.entry.content;
            own.entry.compression = saved.entry.compression;
        }
        self.source = saved.source;
        self.with_metadata = Some(self.count_with_metadata());
    }

    /// Puts the entries in the order of `key`. Those that the file had when it was opened stay
    /// in front as they are, unless it was itself written in that order and with this date.
    pub(crate) fn sort_reproducibly(&mut self, date: i64, key: impl Fn(&[u8]) -> &[u8]) {
        let settled = || self.slots.iter().filter(|slot| slot.is_settled);
        let is_reproducible = settled().all(|slot| slot.entry.modified == date)
            && settled().map(|slot| key(&slot.name)).is_sorted();
        self.slots.reorder(|slots| {
            for slot in slots.iter_mut() {
                slot.is_settled &= !is_reproducible;
            }
            slots.sort_by(|a, b| {
                let [a, b] = [a, b].map(|slot| (!slot.is_settled).then(|| key(&slot.name)));
                a.cmp(&b)
            })
        });
    }
}
