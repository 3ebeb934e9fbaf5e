//! Open entries.

use std::cell::RefCell;
use std::io::SeekFrom;
use std::rc::Rc;

use pharox_core::{Error, Span};
use pharox_zend::{Stat, Stream};

use crate::registry::{Draft, Lease};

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

    fn write(&mut self, _: &[u8]) -> Result<usize, String> {
        Err("phar error: the stream is not open for writing".into())
    }

    fn truncate(&mut self, _: u64) -> Result<(), String> {
        self.write(b"").map(drop)
    }
}

pub(super) struct Writer(pub Rc<RefCell<Draft>>);

impl Writer {
    fn attempt<T, E: Into<Error>>(
        &self,
        operation: impl FnOnce(&mut Draft) -> Result<T, E>,
    ) -> Result<T, String> {
        let mut draft = self.0.borrow_mut();
        operation(&mut draft).map_err(|error| draft.handle().describe(&error.into()))
    }
}

impl Stream for Writer {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, String> {
        self.attempt(|draft| draft.read(buffer))
    }

    fn is_at_end(&mut self) -> bool {
        let position = self.seek(SeekFrom::Current(0));
        position.is_none_or(|position| position >= self.0.borrow().len())
    }

    fn seek(&mut self, to: SeekFrom) -> Option<u64> {
        self.0.borrow_mut().seek(to).ok()
    }

    fn stat(&mut self) -> Stat {
        let draft = self.0.borrow();
        Stat {
            size: draft.len(),
            ..draft.handle().stat_of(draft.name(), draft.template())
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<usize, String> {
        self.attempt(|draft| draft.write(bytes).map(|()| bytes.len()))
    }

    fn truncate(&mut self, len: u64) -> Result<(), String> {
        self.attempt(|draft| draft.truncate(len))
    }

    fn flush(&mut self) -> Result<(), String> {
        self.attempt(Draft::store)
    }
}
