//! Unpacks the blocks of a stream side by side, each to the place that the index gives it.

use std::fs::File;
use std::io::{BufReader, Read};
use std::sync::Arc;

use super::Decoder;
use super::records::{self, EDGE_LEN, Flags, Sizes};
use crate::archive::content::is_zero;
use crate::archive::storage::{CHUNK, scratch_file};
use crate::archive::{Limits, Options, Span};
use crate::{os, workers};

const MAX_TRAILER: u64 = 1 << 20;
/// For the dictionaries of all threads together. None outgrows its block.
const MEMORY: u64 = 2 * Limits::MAX_WINDOW;

struct Block {
    stored: Span,
    sizes: Sizes,
    offset: u64,
}

/// `None` unless `packed` is one sound stream of several blocks. Reading it from its start then
/// takes care of the rest, and finds the words for a fault.
pub(in crate::archive::compression) fn unpack_in_parallel(
    packed: &Span,
    options: &Options,
) -> Option<Span> {
    let (flags, blocks, len) = list(packed)?;
    options.limits.check_ratio(len, packed.len()).ok()?;
    let largest = blocks.iter().map(|block| block.sizes.plain).max()?;
    let affordable = MEMORY / largest.clamp(1, Limits::MAX_WINDOW);
    let threads = options.thread_count().min(affordable as usize);
    if threads.min(blocks.len()) < 2 {
        return None;
    }
    let file = scratch_file(options).ok()?;
    workers::for_each(threads, &blocks, |(): &mut (), block| {
        unpack(flags, block, &file).ok_or(())
    })
    .ok()?;
    file.set_len(len).ok()?;
    Some(Span::of_private_file(Arc::new(file), len))
}

/// Also returns the length of all blocks, unpacked.
fn list(packed: &Span) -> Option<(Flags, Vec<Block>, u64)> {
    let last = |len: u64| {
        packed
            .slice(packed.len().checked_sub(len)?, len)?
            .to_vec()
            .ok()
    };
    let (flags, trailer_len) = records::parse_footer(&last(EDGE_LEN)?)?;
    if trailer_len > MAX_TRAILER
        || packed.slice(0, EDGE_LEN)?.to_vec().ok()? != records::header(flags)
    {
        return None;
    }
    let (mut blocks, mut start, mut offset) = (Vec::new(), EDGE_LEN, 0u64);
    for sizes in records::parse_trailer(flags, &last(trailer_len)?)? {
        let stored = packed.slice(start, sizes.unpadded.next_multiple_of(4))?;
        start += stored.len();
        blocks.push(Block {
            stored,
            sizes,
            offset,
        });
        offset = offset.checked_add(sizes.plain)?;
    }
    (start + trailer_len == packed.len()).then_some((flags, blocks, offset))
}

/// Gives the decoder a stream that has only this block.
fn unpack(flags: Flags, block: &Block, file: &File) -> Option<()> {
    let (header, trailer) = (
        records::header(flags),
        records::trailer(flags, &[block.sizes]),
    );
    let stream = header.chain(block.stored.reader()).chain(&*trailer);
    let mut decoder = Decoder::new(Box::new(BufReader::with_capacity(CHUNK, stream)));
    let (mut buffer, mut done) = (vec![0; CHUNK], 0);
    loop {
        let count = decoder.read(&mut buffer).ok()?;
        if count == 0 || done + count as u64 > block.sizes.plain {
            return (count == 0 && done == block.sizes.plain).then_some(());
        }
        if !is_zero(&buffer[..count]) {
            os::write_all_at(file, &buffer[..count], block.offset + done).ok()?;
        }
        done += count as u64;
    }
}
