//! One entry on its way into an archive.

use crate::archive::compression::compress_span;
use crate::archive::storage::Output;
use crate::archive::{Bytes, Compression, Content, Entry, Options, Result, Span};

/// An entry to write, and how its bytes are to be stored.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub name: &'a Bytes,
    pub entry: &'a Entry,
    pub content: &'a Content,
    pub encoding: Compression,
}

impl<'a> Item<'a> {
    pub fn plain(name: &'a Bytes, entry: &'a Entry) -> Self {
        Self {
            name,
            entry,
            content: &entry.content,
            encoding: Compression::None,
        }
    }

    /// Stored with the entry's own compression.
    pub fn compressed(name: &'a Bytes, entry: &'a Entry) -> Self {
        let encoding = if entry.is_file() {
            entry.compression
        } else {
            Compression::None
        };
        Self {
            encoding,
            ..Self::plain(name, entry)
        }
    }

    /// The stored bytes and their CRC-32, if they are already compressed the right way.
    pub(super) fn reusable(&self) -> Option<(&'a Span, u32)> {
        let fits = self.encoding != Compression::None && self.content.encoding() == self.encoding;
        self.content
            .span()
            .zip(self.content.declared_crc())
            .filter(|_| fits)
    }
}

/// What a header says about the bytes that were written for an entry.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sizes {
    pub stored: u64,
    pub plain: u64,
    pub crc: u32,
}

pub(super) enum Body<'a> {
    Ready {
        bytes: &'a [u8],
        crc: u32,
    },
    /// Too large for memory: streamed when its turn comes.
    Large(Content),
}

pub(crate) struct Payload<'a> {
    pub(super) item: &'a Item<'a>,
    pub(super) options: &'a Options,
    pub(super) size: u64,
    pub(super) body: Body<'a>,
}

impl Payload<'_> {
    /// The uncompressed size.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn bytes(&self) -> Option<&[u8]> {
        match self.body {
            Body::Ready { bytes, .. } => Some(bytes),
            Body::Large(_) => None,
        }
    }

    pub fn unpacked(&self) -> Result<Span> {
        match &self.body {
            Body::Large(content) => content.unpack(self.item.name, self.options),
            Body::Ready { .. } => self.item.content.unpack(self.item.name, self.options),
        }
    }

    pub fn write(&self, out: &mut Output) -> Result<Sizes> {
        let (offset, encoding) = (out.position(), self.item.encoding);
        let crc = match (&self.body, self.item.reusable()) {
            (Body::Ready { bytes, crc }, _) => out.write(bytes).map(|()| *crc)?,
            (_, Some((span, crc))) => out.copy(span).map(|()| crc)?,
            (Body::Large(content), None) if encoding == Compression::None => {
                content.stream(self.item.name, |bytes| Ok(out.write(bytes)?))?
            }
            _ => compress_span(
                encoding,
                &self.unpacked()?,
                self.options.thread_count(),
                out,
            )?,
        };
        Ok(Sizes {
            stored: out.position() - offset,
            plain: self.size,
            crc,
        })
    }
}
