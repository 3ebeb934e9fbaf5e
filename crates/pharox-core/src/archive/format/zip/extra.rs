//! The extra fields of a zip entry.

use super::ZipFault;
use crate::archive::format::fields::{Fields, Record};

const ZIP64: u16 = 0x0001;
const NTFS_TIMES: u16 = 0x000a;
const UNIX_TIMES: u16 = 0x5455;
const OLD_UNIX_TIMES: u16 = 0x5855;
const UNICODE_PATH: u16 = 0x7075;
/// The only place where PHP's built-in extension writes and looks for permissions.
const ASI_UNIX: u16 = 0x756e;

const NTFS_TICKS_PER_SECOND: u64 = 10_000_000;
const NTFS_SECONDS_BEFORE_1970: i64 = 11_644_473_600;

#[derive(Default)]
pub(super) struct Extras<'a> {
    pub zip64: &'a [u8],
    /// Seconds since 1970, modulo 2^32.
    pub unix_time: Option<u32>,
    pub ntfs_time: Option<i64>,
    pub mode: Option<u32>,
    pub unicode_name: Option<&'a [u8]>,
}

impl<'a> Extras<'a> {
    pub fn parse(bytes: &'a [u8], raw_name: &[u8]) -> Result<Self, ZipFault> {
        let mut extras = Self::default();
        let mut fields = Fields(bytes);
        // Fewer than four bytes left over are alignment padding.
        while let Some((tag, len)) = fields.u16().zip(fields.u16()) {
            let body = fields.bytes(len.into()).ok_or(ZipFault::ExtraField)?;
            extras.note(tag, Fields(body), raw_name);
        }
        Ok(extras)
    }

    /// A field that is too short for its kind is ignored.
    fn note(&mut self, tag: u16, mut body: Fields<'a>, raw_name: &[u8]) -> Option<()> {
        match tag {
            ZIP64 => self.zip64 = body.0,
            UNIX_TIMES if body.u8()? & 1 != 0 => self.unix_time = body.u32(),
            OLD_UNIX_TIMES => self.unix_time = self.unix_time.or(body.bytes(4).and(body.u32())),
            NTFS_TIMES => {
                let ticks = body.bytes(8).and(body.u64()).filter(|&ticks| ticks != 0)?;
                self.ntfs_time =
                    Some((ticks / NTFS_TICKS_PER_SECOND) as i64 - NTFS_SECONDS_BEFORE_1970);
            }
            ASI_UNIX => self.mode = body.bytes(4).and(body.u16()).map(u32::from),
            UNICODE_PATH if body.u8()? == 1 && body.u32()? == crc32fast::hash(raw_name) => {
                self.unicode_name = Some(body.0).filter(|name| !name.is_empty());
            }
            _ => {}
        }
        Some(())
    }
}

/// The zip64 field holds sizes and offsets, so it is made anew for every file.
pub(super) fn without_zip64(bytes: &[u8]) -> Vec<u8> {
    let (mut kept, mut rest) = (Vec::new(), bytes);
    loop {
        let mut fields = Fields(rest);
        let tag = fields.u16();
        let Some(_body) = fields.u16().and_then(|len| fields.bytes(len.into())) else {
            return [&kept, rest].concat();
        };
        if tag != Some(ZIP64) {
            kept.extend_from_slice(&rest[..rest.len() - fields.0.len()]);
        }
        rest = fields.0;
    }
}

pub(super) fn with_zip64(values: &[u64], others: &[u8]) -> Vec<u8> {
    let mut out = Record::default();
    if !values.is_empty() {
        out.u16(ZIP64).u16(8 * values.len() as u16);
        for &value in values {
            out.u64(value);
        }
    }
    if out.0.len() + others.len() <= u16::MAX.into() {
        out.bytes(others);
    }
    out.0
}

pub(super) fn build(mode: u32, unix_time: Option<u32>) -> Vec<u8> {
    let mut out = Record::default();
    // Mode, device number, owner, group.
    let mut unix = Record::default();
    unix.u16(mode as u16).u32(0).u16(0).u16(0);
    out.u16(ASI_UNIX)
        .u16(14)
        .u32(crc32fast::hash(&unix.0))
        .bytes(&unix.0);
    if let Some(time) = unix_time {
        out.u16(UNIX_TIMES).u16(5).bytes(&[1]).u32(time);
    }
    out.0
}
