use std::fs::File;
use std::io;
use std::sync::Arc;

use super::{CHUNK, Span};
use crate::os;

/// A buffered writer that can go back to fill in headers, and read what it wrote.
pub(crate) struct Output {
    file: Arc<File>,
    buffer: Vec<u8>,
    flushed: u64,
}

impl Output {
    pub fn new(file: Arc<File>) -> Self {
        Self {
            file,
            buffer: Vec::new(),
            flushed: 0,
        }
    }

    pub fn position(&self) -> u64 {
        self.flushed + self.buffer.len() as u64
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() >= CHUNK {
            self.flush()?;
            os::write_all_at(&self.file, bytes, self.flushed)?;
            self.flushed += bytes.len() as u64;
            return Ok(());
        }
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() >= CHUNK {
            self.flush()?;
        }
        Ok(())
    }

    pub fn copy(&mut self, bytes: &Span) -> crate::archive::Result<()> {
        bytes.for_each_chunk(|chunk| Ok(self.write(chunk)?))
    }

    /// Overwrites bytes that one earlier `write` wrote.
    pub fn patch(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        match offset.checked_sub(self.flushed) {
            Some(at) => self.buffer[at as usize..][..bytes.len()].copy_from_slice(bytes),
            None => os::write_all_at(&self.file, bytes, offset)?,
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        os::write_all_at(&self.file, &self.buffer, self.flushed)?;
        self.flushed += self.buffer.len() as u64;
        self.buffer.clear();
        Ok(())
    }

    /// Everything written so far.
    pub fn written(&mut self) -> io::Result<Span> {
        self.flush()?;
        Ok(Span::of_private_file(self.file.clone(), self.flushed))
    }
}
