//! Compresses one long input on all cores into a single stream. Several streams in a row would
//! be simpler, but PHP's built-in extension reads only the first.

use std::io::{self, Write};

use flate2::{Compress, FlushCompress};

use super::bzip2_splice::{self, Splicer};
use super::{Compression, DEFLATE_LEVEL};
use crate::archive::storage::Output;
use crate::archive::{Error, Result, Span};
use crate::workers;

const DEFLATE_CHUNK: usize = 512 << 10;
const DEFLATE_WINDOW: u64 = 32 << 10;

/// Writes `plain` as raw deflate or as bzip2, and returns its CRC-32.
pub(crate) fn compress_span(
    method: Compression,
    plain: &Span,
    threads: usize,
    out: &mut Output,
) -> Result<u32> {
    let is_bzip2 = match method {
        Compression::Gzip => false,
        Compression::Bzip2 => true,
        _ => return Err(method.cannot_write().into()),
    };
    let chunk_len = if is_bzip2 {
        bzip2_splice::MAX_INPUT
    } else {
        DEFLATE_CHUNK
    };
    let offsets: Vec<u64> = (0..plain.len().max(1)).step_by(chunk_len).collect();
    let mut crc = crc32fast::Hasher::new();
    let mut splicer = Splicer::new();
    workers::ordered(
        threads,
        &offsets,
        |(): &mut (), &offset| {
            let history = if is_bzip2 {
                0
            } else {
                offset.min(DEFLATE_WINDOW)
            };
            let bytes = plain
                .clamped(offset - history, history + chunk_len as u64)
                .to_vec()?;
            let (history, chunk) = bytes.split_at(history as usize);
            let mut crc = crc32fast::Hasher::new();
            crc.update(chunk);
            let is_last = offset + chunk.len() as u64 == plain.len();
            let packed = if is_bzip2 {
                bzip2_block(chunk)
            } else {
                deflate(history, chunk, is_last)
            };
            Ok::<_, Error>((packed?, crc))
        },
        |_, (packed, chunk_crc)| {
            crc.combine(&chunk_crc);
            let packed = if is_bzip2 {
                splicer.push(&packed)?
            } else {
                packed
            };
            Ok(out.write(&packed)?)
        },
    )?;
    if is_bzip2 {
        out.write(&splicer.finish())?;
    }
    Ok(crc.finalize())
}

fn deflate(history: &[u8], chunk: &[u8], is_last: bool) -> io::Result<Vec<u8>> {
    let mut deflater = Compress::new(flate2::Compression::new(DEFLATE_LEVEL), false);
    if !history.is_empty() {
        deflater.set_dictionary(history)?;
    }
    // More than deflate's worst case, so one call finishes the chunk.
    let mut packed = Vec::with_capacity(chunk.len() + chunk.len() / 4 + 1024);
    let flush = if is_last {
        FlushCompress::Finish
    } else {
        FlushCompress::Sync
    };
    deflater.compress_vec(chunk, &mut packed, flush)?;
    if deflater.total_in() != chunk.len() as u64 || packed.len() == packed.capacity() {
        return Err(io::Error::other(
            "deflate stopped before the end of its input",
        ));
    }
    Ok(packed)
}

fn bzip2_block(chunk: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::best());
    encoder.write_all(chunk)?;
    encoder.finish()
}
