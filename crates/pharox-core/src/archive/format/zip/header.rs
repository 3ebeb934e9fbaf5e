//! What an entry's local and central records say, worked out anew or taken from the old file.

use super::central::Central;
use super::{
    BZIP2, CENTRAL_HEADER, DEFLATE, DEFLATE64, DOS_DIRECTORY, HOST_UNIX, IN_ZIP64, LOCAL_HEADER,
    MEDIA_TYPE, STORED, TYPE_DIRECTORY, TYPE_FILE, TYPE_SYMLINK, UTF8_NAME, XZ, ZSTD, dos_time,
    extra,
};
use crate::archive::format::fields::Record;
use crate::archive::payload::{Item, Sizes};
use crate::archive::{Compression, Kind, NameEncoding, Options};

/// The local header is sized before the data is compressed, which can make it a little larger.
const NEEDS_ZIP64: u64 = IN_ZIP64 - IN_ZIP64 / 50;
/// The sizes follow the data. Ours never do.
const DESCRIPTOR: u16 = 1 << 3;
const COMPRESSION_LEVEL: u16 = 1 << 1 | 1 << 2;
const VERSION: u16 = 46;

pub(super) struct Header {
    name: Vec<u8>,
    made_by: u16,
    version_needed: u16,
    flags: u16,
    method: u16,
    dos_time: u32,
    text_flag: u16,
    attributes: u32,
    /// Without the zip64 field, like the next.
    local_extra: Vec<u8>,
    central_extra: Vec<u8>,
    is_large: bool,
}

impl Header {
    pub fn new(item: &Item, size: u64, options: &Options) -> Self {
        let entry = item.entry;
        let (file_type, slash, dos_attributes): (_, &[u8], _) = match entry.kind {
            Kind::Directory => (TYPE_DIRECTORY, b"/", DOS_DIRECTORY),
            Kind::Symlink(_) => (TYPE_SYMLINK, b"", 0),
            _ => (TYPE_FILE, b"", 0),
        };
        let (mode, is_reproducible) = (file_type | entry.mode, options.fixed_date.is_some());
        let fits = (i32::MIN.into()..=u32::MAX.into()).contains(&entry.modified);
        let is_exact = fits && (entry.has_exact_date || is_reproducible);
        let extra = extra::build(mode, is_exact.then_some(entry.modified as u32));
        let (method, version_needed) = match item.encoding {
            Compression::None => (STORED, 20),
            Compression::Gzip => (DEFLATE, 20),
            Compression::Bzip2 => (BZIP2, 46),
            Compression::Deflate64 => (DEFLATE64, 21),
            Compression::Zstd => (ZSTD, 63),
            Compression::Xz => (XZ, 63),
        };
        Self {
            name: [item.name, slash].concat(),
            made_by: HOST_UNIX << 8 | VERSION,
            version_needed,
            flags: str::from_utf8(item.name).map_or(0, |_| UTF8_NAME),
            method,
            dos_time: dos_time::from_unix(entry.modified, is_reproducible),
            text_flag: 0,
            attributes: mode << 16 | dos_attributes,
            local_extra: match &**item.name {
                MEDIA_TYPE => Vec::new(),
                _ => extra.clone(),
            },
            central_extra: extra,
            is_large: size >= NEEDS_ZIP64,
        }
    }

    /// For an entry whose name, kind, mode and date are still those of `old`.
    pub fn keep_all(&mut self, old: &Central, local_extra: &[u8]) {
        let mut dropped = DESCRIPTOR;
        if old.method == self.method {
            self.version_needed = old.version_needed;
        } else {
            dropped |= COMPRESSION_LEVEL;
        }
        self.name = old.raw_name.to_vec();
        (self.made_by, self.flags) = (old.made_by, old.flags & !dropped);
        (self.dos_time, self.text_flag) = (old.dos_time, old.text_flag);
        self.attributes = old.attributes;
        self.local_extra = extra::without_zip64(local_extra);
        self.central_extra = extra::without_zip64(old.extra);
    }

    /// A name that was decoded by a guess has to go back the same way, or it is garbled for good.
    pub fn keep_encoding(&mut self, old: &Central, is_same_name: bool, encoding: NameEncoding) {
        if !old.has_legacy_name() {
            return;
        }
        let was_taken_as_stored = old.name(encoding).is_ok_and(|name| name == old.raw_name);
        let raw = match (is_same_name, was_taken_as_stored) {
            (true, _) => Some(old.raw_name.to_vec()),
            (_, true) => Some(self.name.clone()),
            _ => encoding.encode(&self.name, old.is_from_unix()),
        };
        if let Some(raw) = raw {
            (self.name, self.made_by, self.flags) = (raw, old.made_by, 0);
        }
    }

    /// From the version needed to the length of the extra field.
    fn shared(&self, out: &mut Record, sizes: Sizes, is_zip64: bool, extra: &[u8]) {
        out.u16(self.version_needed.max(if is_zip64 { 45 } else { 0 }))
            .u16(self.flags)
            .u16(self.method)
            .u32(self.dos_time)
            .u32(sizes.crc);
        for size in [sizes.stored, sizes.plain] {
            out.u32(if self.is_large { IN_ZIP64 } else { size } as u32);
        }
        out.u16(self.name.len() as u16).u16(extra.len() as u16);
    }

    fn wide_sizes(&self, sizes: Sizes) -> Vec<u64> {
        match self.is_large {
            true => vec![sizes.plain, sizes.stored],
            false => Vec::new(),
        }
    }

    pub fn local(&self, sizes: Sizes) -> Vec<u8> {
        let extra = extra::with_zip64(&self.wide_sizes(sizes), &self.local_extra);
        let mut out = Record(LOCAL_HEADER.to_vec());
        self.shared(&mut out, sizes, self.is_large, &extra);
        out.bytes(&self.name).bytes(&extra);
        out.0
    }

    pub fn central(&self, sizes: Sizes, start: u64, comment: &[u8], out: &mut Record) {
        let mut wide = self.wide_sizes(sizes);
        wide.extend((start >= IN_ZIP64).then_some(start));
        let extra = extra::with_zip64(&wide, &self.central_extra);
        out.bytes(CENTRAL_HEADER).u16(self.made_by);
        self.shared(out, sizes, !wide.is_empty(), &extra);
        out.u16(comment.len() as u16)
            .u16(0)
            .u16(self.text_flag)
            .u32(self.attributes);
        out.u32(start.min(IN_ZIP64) as u32)
            .bytes(&self.name)
            .bytes(&extra)
            .bytes(comment);
    }
}
