//! Compression of entries and of whole files.

mod bzip2_splice;
mod chunked;
mod input;
mod relay;
pub(crate) mod whole;
mod xz;
mod zstandard;

use std::fmt;
use std::io::{self, BufRead, BufReader, Read, Write};

use libdeflater::{CompressionLvl, Compressor};

pub(crate) use chunked::compress_span;

use crate::archive::storage::{CHUNK, SpanReader};

/// On source code, libdeflate and zlib-rs pack as well at this level as zlib does at its default of 6.
const DEFLATE_LEVEL: u32 = 5;

/// zlib-rs leaves its fast loop once there is no room for the longest match and a vector more.
const INFLATE_SLACK: usize = 400;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Compression {
    #[default]
    None,
    /// Raw deflate for an entry, gzip for a whole file.
    Gzip,
    Bzip2,
    Zstd,
    Xz,
    /// Only for an entry of a zip, and never written.
    Deflate64,
}

impl fmt::Display for Compression {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::None => "none",
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Deflate64 => "deflate64",
        })
    }
}

impl Compression {
    /// Whether PHP's built-in extension reads it. An executable archive has no other kind.
    pub fn is_portable(self) -> bool {
        matches!(self, Self::None | Self::Gzip | Self::Bzip2)
    }

    /// Streams an entry's bytes.
    pub(crate) fn decoder(self, stored: SpanReader) -> Box<dyn Read> {
        match self {
            Self::None => Box::new(stored),
            _ => self.decoder_of(BufReader::with_capacity(CHUNK, stored)),
        }
    }

    fn decoder_of<'a>(self, stored: impl BufRead + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::None => Box::new(stored),
            Self::Gzip => Box::new(flate2::bufread::DeflateDecoder::new(stored)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(stored)),
            Self::Zstd => Box::new(zstandard::Decoder::new(Box::new(stored))),
            Self::Xz => Box::new(xz::Decoder::new(Box::new(stored))),
            Self::Deflate64 => Box::new(deflate64::Deflate64Decoder::with_buffer(stored)),
        }
    }

    fn cannot_write(self) -> io::Error {
        io::Error::other(format!("{self} cannot be written here"))
    }
}

/// Compresses and decompresses entries that fit in memory, reusing its tables between them.
#[derive(Default)]
pub(crate) struct Codec {
    deflater: Option<Compressor>,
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
                let deflater = self.deflater.get_or_insert_with(|| {
                    Compressor::new(CompressionLvl::new(DEFLATE_LEVEL as i32).unwrap_or_default())
                });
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
            _ => return Err(method.cannot_write()),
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
                out.reserve(limit + INFLATE_SLACK);
                inflater.decompress_vec(stored, out, flate2::FlushDecompress::Finish)?;
                out.truncate(start + limit);
            }
            _ => {
                let decoder = method.decoder_of(stored);
                decoder.take(limit as u64).read_to_end(out)?;
            }
        }
        Ok(())
    }
}
