//! The four ways GNU tar describes a file with holes.

use tar::{GnuExtSparseHeader, GnuHeader, GnuSparseHeader};

use super::{BLOCK, TarFault, padding, pax};
use crate::archive::content::Extent;
use crate::archive::storage::Window;
use crate::archive::{Content, Result, Span};

/// Bounds the memory of one map: offsets and lengths of two million extents.
const MAX_NUMBERS: usize = 4 << 20;

/// The old GNU form: the map starts in the header and goes on in blocks at `offset`.
pub(super) fn map_in_headers(
    header: &GnuHeader,
    window: &mut Window,
    offset: &mut u64,
) -> Result<Vec<u64>> {
    let mut map = Vec::new();
    let mut add = |slots: &[GnuSparseHeader]| {
        for slot in slots.iter().filter(|slot| !slot.is_empty()) {
            let pair = slot
                .offset()
                .ok()
                .zip(slot.length().ok())
                .filter(|_| map.len() < MAX_NUMBERS);
            map.extend(<[u64; 2]>::from(pair.ok_or(TarFault::EntrySize)?));
        }
        Ok::<_, TarFault>(())
    };
    add(&header.sparse)?;
    let mut goes_on = header.is_extended();
    while goes_on {
        let mut block = GnuExtSparseHeader::new();
        block
            .as_mut_bytes()
            .copy_from_slice(window.get(*offset, BLOCK)?.ok_or(TarFault::Truncated)?);
        *offset += BLOCK as u64;
        add(block.sparse())?;
        goes_on = block.is_extended();
    }
    Ok(map)
}

/// Pax 1.0: lines of decimal numbers, the count first, padded to a block. Also returns the rest.
pub(super) fn map_in_data(data: &Span) -> Option<(Vec<u64>, Span)> {
    let mut window = Window::new(data);
    let mut offset = 0;
    let mut line = || {
        let bytes = window
            .get(offset, (data.len() - offset).min(21) as usize)
            .ok()??;
        let end = memchr::memchr(b'\n', bytes)?;
        offset += end as u64 + 1;
        pax::number::<u64>(&bytes[..end])
    };
    let count = line()?
        .checked_mul(2)
        .filter(|&count| count <= MAX_NUMBERS as u64)?;
    let map = (0..count).map(|_| line()).collect::<Option<_>>()?;
    Some((map, data.clamped(offset + padding(offset), u64::MAX)))
}

/// `None` unless the extents are in order, inside the file, and add up to the data.
pub(super) fn content(map: &[u64], data: Span, size: u64) -> Option<Content> {
    let (pairs, []) = map.as_chunks() else {
        return None;
    };
    let (mut end, mut stored) = (0, 0);
    let mut extents = Vec::with_capacity(pairs.len());
    for &[offset, len] in pairs {
        end = offset
            .checked_add(len)
            .filter(|&next| offset >= end && next <= size)?;
        stored += len;
        extents.push(Extent { offset, len });
    }
    (stored == data.len() && i64::try_from(size).is_ok())
        .then(|| Content::sparse(data, extents, size))
}
