//! Zip and zip64. The records are handled here rather than by a crate: a phar's signature covers
//! exact ranges of them, and programs depend on which fault PHP reports.

mod central;
mod dos_time;
mod end;
mod extra;
mod header;
mod names;
mod read;
mod write;

pub(super) use end::has_end_record;
pub use names::NameEncoding;
pub(super) use read::read;
pub(super) use write::write;

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const CENTRAL_HEADER: &[u8] = b"PK\x01\x02";
const LOCAL_HEADER_LEN: usize = 30;
const CENTRAL_HEADER_LEN: usize = 46;

const STORED: u16 = 0;
const DEFLATE: u16 = 8;
const DEFLATE64: u16 = 9;
const BZIP2: u16 = 12;
/// The number that zstd had at first.
const OLD_ZSTD: u16 = 20;
const ZSTD: u16 = 93;
const XZ: u16 = 95;

const UTF8_NAME: u16 = 1 << 11;
const HOST_UNIX: u16 = 3;

const FILE_TYPE: u32 = 0o170_000;
const TYPE_FILE: u32 = 0o100_000;
const TYPE_DIRECTORY: u32 = 0o040_000;
const TYPE_SYMLINK: u32 = 0o120_000;
const DOS_DIRECTORY: u32 = 0x10;

/// In a 32-bit field: the value is in the zip64 extra field.
const IN_ZIP64: u64 = u32::MAX as u64;

/// EPUB and OpenDocument want this entry first and with no extra field, so that its text stands
/// at a fixed place in the file.
const MEDIA_TYPE: &[u8] = b"mimetype";

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ZipFault {
    #[error("end of central directory not found")]
    NoEndRecord,
    #[error("split archives spanning multiple zips cannot be processed")]
    Split,
    #[error("corrupt zip archive, conflicting file count in end of central directory record")]
    ConflictingCounts,
    #[error("corrupted central directory entry, no magic signature")]
    NoCentralHeader,
    #[error("unable to read central directory entry, truncated")]
    Truncated,
    #[error("Cannot process encrypted zip files")]
    Encrypted,
    #[error("Cannot process zips created from stdin (zero-length filename)")]
    EmptyName,
    #[error("Unable to process extra field header for file in central directory")]
    ExtraField,
    #[error("unsupported compression method ({0}) used in this zip")]
    Method(&'static str),
    #[error("local header of file \"{0}\" does not match central directory")]
    LocalHeader(String),
    #[error("the name \"{0}\" is not in the chosen encoding")]
    NameEncoding(String),
    #[error("entries overlap")]
    Overlap,
    #[error("entries exist after signature, invalid phar")]
    EntriesAfterSignature,
}

pub(super) fn has_magic(head: &[u8]) -> bool {
    [LOCAL_HEADER, end::END_RECORD, b"PK\x07\x08"]
        .iter()
        .any(|magic| head.starts_with(magic))
}

/// Name order, but for the one name that has to come first.
pub(crate) fn sort_key(name: &[u8]) -> &[u8] {
    if name == MEDIA_TYPE { b"" } else { name }
}
