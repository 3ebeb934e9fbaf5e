//! Archives compressed as a whole: `.tar.gz`, `.phar.bz2` and the like.

use std::io::{self, BufReader, Read};
use std::thread;

use super::relay::{self, Relay, Sink};
use super::{Compression, compress_span, xz, zstandard};
use crate::archive::storage::{CHUNK, Output, Scratch, Supply};
use crate::archive::{Error, Limit, Options, Result, Span};

/// Deflate, no name, no date, made on Unix.
const GZIP_HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3];

const UNSUPPORTED: [(&[u8], &str); 6] = [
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
        _ if zstandard::has_magic(head) => Ok(Compression::Zstd),
        _ if head.starts_with(xz::MAGIC) => Ok(Compression::Xz),
        _ => match UNSUPPORTED
            .iter()
            .find(|(magic, _)| head.starts_with(magic))
        {
            Some((_, name)) => Err(Error::Unsupported(name)),
            None => Ok(Compression::None),
        },
    }
}

/// Unpacks every stream in `packed` to scratch space. Where that takes a while and there is a
/// core to spare, `follow` reads the bytes as they arrive.
pub(crate) fn unpack<T>(
    method: Compression,
    packed: &Span,
    options: &Options,
    follow: impl FnOnce(Supply) -> Result<Option<T>>,
) -> Result<(Span, Option<T>)> {
    if method == Compression::Xz
        && let Some(plain) = xz::unpack_in_parallel(packed, options)
    {
        return Ok((plain, None));
    }
    let produce = |sink: &mut Sink| decode(method, packed, sink);
    let store = |plain: &mut Scratch, bytes: &[u8]| {
        plain.append(bytes)?;
        Ok(options.limits.check_ratio(plain.len(), packed.len())?)
    };
    let mut plain = Scratch::new(options);
    let is_worth_a_thread = options.thread_count() > 1 && packed.len() > CHUNK as u64;
    thread::scope(|scope| {
        let Some(relay) = is_worth_a_thread
            .then(|| Relay::start(scope, produce))
            .flatten()
        else {
            relay::run_here(produce, |bytes| store(&mut plain, bytes))?;
            return Ok((plain.finish()?, None));
        };
        while plain.is_in_memory() {
            if !relay.next(|bytes| store(&mut plain, bytes))? {
                return Ok((plain.finish()?, None));
            }
        }
        let mut supply = |len| {
            while plain.len() < len && relay.next(|bytes| store(&mut plain, bytes))? {}
            plain.so_far()
        };
        let followed = follow(&mut supply);
        // Damage to the stream comes first, since it explains whatever else went wrong.
        Ok((supply(u64::MAX)?, followed?))
    })
}

/// Like gzip, ignores what follows the last gzip or bzip2 stream.
fn decode(method: Compression, packed: &Span, sink: &mut Sink) -> Result<()> {
    let mut input = BufReader::with_capacity(CHUNK, packed.reader());
    let explain = |cause: io::Error| match cause.downcast::<Limit>() {
        Ok(limit) => limit.into(),
        Err(cause) => Error::Unpack(method, cause),
    };
    loop {
        let mut stream: Box<dyn Read> = match method {
            Compression::Bzip2 => Box::new(bzip2::bufread::BzDecoder::new(&mut input)),
            Compression::Gzip => Box::new(flate2::bufread::GzDecoder::new(&mut input)),
            _ => method.decoder_of(&mut input),
        };
        while let count @ 1.. = stream.read(sink.room()).map_err(explain)? {
            sink.advance(count)?;
        }
        drop(stream);
        let consumed = input.get_ref().position() - input.buffer().len() as u64;
        if detect(&packed.clamped(consumed, 4).to_vec()?).ok() != Some(method) {
            return Ok(());
        }
    }
}

pub(crate) fn pack(
    method: Compression,
    plain: &Span,
    options: &Options,
    out: &mut Output,
) -> Result<()> {
    let threads = options.thread_count();
    match method {
        Compression::Zstd => zstandard::pack(plain, threads, out),
        Compression::Xz => xz::pack(plain, threads, out),
        Compression::Gzip => {
            out.write(&GZIP_HEADER)?;
            let crc = compress_span(method, plain, threads, out)?;
            out.write(&crc.to_le_bytes())?;
            Ok(out.write(&(plain.len() as u32).to_le_bytes())?)
        }
        _ => compress_span(method, plain, threads, out).map(drop),
    }
}
