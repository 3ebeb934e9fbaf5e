//! What stands around the blocks of a stream: its header, its index and its footer.

pub(in crate::archive::compression) const MAGIC: &[u8] = b"\xfd7zXZ\0";
const FOOTER_MAGIC: &[u8] = b"YZ";
/// Of the header, and of the footer.
pub(super) const EDGE_LEN: u64 = 12;

/// Names the kind of check that ends each block.
pub(super) type Flags = [u8; 2];

/// A block, as the index lists it.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub unpadded: u64,
    pub plain: u64,
}

pub(super) fn header(flags: Flags) -> Vec<u8> {
    [MAGIC, &sealed(flags.to_vec())].concat()
}

/// The index and the footer.
pub(super) fn trailer(flags: Flags, blocks: &[Sizes]) -> Vec<u8> {
    let mut index = vec![0];
    put_number(&mut index, blocks.len() as u64);
    for block in blocks {
        put_number(&mut index, block.unpadded);
        put_number(&mut index, block.plain);
    }
    pad(&mut index);
    let fields = [&(index.len() as u32 / 4).to_le_bytes()[..], &flags].concat();
    let crc = crc32fast::hash(&fields).to_le_bytes();
    [&sealed(index), &crc[..], &fields, FOOTER_MAGIC].concat()
}

/// The flags in a footer, and the length of the trailer that it ends.
pub(super) fn parse_footer(footer: &[u8]) -> Option<(Flags, u64)> {
    let &[_, _, _, _, a, b, c, d, reserved, check] = footer.strip_suffix(FOOTER_MAGIC)? else {
        return None;
    };
    let index_len = (u64::from(u32::from_le_bytes([a, b, c, d])) + 1) * 4;
    Some(([reserved, check], index_len + EDGE_LEN))
}

/// `None` unless `bytes` are the very trailer that these blocks call for, checksums and all.
pub(super) fn parse_trailer(flags: Flags, bytes: &[u8]) -> Option<Vec<Sizes>> {
    let mut rest = bytes.get(1..)?;
    let count = take_number(&mut rest)?;
    let blocks = (0..count).map(|_| {
        Some(Sizes {
            unpadded: take_number(&mut rest)?,
            plain: take_number(&mut rest)?,
        })
    });
    let blocks = blocks.collect::<Option<Vec<_>>>()?;
    (trailer(flags, &blocks) == bytes).then_some(blocks)
}

pub(super) fn pad(bytes: &mut Vec<u8>) {
    bytes.resize(bytes.len().next_multiple_of(4), 0);
}

/// With their CRC-32 behind them.
pub(super) fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    bytes
}

/// Seven bits to a byte, the lowest first.
pub(super) fn put_number(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Option<u64> {
    let last = bytes.iter().take(9).position(|&byte| byte < 0x80)?;
    let digits = bytes.split_off(..=last)?.iter().rev();
    Some(digits.fold(0, |number, &byte| number << 7 | u64::from(byte & 0x7f)))
}
