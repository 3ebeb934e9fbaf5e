use std::fs::File;
use std::sync::Arc;

use super::Span;
use crate::archive::{Error, Options, Result};
use crate::os;

/// Bytes kept in memory before a [`Scratch`] moves to a file.
const SCRATCH_MEMORY: u64 = 2 << 20;

pub(crate) fn scratch_file(options: &Options) -> Result<File> {
    let directory = options.temp_dir();
    tempfile::tempfile_in(&directory).map_err(Error::file("create a scratch file in", &directory))
}

/// One run of bytes of unknown length: in memory while small, then in an unnamed file.
pub(crate) struct Scratch<'a> {
    options: &'a Options,
    memory: Vec<u8>,
    /// With a span that reaches past any end that it may come to have.
    file: Option<(Arc<File>, Span)>,
    len: u64,
}

impl<'a> Scratch<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            memory: Vec::new(),
            file: None,
            len: 0,
        }
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    pub fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.make_room(bytes.len() as u64)?;
        match &self.file {
            None => self.memory.extend_from_slice(bytes),
            Some(_) if crate::archive::content::is_zero(bytes) => {}
            Some((file, _)) => os::write_all_at(file, bytes, self.len)?,
        }
        self.len += bytes.len() as u64;
        Ok(())
    }

    /// Appends zeros that take no room on disk.
    pub fn append_hole(&mut self, len: u64) -> Result<()> {
        self.make_room(len)?;
        self.len += len;
        if self.file.is_none() {
            self.memory.resize(self.len as usize, 0);
        }
        Ok(())
    }

    fn make_room(&mut self, len: u64) -> Result<()> {
        if self.file.is_none() && self.len + len > SCRATCH_MEMORY {
            let file = Arc::new(scratch_file(self.options)?);
            os::write_all_at(&file, &std::mem::take(&mut self.memory), 0)?;
            self.file = Some((file.clone(), Span::of_private_file(file, u64::MAX)));
        }
        Ok(())
    }

    pub fn is_in_memory(&self) -> bool {
        self.file.is_none()
    }

    /// What it holds now. More may be appended while that is read.
    pub fn so_far(&self) -> Result<Span> {
        let Some((file, endless)) = &self.file else {
            return Ok(self.memory.clone().into());
        };
        // Zeros at the end were not written.
        if file.metadata()?.len() < self.len {
            file.set_len(self.len)?;
        }
        Ok(endless.clamped(0, self.len))
    }

    pub fn finish(self) -> Result<Span> {
        match self.file {
            None => Ok(self.memory.into()),
            Some(_) => self.so_far(),
        }
    }
}
