//! Reads and processes a plan's files on all cores.

use std::fs::File;
use std::io::Read;
use std::sync::OnceLock;

use pharox_core::os::Status;
use pharox_core::{Content, Entry, EntryTable, Kind, Options, Spool, workers};

use super::pipeline::Pipeline;
use crate::prefixing::Draft;
use crate::{Context, Error, Plan, Result, Source, Step};

const FILES_PER_WAVE: usize = 512;
/// Processed bytes kept in memory. The rest waits in a scratch file.
const MEMORY_BUDGET: u64 = 64 << 20;
/// A larger file that needs no processing stays on disk until it is written.
const MAX_PLAIN_READ: u64 = 1 << 20;

const YEAR_2000: i64 = 946_684_800;
const SECONDS_PER_YEAR: u32 = 365 * 24 * 3600;

/// The entries of a phar in the making.
pub(crate) struct Entries {
    pub table: EntryTable,
    date: Option<i64>,
}

impl Entries {
    pub(super) fn read(plan: &Plan, pipeline: &mut Pipeline, context: &Context) -> Result<Self> {
        let options = &context.options;
        let mut entries = Self {
            table: EntryTable::default(),
            date: plan.date.or(options.fixed_date),
        };
        let files: Vec<_> = plan.files.iter().collect();
        let (mut spool, mut in_memory) = (Spool::default(), 0);
        for wave in files.chunks(FILES_PER_WAVE) {
            // Sizes vary too much to deal the files out in advance: each core takes the next one.
            let jobs: Vec<_> = wave.iter().map(|file| (file, OnceLock::new())).collect();
            workers::for_each(
                options.thread_count(),
                &jobs,
                |(): &mut (), ((name, source), slot)| {
                    load(plan, name, source, options).map(|loaded| drop(slot.set(loaded)))
                },
            )?;
            let mut loaded: Vec<_> = jobs
                .into_iter()
                .filter_map(|((name, source), slot)| Some((&name[..], *source, slot.into_inner()?)))
                .collect();
            if !plan.processor.pipeline.is_empty() {
                pass_through(pipeline, &mut loaded, context)?;
            }
            for (name, _, (mut content, mode, crc)) in loaded {
                if content.declared_crc().is_some() {
                    in_memory += content.size();
                    if in_memory > MEMORY_BUDGET {
                        content = spool.keep(&content.to_vec(name)?, options)?;
                    }
                }
                entries.insert(name, content, mode, crc);
            }
            let (done, total) = (entries.table.len(), files.len());
            context.host.progress(Step::Reading { done, total });
        }
        Ok(entries)
    }

    pub fn put(&mut self, name: &[u8], bytes: Vec<u8>) {
        let content = Content::from(bytes);
        let crc = content.declared_crc().unwrap_or_default();
        self.insert(name, content, 0o644, crc);
    }

    /// With no date given, an entry's date follows from its content. The file's own date would
    /// differ between checkouts, and with one constant date OPcache would never notice a change.
    fn insert(&mut self, name: &[u8], content: Content, mode: u32, crc: u32) {
        let from_content = YEAR_2000 + i64::from(crc % SECONDS_PER_YEAR);
        let date = self.date.unwrap_or(from_content);
        let entry = Entry::new(Kind::File, mode, date, content);
        self.table.insert(name, entry);
    }

    pub fn finish(mut self, plan: &Plan) -> EntryTable {
        for name in &plan.transient {
            self.table.remove(name);
        }
        for (name, bytes) in &plan.generated {
            self.put(name, bytes.clone());
        }
        self.table.sort();
        for entry in self.table.entries_mut() {
            entry.compression = plan.compression;
        }
        self.table
    }
}

/// The content, mode and CRC-32 of one entry.
type Loaded = (Content, u32, u32);

fn pass_through(
    pipeline: &mut Pipeline,
    wave: &mut [(&[u8], &Source, Loaded)],
    context: &Context,
) -> Result<()> {
    let (mut drafts, mut places) = (Vec::new(), Vec::new());
    for (name, source, loaded) in wave.iter_mut().filter(|(_, it, _)| !it.is_verbatim) {
        let (path, bytes) = (&source.path, loaded.0.to_vec(name)?);
        drafts.push(Draft { path, name, bytes });
        places.push(loaded);
    }
    pipeline.apply(&mut drafts, context)?;
    for (draft, (content, _, crc)) in drafts.into_iter().zip(places) {
        *content = Content::from(draft.bytes);
        *crc = content.declared_crc().unwrap_or_default();
    }
    Ok(())
}

fn load(plan: &Plan, name: &[u8], source: &Source, options: &Options) -> Result<Loaded> {
    let cannot_read = || Error::file("read", &source.path);
    let file = File::open(&source.path).map_err(cannot_read())?;
    let metadata = file.metadata().map_err(cannot_read())?;
    // Only the owner's execute bit is kept: the rest depends on the builder's umask.
    let mode = if Status::of(&metadata).mode & 0o100 == 0 {
        0o644
    } else {
        0o755
    };
    let is_plain = source.is_verbatim
        || !(plan.processor.may_change(name) || plan.main.as_deref() == Some(name));
    if is_plain && metadata.len() > MAX_PLAIN_READ {
        let content = Entry::from_disk(&source.path, &metadata, options).content;
        let crc = content.stream(name, |_| Ok(()))?;
        return Ok((content, mode, crc));
    }
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(metadata.len() as usize + 1)
        .map_err(|error| cannot_read()(error.into()))?;
    // `take` hides the file, which spares `read_to_end` its own stat and seek.
    file.take(u64::MAX)
        .read_to_end(&mut bytes)
        .map_err(cannot_read())?;
    if !is_plain {
        bytes = plan.process_entry(name, bytes);
    }
    let content = Content::from(bytes);
    let crc = content.declared_crc().unwrap_or_default();
    Ok((content, mode, crc))
}
