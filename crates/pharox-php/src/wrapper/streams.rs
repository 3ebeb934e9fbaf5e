//! Open entries.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use pharox_core::{Entry, Error, Options, Span};
use tempfile::SpooledTempFile;

use super::stat;
use crate::registry::{Access, Handle, Lease};
use crate::settings;
use crate::zend::{Stat, Stream};

/// What a stream that is being written holds in memory before it moves to a scratch file.
const WRITE_MEMORY: usize = 1 << 20;

pub(super) struct Reader {
    lease: Lease,
    bytes: Span,
    position: u64,
    stat: Stat,
}

impl Reader {
    pub fn new(lease: Lease, bytes: Span, stat: Stat) -> Self {
        Self {
            lease,
            bytes,
            position: 0,
            stat,
        }
    }
}

impl Stream for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, String> {
        let count = self.bytes.read_at(self.position, buffer);
        let count = self
            .bytes
            .check_unchanged()
            .and_then(|()| Ok(count?))
            .map_err(|error| self.lease.describe(&error))?;
        self.position += count as u64;
        Ok(count)
    }

    fn is_at_end(&mut self) -> bool {
        self.position >= self.bytes.len()
    }

    fn seek(&mut self, to: SeekFrom) -> Option<u64> {
        let target = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(by) => self.position.checked_add_signed(by),
            SeekFrom::End(by) => self.bytes.len().checked_add_signed(by),
        };
        self.position = target.filter(|&target| target <= self.bytes.len())?;
        Some(self.position)
    }

    fn stat(&mut self) -> Stat {
        self.stat
    }
}

/// Collects an entry's new bytes, and puts them in the archive when flushed or closed.
pub(super) struct Writer {
    lease: Lease,
    name: Vec<u8>,
    /// The entry to store, but for its content.
    template: Entry,
    bytes: SpooledTempFile,
    len: u64,
    is_changed: bool,
    /// A failed write leaves a gap, so nothing is stored after it.
    is_spoiled: bool,
    /// A forked child inherits the stream, and must not store it a second time as it exits.
    process: u32,
    options: Options,
}

impl Writer {
    pub fn new(
        handle: &Rc<Handle>,
        name: Vec<u8>,
        template: Entry,
        start: Option<Span>,
        is_changed: bool,
    ) -> Result<Self, Error> {
        let options = settings::options();
        let mut bytes = SpooledTempFile::new_in(WRITE_MEMORY, options.temp_dir());
        let len = io::copy(&mut start.unwrap_or_default().reader(), &mut bytes)?;
        bytes.rewind()?;
        let lease = Lease::for_stream(handle, &name, Access::Write);
        Ok(Self {
            lease,
            name,
            template,
            bytes,
            len,
            is_changed,
            is_spoiled: false,
            process: std::process::id(),
            options,
        })
    }

    fn edit<T>(
        &mut self,
        edit: impl FnOnce(&mut SpooledTempFile) -> io::Result<T>,
    ) -> Result<T, String> {
        (self.is_changed, self.process) = (true, std::process::id());
        edit(&mut self.bytes).map_err(|error| {
            self.is_spoiled = true;
            self.lease.describe(&error.into())
        })
    }

    fn store(&mut self) -> Result<(), Error> {
        let position = self.bytes.stream_position()?;
        self.bytes.rewind()?;
        let content = self.lease.absorb(&mut self.bytes, &self.options);
        self.bytes.seek(SeekFrom::Start(position))?;
        let entry = Entry {
            content: content?,
            modified: self.options.now(),
            ..self.template.clone()
        };
        self.lease.catch_up()?;
        self.lease
            .change(|archive| archive.entries.insert(&*self.name, entry))
    }
}

impl Stream for Writer {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, String> {
        self.bytes
            .read(buffer)
            .map_err(|error| self.lease.describe(&error.into()))
    }

    fn is_at_end(&mut self) -> bool {
        !self
            .bytes
            .stream_position()
            .is_ok_and(|position| position < self.len)
    }

    fn seek(&mut self, to: SeekFrom) -> Option<u64> {
        self.bytes.seek(to).ok()
    }

    fn stat(&mut self) -> Stat {
        Stat {
            size: self.len,
            ..stat::of_entry(&self.lease, &self.name, &self.template)
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<usize, String> {
        let end = self.edit(|file| file.write_all(bytes).and_then(|()| file.stream_position()))?;
        self.len = self.len.max(end);
        Ok(bytes.len())
    }

    fn truncate(&mut self, len: u64) -> Result<(), String> {
        self.edit(|file| file.set_len(len))?;
        self.len = len;
        Ok(())
    }

    fn flush(&mut self) -> Result<(), String> {
        if !std::mem::take(&mut self.is_changed)
            || self.is_spoiled
            || self.process != std::process::id()
        {
            return Ok(());
        }
        self.store().map_err(|error| self.lease.describe(&error))
    }
}
