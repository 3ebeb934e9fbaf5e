use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;

use crate::archive::storage::{CHUNK, Span, scratch_file};
use crate::archive::{Content, Entry, Options, Result, payload};
use crate::os;

/// Bytes kept in memory before a [`Spool`] moves to a file.
const SPOOL_MEMORY: usize = 8 << 20;

/// Holds the contents of new entries until they are committed: the first few megabytes in
/// memory, the rest in one unnamed file.
#[derive(Debug, Default)]
pub struct Spool {
    in_memory: usize,
    file: Option<SpoolFile>,
}

#[derive(Debug)]
struct SpoolFile {
    file: Arc<File>,
    len: u64,
    /// After `fork()` both processes would append at the same offset.
    process: u32,
}

impl Spool {
    pub fn keep(&mut self, bytes: &[u8], options: &Options) -> Result<Content> {
        if self.in_memory + bytes.len() <= SPOOL_MEMORY {
            self.in_memory += bytes.len();
            return Ok(Content::from(bytes.to_vec()));
        }
        self.append(&mut &*bytes, options)
    }

    /// Reads `source` to its end.
    pub fn absorb(&mut self, source: &mut dyn Read, options: &Options) -> Result<Content> {
        let mut head = Vec::new();
        if source.take(CHUNK as u64).read_to_end(&mut head)? < CHUNK {
            return self.keep(&head, options);
        }
        self.append(&mut head.chain(source), options)
    }

    /// Reads the files that entries point at, so that later changes on disk do not reach them.
    pub fn capture(
        &mut self,
        entries: &mut [(crate::archive::Bytes, Entry)],
        options: &Options,
    ) -> Result<()> {
        let mut captured = Vec::with_capacity(entries.len());
        let items: Vec<_> = entries
            .iter()
            .map(|(name, entry)| payload::Item::plain(name, entry))
            .collect();
        payload::for_each(&items, options, |_, payload| {
            captured.push(match payload.bytes() {
                Some(bytes) => self.keep(bytes, options)?,
                None => self.append(&mut payload.unpacked()?.reader(), options)?,
            });
            Ok(())
        })?;
        for ((_, entry), content) in entries.iter_mut().zip(captured) {
            entry.content = content;
        }
        Ok(())
    }

    fn append(&mut self, source: &mut dyn Read, options: &Options) -> Result<Content> {
        let process = std::process::id();
        let spool = match self.file.take() {
            Some(spool) if spool.process == process => spool,
            _ => SpoolFile {
                file: Arc::new(scratch_file(options)?),
                len: 0,
                process,
            },
        };
        let spool = self.file.insert(spool);
        let start = spool.len;
        let mut crc = crc32fast::Hasher::new();
        let mut buffer = vec![0; CHUNK / 2];
        loop {
            let count = match source.read(&mut buffer) {
                Ok(0) => break,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            crc.update(&buffer[..count]);
            os::write_all_at(&spool.file, &buffer[..count], spool.len)?;
            spool.len += count as u64;
        }
        let span = Span::of_private_file(spool.file.clone(), spool.len).clamped(start, u64::MAX);
        Ok(Content::plain(span, Some(crc.finalize())))
    }
}
