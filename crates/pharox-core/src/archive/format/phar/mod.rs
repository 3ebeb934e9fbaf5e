//! The phar format: stub, manifest, contents, signature.

mod read;
mod write;

pub(super) use read::read;
pub(crate) use read::read_signature;
pub(super) use write::write;

const PERMISSIONS: u32 = 0o777;
const GZIP: u32 = 0x1000;
const BZIP2: u32 = 0x2000;
const COMPRESSION: u32 = 0xf000;
const SIGNED: u32 = 0x1_0000;
const SIGNATURE_MAGIC: &[u8] = b"GBMB";

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum PharFault {
    #[error("truncated entry")]
    TooShort,
    #[error("__HALT_COMPILER(); not found")]
    NoHalt,
    #[error("truncated manifest at stub end")]
    EndsAtStub,
    #[error("truncated manifest at manifest length")]
    EndsAtLength,
    #[error("truncated manifest header")]
    EndsInHeader,
    #[error("truncated manifest entry")]
    EndsInEntry,
    #[error("buffer overrun")]
    FieldOverrun,
    #[error("manifest cannot be larger than 100 MB")]
    ManifestTooLarge,
    #[error("too many manifest entries for size of manifest")]
    TooManyEntries,
    #[error("compressed and uncompressed size does not match for uncompressed entry")]
    SizesDiffer,
    #[error("zero-length filename encountered")]
    EmptyName,
    #[error("unknown compression of an entry")]
    UnknownCompression,
    #[error("API version {0} cannot be processed")]
    Version(String),
}
