use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::shared_file::SharedFile;
use super::{Buffer, CHUNK};
use crate::archive::{Error, Result};
use crate::os::{self, FileId};

#[derive(Debug)]
enum Backing {
    Memory(Vec<u8>),
    PrivateFile(Arc<File>),
    SharedFile(Arc<SharedFile>),
}

/// A range of memory or of an open file.
///
/// Files are read by position, so a span stays right after `fork()` and after its path is
/// replaced. They are never mapped: truncating a mapped file would kill the process.
#[derive(Debug, Clone, Default)]
pub struct Span {
    backing: Option<Arc<Backing>>,
    start: u64,
    len: u64,
}

impl From<Vec<u8>> for Span {
    fn from(bytes: Vec<u8>) -> Self {
        Self::whole(bytes.len() as u64, Backing::Memory(bytes))
    }
}

impl Span {
    fn whole(len: u64, backing: Backing) -> Self {
        Self {
            backing: Some(Arc::new(backing)),
            start: 0,
            len,
        }
    }

    /// All of a file that has a name, watched for being overwritten.
    pub(crate) fn of_shared_file(file: Arc<File>, path: &Path, id: FileId) -> Self {
        let shared = SharedFile::new(file, path, id);
        Self::whole(id.size(), Backing::SharedFile(shared))
    }

    /// The start of a file that only we write to.
    pub(crate) fn of_private_file(file: Arc<File>, len: u64) -> Self {
        Self::whole(len, Backing::PrivateFile(file))
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// A part of this span, or `None` if it would reach past the end.
    pub fn slice(&self, offset: u64, len: u64) -> Option<Self> {
        (offset.checked_add(len)? <= self.len).then(|| self.clamped(offset, len))
    }

    /// As much of a part as lies inside this span.
    pub(crate) fn clamped(&self, offset: u64, len: u64) -> Self {
        let offset = offset.min(self.len);
        Self {
            backing: self.backing.clone(),
            start: self.start + offset,
            len: len.min(self.len - offset),
        }
    }

    pub(crate) fn shares_backing_with(&self, other: &Self) -> bool {
        self.backing.as_ref().map(Arc::as_ptr) == other.backing.as_ref().map(Arc::as_ptr)
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.shares_backing_with(other) && (self.start, self.len) == (other.start, other.len)
    }

    /// Fills as much of `buffer` as the span holds from `offset`, and returns how much that was.
    pub fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.len.saturating_sub(offset).min(buffer.len() as u64) as usize;
        let start = self.start + offset.min(self.len);
        match self.backing.as_deref() {
            None => {}
            Some(Backing::Memory(bytes)) => {
                buffer[..count].copy_from_slice(&bytes[start as usize..][..count]);
            }
            Some(Backing::PrivateFile(file)) => {
                os::read_exact_at(file, &mut buffer[..count], start)?
            }
            Some(Backing::SharedFile(file)) => {
                os::read_exact_at(&*file.descriptor()?, &mut buffer[..count], start)?
            }
        }
        Ok(count)
    }

    /// Callers bound the length first.
    pub(crate) fn append_to(&self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let start = bytes.len();
        bytes.resize(start + self.len as usize, 0);
        self.read_at(0, &mut bytes[start..]).map(drop)
    }

    pub(crate) fn to_vec(&self) -> io::Result<Vec<u8>> {
        let mut bytes = vec![0; self.len as usize];
        self.read_at(0, &mut bytes)?;
        Ok(bytes)
    }

    pub(crate) fn for_each_chunk(&self, mut visit: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let mut buffer = Buffer::new(self.len.min(CHUNK as u64) as usize);
        for offset in (0..self.len).step_by(CHUNK) {
            let count = self.read_at(offset, &mut buffer)?;
            visit(&buffer[..count])?;
        }
        Ok(())
    }

    pub fn reader(&self) -> SpanReader {
        SpanReader {
            span: self.clone(),
            position: 0,
        }
    }

    /// Fails if the file was rewritten in place since it was opened. Call it after reading.
    pub fn check_unchanged(&self) -> Result<()> {
        match self.backing.as_deref() {
            Some(Backing::SharedFile(file)) if !file.is_unchanged()? => Err(Error::Overwritten),
            _ => Ok(()),
        }
    }
}

pub struct SpanReader {
    span: Span,
    position: u64,
}

impl Read for SpanReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.span.read_at(self.position, buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl SpanReader {
    pub fn position(&self) -> u64 {
        self.position
    }
}
