//! Writes one stream whose blocks are compressed on all cores, and can be unpacked so too.

use std::io::Write;

use lzma_rust2::{Lzma2Options, Lzma2Writer};

use super::records::{self, Flags, Sizes};
use crate::archive::storage::Output;
use crate::archive::{Result, Span};
use crate::workers;

/// The default of the `xz` command, with the dictionary and the size of a block that go with it.
const PRESET: u32 = 6;
const MAX_DICTIONARY: u64 = 8 << 20;
const MIN_DICTIONARY: u64 = 4 << 10;
const MAX_BLOCK: u64 = 3 * MAX_DICTIONARY;

/// Each takes about 100 MB.
const MAX_THREADS: usize = 16;

const WITH_CRC32: Flags = [0, 1];
const STATES_BOTH_SIZES: u8 = 0xc0;
const LZMA2: u8 = 0x21;

pub(in crate::archive::compression) fn pack(
    plain: &Span,
    threads: usize,
    out: &mut Output,
) -> Result<()> {
    let len = block_len(plain.len());
    let offsets = (0..plain.len()).step_by(len as usize);
    let parts: Vec<_> = offsets.map(|offset| plain.clamped(offset, len)).collect();
    let mut index = Vec::new();
    out.write(&records::header(WITH_CRC32))?;
    workers::ordered(
        threads.min(MAX_THREADS),
        &parts,
        |(): &mut (), part| block(part),
        |_, (bytes, sizes)| {
            index.push(sizes);
            Ok(out.write(&bytes)?)
        },
    )?;
    Ok(out.write(&records::trailer(WITH_CRC32, &index))?)
}

/// Blocks of one size and in pairs, so that no core waits long for another.
fn block_len(total: u64) -> u64 {
    match total {
        0..=MAX_DICTIONARY => MAX_DICTIONARY,
        _ => total.div_ceil(total.div_ceil(MAX_BLOCK).next_multiple_of(2)),
    }
}

fn block(plain: &Span) -> Result<(Vec<u8>, Sizes)> {
    let dictionary = plain
        .len()
        .clamp(MIN_DICTIONARY, MAX_DICTIONARY)
        .next_power_of_two();
    let mut options = Lzma2Options::with_preset(PRESET);
    options.lzma_options.dict_size = dictionary as u32;
    let mut encoder = Lzma2Writer::new(Vec::new(), options);
    let mut crc = crc32fast::Hasher::new();
    plain.for_each_chunk(|bytes| {
        crc.update(bytes);
        Ok(encoder.write_all(bytes)?)
    })?;
    let packed = encoder.finish()?;

    let mut header = vec![0, STATES_BOTH_SIZES];
    records::put_number(&mut header, packed.len() as u64);
    records::put_number(&mut header, plain.len());
    let dictionary_code = 2 * (dictionary / MIN_DICTIONARY).ilog2() as u8;
    header.extend([LZMA2, 1, dictionary_code]);
    records::pad(&mut header);
    header[0] = (header.len() / 4) as u8;

    let (mut bytes, check) = (records::sealed(header), crc.finalize().to_le_bytes());
    bytes.extend(packed);
    let sizes = Sizes {
        unpadded: (bytes.len() + check.len()) as u64,
        plain: plain.len(),
    };
    records::pad(&mut bytes);
    bytes.extend(check);
    Ok((bytes, sizes))
}
