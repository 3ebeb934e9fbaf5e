//! Joins one-block bzip2 streams into one stream. Blocks are independent but not byte-aligned.

use std::io;

/// The most input that surely fits one 900 kB block: run-length coding can add a quarter.
pub(super) const MAX_INPUT: usize = 719_000;

const HEADER: &[u8] = b"BZh9";
const END_MARK: u64 = 0x1772_4538_5090;
const END_MARK_BITS: usize = 48;
const CRC_BITS: usize = 32;

pub(super) struct Splicer {
    ready: Vec<u8>,
    /// Bits that do not fill a byte yet, in the low end.
    pending: u64,
    pending_bits: usize,
    crc: u32,
}

impl Splicer {
    pub fn new() -> Self {
        Self {
            ready: HEADER.to_vec(),
            pending: 0,
            pending_bits: 0,
            crc: 0,
        }
    }

    /// Takes the block out of `stream`, and returns the bytes now complete.
    pub fn push(&mut self, stream: &[u8]) -> io::Result<Vec<u8>> {
        let body = &stream[HEADER.len()..];
        let block_bits = (0..8)
            .filter_map(|padding| (body.len() * 8).checked_sub(padding + END_MARK_BITS + CRC_BITS))
            .find(|&at| bits(body, at, END_MARK_BITS) == END_MARK)
            .ok_or_else(|| io::Error::other("bzip2 wrote no end mark"))?;
        let block_crc = bits(body, block_bits + END_MARK_BITS, CRC_BITS) as u32;
        self.crc = self.crc.rotate_left(1) ^ block_crc;
        let (whole_bytes, odd_bits) = (block_bits / 8, block_bits % 8);
        for &byte in &body[..whole_bytes] {
            self.put(byte.into(), 8);
        }
        self.put(bits(body, whole_bytes * 8, odd_bits), odd_bits);
        Ok(std::mem::take(&mut self.ready))
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.put(END_MARK, END_MARK_BITS);
        self.put(self.crc.into(), CRC_BITS);
        self.put(0, (8 - self.pending_bits) % 8);
        self.ready
    }

    fn put(&mut self, value: u64, count: usize) {
        self.pending = self.pending << count | value;
        self.pending_bits += count;
        while self.pending_bits >= 8 {
            self.pending_bits -= 8;
            self.ready.push((self.pending >> self.pending_bits) as u8);
        }
    }
}

fn bits(bytes: &[u8], start: usize, count: usize) -> u64 {
    (start..start + count).fold(0, |value, at| {
        value << 1 | u64::from(bytes[at / 8] >> (7 - at % 8) & 1)
    })
}
