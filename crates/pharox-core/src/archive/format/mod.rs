//! Each format is a reader into the [`Archive`] model and a writer from it.

mod fields;
mod intake;
pub mod magic;
pub(crate) mod phar;
pub(crate) mod tar;
pub(crate) mod zip;

use std::fmt;

use crate::archive::compression::whole;
use crate::archive::storage::{Output, Supply};
use crate::archive::{Archive, Compression, Error, Options, Result, Span, name};

/// The most that a stub, a manifest or metadata may take: they are held in memory.
const MAX_BOOKKEEPING: u64 = 100 << 20;
/// Enough of a file to tell its format.
const HEAD: u64 = 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Phar,
    Tar,
    Zip,
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Phar => "phar",
            Self::Tar => "tar",
            Self::Zip => "zip",
        })
    }
}

pub(crate) struct Parsed {
    pub archive: Archive,
    /// The bytes that the archive's signature covers.
    pub signed: Vec<Span>,
}

fn head_of(file: &Span) -> Result<Vec<u8>> {
    Ok(file.clamped(0, HEAD).to_vec()?)
}

/// How a file is compressed as a whole.
pub(crate) fn compression_of(file: &Span) -> Result<Compression> {
    let head = head_of(file)?;
    // A tar starts with a file name, which can look like any magic number.
    if tar::is_header(&head) {
        return Ok(Compression::None);
    }
    whole::detect(&head)
}

pub(crate) fn has_container_magic(head: &[u8]) -> bool {
    tar::is_header(head) || tar::has_magic(head) || zip::has_magic(head)
}

/// Parses a tar while it is being unpacked. `None` for anything else, which has to be whole first.
pub(crate) fn follow(supply: Supply, options: &Options) -> Result<Option<Parsed>> {
    let is_tar = tar::is_header(&head_of(&supply(HEAD)?)?);
    is_tar.then(|| tar::follow(supply, options)).transpose()
}

/// Parses `file`, which took `packed_len` bytes on disk.
pub(crate) fn read(file: &Span, packed_len: u64, options: &Options) -> Result<Parsed> {
    if file.len() > packed_len {
        options.limits.check_ratio(file.len(), packed_len)?;
    }
    let head = head_of(file)?;
    let parsed = if tar::is_header(&head) || tar::starts_with_zeros(&head) {
        tar::read(file, options)?
    } else if zip::has_magic(&head) {
        zip::read(file, options)?
    } else if tar::has_magic(&head) {
        tar::read(file, options)?
    } else {
        match phar::read(file, options) {
            // A self-extracting or executable zip starts with a program.
            Err(Error::Phar(phar::PharFault::NoHalt)) if zip::has_end_record(file)? => {
                zip::read(file, options)?
            }
            result => result?,
        }
    };
    let compressed = parsed
        .archive
        .entries
        .iter()
        .map(|(_, entry)| &entry.content);
    let compressed = compressed.filter(|content| content.encoding() != Compression::None);
    let unpacked = compressed.fold(0u64, |sum, content| sum.saturating_add(content.size()));
    options.limits.check_ratio(unpacked, packed_len)?;
    Ok(parsed)
}

pub(crate) fn write(archive: &Archive, out: &mut Output, options: &Options) -> Result<()> {
    match archive.format {
        Format::Phar => phar::write(archive, out, options),
        Format::Tar => tar::write(archive, out, options),
        Format::Zip => zip::write(archive, out, options),
    }
}

/// An alias stands where a URL has its host.
pub fn is_valid_alias(alias: &[u8]) -> bool {
    !alias.iter().any(|byte| b"/\\:;\n\r\0".contains(byte))
}

pub(crate) fn check_alias(format: Format, alias: &[u8]) -> Result<()> {
    if format == Format::Tar && alias.len() > tar::MAX_ALIAS {
        return Err(tar::TarFault::AliasTooLong.into());
    }
    if !is_valid_alias(alias) {
        return Err(Error::Alias(format, name::lossy(alias)));
    }
    Ok(())
}
