//! Turns entries into the bytes an archive stores: read, checked and compressed on all cores,
//! then handed to a format's writer in order.

use std::ops::Range;

use crate::archive::compression::{Codec, compress_span};
use crate::archive::storage::Output;
use crate::archive::{Bytes, Compression, Content, Entry, Options, Result, Span};
use crate::workers;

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
    fn reusable(&self) -> Option<(&'a Span, u32)> {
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

enum Body<'a> {
    Ready {
        bytes: &'a [u8],
        crc: u32,
    },
    /// Too large for memory: streamed when its turn comes.
    Large(Content),
}

pub(crate) struct Payload<'a> {
    item: &'a Item<'a>,
    options: &'a Options,
    size: u64,
    body: Body<'a>,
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

struct Prepared {
    range: Range<usize>,
    size: u64,
    crc: u32,
}

#[derive(Default)]
struct Worker {
    codec: Codec,
    plain: Vec<u8>,
}

impl Worker {
    fn prepare(&mut self, item: &Item, bytes: &mut Vec<u8>) -> Result<Prepared> {
        let start = bytes.len();
        let (size, crc) = if let Some((span, crc)) = item.reusable() {
            span.append_to(bytes)?;
            (item.content.size(), crc)
        } else if item.encoding == Compression::None {
            let crc = item.content.append_to(item.name, &mut self.codec, bytes)?;
            ((bytes.len() - start) as u64, crc)
        } else {
            self.plain.clear();
            let crc = item
                .content
                .append_to(item.name, &mut self.codec, &mut self.plain)?;
            self.codec.compress(item.encoding, &self.plain, bytes)?;
            (self.plain.len() as u64, crc)
        };
        Ok(Prepared {
            range: start..bytes.len(),
            size,
            crc,
        })
    }

    fn prepare_batch(&mut self, batch: &[Item]) -> Result<(Vec<u8>, Vec<Option<Prepared>>)> {
        let small = batch.iter().filter(|item| item.content.is_small());
        let mut bytes =
            Vec::with_capacity(small.map(|item| item.content.size() as usize + 1).sum());
        let prepared = batch.iter().map(|item| {
            item.content
                .is_small()
                .then(|| self.prepare(item, &mut bytes))
                .transpose()
        });
        let prepared = prepared.collect::<Result<_>>()?;
        Ok((bytes, prepared))
    }
}

/// Calls `write` with each item's payload, in order.
pub(crate) fn for_each(
    items: &[Item],
    options: &Options,
    mut write: impl FnMut(&Item, Payload) -> Result<()>,
) -> Result<()> {
    workers::ordered(
        options.thread_count(),
        &workers::batches(items, |item| item.content.size()),
        |worker: &mut Worker, batch| worker.prepare_batch(batch),
        |batch, (bytes, prepared)| {
            for (item, prepared) in batch.iter().zip(prepared) {
                let (size, body) = match prepared {
                    Some(Prepared { range, size, crc }) => (
                        size,
                        Body::Ready {
                            bytes: &bytes[range],
                            crc,
                        },
                    ),
                    None => {
                        let content = item.content.pinned()?;
                        (content.size(), Body::Large(content))
                    }
                };
                write(
                    item,
                    Payload {
                        item,
                        options,
                        size,
                        body,
                    },
                )?;
            }
            Ok(())
        },
    )?;
    check_sources_unchanged(items)
}

/// Bytes copied as stored were not checked, so their files must not have changed meanwhile.
fn check_sources_unchanged(items: &[Item]) -> Result<()> {
    let unchecked = items
        .iter()
        .filter(|item| item.reusable().is_some() || item.content.declared_crc().is_none());
    let mut spans: Vec<&Span> = unchecked.filter_map(|item| item.content.span()).collect();
    spans.dedup_by(|a, b| a.shares_backing_with(b));
    spans.into_iter().try_for_each(Span::check_unchanged)
}
