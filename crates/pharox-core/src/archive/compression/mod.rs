//! Deflate and bzip2, for entries and for whole files.

mod bzip2_splice;
mod chunked;
pub(crate) mod whole;

use std::fmt;
use std::io::{self, BufReader, Read, Write};

pub(crate) use chunked::compress_span;

use crate::archive::storage::{CHUNK, SpanReader};

const DEFLATE_LEVEL: u32 = 6;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Compression {
    #[default]
    None,
    /// Raw deflate for an entry, gzip for a whole file.
    Gzip,
    Bzip2,
}

impl fmt::Display for Compression {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::None => "none",
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
        })
    }
}

impl Compression {
    /// Streams an entry's bytes.
    pub(crate) fn decoder(self, stored: SpanReader) -> Box<dyn Read> {
        let buffered = |stored| BufReader::with_capacity(CHUNK, stored);
        match self {
            Self::None => Box::new(stored),
            Self::Gzip => Box::new(flate2::bufread::DeflateDecoder::new(buffered(stored))),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(buffered(stored))),
        }
    }
}

/// Compresses and decompresses entries that fit in memory, reusing its tables between them.
#[derive(Default)]
pub(crate) struct Codec {
    deflater: Option<libdeflater::Compressor>,
    inflater: Option<flate2::Decompress>,
}

impl Codec {
    /// Appends `plain`, compressed, to `out`.
    pub fn compress(
        &mut self,
        method: Compression,
        plain: &[u8],
        out: &mut Vec<u8>,
    ) -> io::Result<()> {
        match method {
            Compression::None => out.extend_from_slice(plain),
            Compression::Gzip => {
                // libdeflate's default level is `DEFLATE_LEVEL` too.
                let deflater = self.deflater.get_or_insert_with(Default::default);
                let start = out.len();
                out.resize(start + deflater.deflate_compress_bound(plain.len()), 0);
                let len = deflater.deflate_compress(plain, &mut out[start..]);
                out.truncate(start + len.map_err(io::Error::other)?);
            }
            Compression::Bzip2 => {
                // The block size sets the memory both sides allocate, so fit it to the input.
                let level = (plain.len() / 80_000 + 1).min(9) as u32;
                let mut encoder = bzip2::write::BzEncoder::new(out, bzip2::Compression::new(level));
                encoder.write_all(plain)?;
                encoder.finish()?;
            }
        }
        Ok(())
    }

    /// Appends at most `limit` decompressed bytes to `out`.
    pub fn decompress(
        &mut self,
        method: Compression,
        stored: &[u8],
        limit: usize,
        out: &mut Vec<u8>,
    ) -> io::Result<()> {
        match method {
            Compression::None => out.extend_from_slice(stored),
            Compression::Gzip => {
                let inflater = self
                    .inflater
                    .get_or_insert_with(|| flate2::Decompress::new(false));
                inflater.reset(false);
                let start = out.len();
                out.resize(start + limit, 0);
                inflater.decompress(stored, &mut out[start..], flate2::FlushDecompress::Finish)?;
                out.truncate(start + inflater.total_out() as usize);
            }
            Compression::Bzip2 => {
                bzip2::bufread::MultiBzDecoder::new(stored)
                    .take(limit as u64)
                    .read_to_end(out)?;
            }
        }
        Ok(())
    }
}
