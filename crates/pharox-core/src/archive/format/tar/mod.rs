//! Tar: v7, ustar, GNU and pax. The `tar` crate handles header fields; walking the records is
//! ours, since entries are ranges of the file and a signature covers a prefix of it.

mod end;
mod header;
mod pax;
mod read;
mod sparse;
mod write;

pub(crate) use end::Ending;
pub(super) use read::{follow, read};
pub(super) use write::write;

const BLOCK: usize = 512;
pub(super) const MAX_ALIAS: usize = 511;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum TarFault {
    #[error("truncated")]
    Truncated,
    #[error("checksum mismatch of file \"{0}\"")]
    Checksum(String),
    #[error("invalid entry size")]
    EntrySize,
    #[error("invalid pax header")]
    Pax,
    #[error("invalid map of sparse file \"{0}\"")]
    SparseMap(String),
    #[error("hard link to non-existent file \"{0}\"")]
    DanglingHardLink(String),
    #[error("entries after signature")]
    EntriesAfterSignature,
    #[error("alias that is larger than 511 bytes")]
    AliasTooLong,
    #[error(
        "it starts with zeros where a header should be; tar --ignore-zeros may recover the rest"
    )]
    ZeroedStart,
    #[error("more members follow the zeros at byte {0}; tar --ignore-zeros reads them")]
    MembersAfterEnd(u64),
}

/// Whether `bytes` start with a header whose checksum is right.
pub(crate) fn is_header(bytes: &[u8]) -> bool {
    let Some(block) = bytes.get(..BLOCK) else {
        return false;
    };
    let Ok(stated) = tar::Header::from_byte_slice(block).cksum() else {
        return false;
    };
    // The field itself counts as spaces. Some old writers summed signed bytes.
    let sum = |value: fn(u8) -> i32| {
        let total = |bytes: &[u8]| bytes.iter().map(|&byte| value(byte)).sum::<i32>();
        total(block) - total(&block[148..156]) + total(b"        ")
    };
    stated as i32 == sum(i32::from) || stated as i32 == sum(|byte| (byte as i8).into())
}

pub(super) fn has_magic(head: &[u8]) -> bool {
    matches!(head.get(257..263), Some(b"ustar\0" | b"ustar "))
}

pub(super) fn starts_with_zeros(head: &[u8]) -> bool {
    head.get(..BLOCK)
        .is_some_and(crate::archive::content::is_zero)
}

fn padding(len: u64) -> u64 {
    len.wrapping_neg() % BLOCK as u64
}
