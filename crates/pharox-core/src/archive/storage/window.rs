use std::io;

use super::Span;

const WINDOW: u64 = 4096;

/// Reads small records from a span, sparing system calls when they lie close together.
pub(crate) struct Window {
    span: Span,
    start: u64,
    bytes: Vec<u8>,
}

impl Window {
    pub fn new(span: &Span) -> Self {
        Self {
            span: span.clone(),
            start: 0,
            bytes: Vec::new(),
        }
    }

    /// `None` if the span ends first. Callers bound `len`.
    pub fn get(&mut self, offset: u64, len: usize) -> io::Result<Option<&[u8]>> {
        let end = offset.saturating_add(len as u64);
        if end > self.span.len() {
            return Ok(None);
        }
        if offset < self.start || end > self.start + self.bytes.len() as u64 {
            self.start = offset;
            self.bytes.clear();
            self.span
                .clamped(offset, WINDOW.max(len as u64))
                .append_to(&mut self.bytes)?;
        }
        Ok(Some(&self.bytes[(offset - self.start) as usize..][..len]))
    }
}
