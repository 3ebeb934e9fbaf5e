//! Where a tar ends, and whether anything is missing or left over there.

use tar::Header;

use super::{BLOCK, TarFault, has_magic, is_header};
use crate::archive::content::is_zero;
use crate::archive::storage::{CHUNK, Output};
use crate::archive::{Result, Span};

/// In the unused end of a signed tar's first header. The signature comes last, so without this
/// nothing would show that a tar cut just before it ever had one.
const SIGNED: &[u8] = b"signed\0\0";
const UNUSED: std::ops::Range<usize> = 500..508;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Ending {
    #[default]
    Complete,
    /// It stops after a member, without the blocks of zeros. Some writers leave them out.
    Open,
    /// Members follow the zeros at this offset: a header was wiped, or two tars were joined.
    Early(u64),
}

/// Judges what follows the last member, which ends at `offset`.
pub(super) fn ending(file: &Span, offset: u64) -> Result<Ending> {
    if file.len() - offset < BLOCK as u64 {
        return Ok(Ending::Open);
    }
    for at in (offset..file.len()).step_by(CHUNK) {
        let bytes = file.clamped(at, CHUNK as u64).to_vec()?;
        if is_zero(&bytes) {
            continue;
        }
        if offset == 0 {
            return Err(TarFault::ZeroedStart.into());
        }
        if bytes.chunks(BLOCK).any(is_header) {
            return Ok(Ending::Early(offset));
        }
    }
    Ok(Ending::Complete)
}

pub(super) fn is_marked_as_signed(file: &Span) -> Result<bool> {
    let head = file.clamped(0, BLOCK as u64).to_vec()?;
    Ok(head.get(UNUSED) == Some(SIGNED))
}

pub(super) fn mark(out: &mut Output, is_signed: bool) -> Result<()> {
    let mut block = out.written()?.clamped(0, BLOCK as u64).to_vec()?;
    let blank = &[0; SIGNED.len()][..];
    let (from, to) = if is_signed {
        (blank, SIGNED)
    } else {
        (SIGNED, blank)
    };
    if has_magic(&block) && block.get(UNUSED) == Some(from) {
        block[UNUSED].copy_from_slice(to);
        let mut header = Header::from_byte_slice(&block).clone();
        header.set_cksum();
        out.patch(0, header.as_bytes())?;
    }
    Ok(())
}
