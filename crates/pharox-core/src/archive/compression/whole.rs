//! Archives compressed as a whole: `.tar.gz`, `.phar.bz2` and the like.

use std::io::{BufReader, Read};

use super::{Compression, compress_span};
use crate::archive::storage::{CHUNK, Output, Scratch};
use crate::archive::{Error, Options, Result, Span};

/// Deflate, no name, no date, made on Unix.
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3];

const UNSUPPORTED: [(&[u8], &str); 8] = [
    (b"\xfd7zXZ\0", "xz compression"),
    (b"\x28\xb5\x2f\xfd", "zstd compression"),
    (b"\x04\x22\x4d\x18", "lz4 compression"),
    (b"LZIP\x01", "lzip compression"),
    (b"\x5d\0\0", "lzma compression"),
    (b"\x1f\x9d", "compress (.Z) compression"),
    (b"7z\xbc\xaf\x27\x1c", "the 7z format"),
    (b"Rar!\x1a\x07", "the RAR format"),
];

/// Tells the compression from a file's first bytes.
pub(crate) fn detect(head: &[u8]) -> Result<Compression> {
    match head {
        [0x1f, 0x8b, 8, ..] => Ok(Compression::Gzip),
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => Ok(Compression::Bzip2),
        _ => match UNSUPPORTED
            .iter()
            .find(|(magic, _)| head.starts_with(magic))
        {
            Some((_, name)) => Err(Error::Unsupported(name)),
            None => Ok(Compression::None),
        },
    }
}

/// Unpacks every stream in `packed` to scratch space. Like gzip, ignores padding after the last.
pub(crate) fn unpack(method: Compression, packed: &Span, options: &Options) -> Result<Span> {
    let mut input = BufReader::with_capacity(CHUNK, packed.reader());
    let mut plain = Scratch::new(options);
    let mut buffer = vec![0; CHUNK];
    loop {
        let mut stream: Box<dyn Read> = match method {
            Compression::Bzip2 => Box::new(bzip2::bufread::BzDecoder::new(&mut input)),
            _ => Box::new(flate2::bufread::GzDecoder::new(&mut input)),
        };
        loop {
            let count = stream
                .read(&mut buffer)
                .map_err(|cause| Error::Unpack(method, cause))?;
            if count == 0 {
                break;
            }
            plain.append(&buffer[..count])?;
            options.limits.check_ratio(plain.len(), packed.len())?;
        }
        drop(stream);
        let consumed = input.get_ref().position() - input.buffer().len() as u64;
        if detect(&packed.clamped(consumed, 4).to_vec()?).ok() != Some(method) {
            return plain.finish();
        }
    }
}

pub(crate) fn pack(
    method: Compression,
    plain: &Span,
    options: &Options,
    out: &mut Output,
) -> Result<()> {
    let is_gzip = method == Compression::Gzip;
    if is_gzip {
        out.write(&GZIP_HEADER)?;
    }
    let crc = compress_span(method, plain, options.thread_count(), out)?;
    if is_gzip {
        out.write(&crc.to_le_bytes())?;
        out.write(&(plain.len() as u32).to_le_bytes())?;
    }
    Ok(())
}
