//! The one door through which readers add entries, and where the limits are held to.

use std::ops::Range;

use crate::archive::{Bytes, Entry, EntryTable, Error, Kind, Limit, Limits, Result, name};

/// Roughly what an entry takes in memory besides its name.
const ENTRY_BYTES: u64 = 256;
const MEMORY_STEP: u64 = 4 << 20;

pub(super) struct Intake {
    pub entries: EntryTable,
    /// Names that lie in it are not copied.
    manifest: Bytes,
    limits: Limits,
    name_bytes: u64,
    steps_checked: u64,
}

impl Intake {
    pub fn new(limits: Limits) -> Self {
        Self {
            entries: EntryTable::default(),
            manifest: Bytes::default(),
            limits,
            name_bytes: 0,
            steps_checked: 0,
        }
    }

    /// For a format that lists this many entries in one block.
    pub fn of_manifest(manifest: Bytes, count: usize, limits: Limits) -> Result<Self> {
        let mut intake = Self {
            manifest,
            ..Self::new(limits)
        };
        intake.entries.reserve(count)?;
        Ok(intake)
    }

    /// The name is normalized, so it cannot lead outside. `records` is where the file describes
    /// the entry, if a writer can use that again.
    pub fn admit(
        &mut self,
        raw_name: &[u8],
        entry: Entry,
        records: Option<Range<u64>>,
    ) -> Result<()> {
        Limits::check_name(raw_name)?;
        let target: &[u8] = match &entry.kind {
            Kind::Symlink(target) | Kind::HardLink(target) => target,
            _ => b"",
        };
        // Anything in C would see a shorter name than the one that was checked.
        if memchr::memchr(0, raw_name).is_some() || target.contains(&0) {
            return Err(Error::Unsupported("a name with a NUL byte"));
        }
        self.name_bytes += (raw_name.len() + target.len() + entry.content.map_bytes()) as u64;
        if self.name_bytes > self.limits.max_name_bytes {
            return Err(Limit::NameBytes(self.limits.max_name_bytes).into());
        }
        self.check_memory()?;
        let name = name::normalize(raw_name.strip_suffix(b"/").unwrap_or(raw_name));
        if !name.is_empty() {
            let name = self.manifest.share(&name);
            self.entries.insert_stored(name, entry, records);
        }
        Ok(self.limits.check_entries(self.entries.len() as u64)?)
    }

    /// An allocation that fails would end the process, so ask ahead for the next few megabytes,
    /// and for the list to double.
    fn check_memory(&mut self) -> Result<(), Limit> {
        let list = self.entries.len() as u64 * ENTRY_BYTES;
        let steps = (list + self.name_bytes) / MEMORY_STEP;
        if steps > self.steps_checked {
            self.steps_checked = steps;
            let mut probe = Vec::<u8>::new();
            let room = probe.try_reserve_exact((list + 4 * MEMORY_STEP) as usize);
            std::hint::black_box(probe);
            room.map_err(|_| Limit::Memory)?;
        }
        Ok(())
    }
}
