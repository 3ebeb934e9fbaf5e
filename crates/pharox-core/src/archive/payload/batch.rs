//! What a worker thread makes of a run of entries.

use std::ops::Range;

use super::item::{Body, Item, Payload};
use crate::archive::compression::Codec;
use crate::archive::{Compression, Options, Result};

pub(super) struct Prepared {
    pub range: Range<usize>,
    pub size: u64,
    pub crc: u32,
}

/// The small ones of `items` lie back to back in `bytes`.
pub(super) struct Batch<'a> {
    pub items: &'a [Item<'a>],
    pub bytes: Vec<u8>,
    pub prepared: Vec<Option<Prepared>>,
}

impl Batch<'_> {
    pub fn payloads<'a>(
        &'a self,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<Payload<'a>>> {
        let pairs = self.items.iter().zip(&self.prepared);
        pairs.map(move |(item, prepared)| {
            let (size, body) = match *prepared {
                Some(Prepared {
                    ref range,
                    size,
                    crc,
                }) => {
                    let bytes = &self.bytes[range.clone()];
                    (size, Body::Ready { bytes, crc })
                }
                None => {
                    let content = item.content.pinned()?;
                    (content.size(), Body::Large(content))
                }
            };
            Ok(Payload {
                item,
                options,
                size,
                body,
            })
        })
    }
}

#[derive(Default)]
pub(super) struct Worker {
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

    pub fn prepare_batch<'a>(&mut self, items: &'a [Item<'a>]) -> Result<Batch<'a>> {
        let small = items.iter().filter(|item| item.content.is_small());
        let mut bytes =
            Vec::with_capacity(small.map(|item| item.content.size() as usize + 1).sum());
        let prepared = items.iter().map(|item| {
            item.content
                .is_small()
                .then(|| self.prepare(item, &mut bytes))
                .transpose()
        });
        let prepared = prepared.collect::<Result<_>>()?;
        Ok(Batch {
            items,
            bytes,
            prepared,
        })
    }
}
