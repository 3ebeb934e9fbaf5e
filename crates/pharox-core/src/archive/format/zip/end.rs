//! The records at the end of a zip, which say where its central directory is.

use super::{CENTRAL_HEADER, IN_ZIP64, ZipFault, has_magic};
use crate::archive::format::fields::{Fields, Record};
use crate::archive::{Result, Span};

pub(super) const END_RECORD: &[u8] = b"PK\x05\x06";
const END_RECORD_LEN: usize = 22;
const ZIP64_END: &[u8] = b"PK\x06\x06";
const ZIP64_END_LEN: u64 = 56;
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const ZIP64_LOCATOR_LEN: u64 = 20;

pub(super) struct End {
    pub count: u64,
    pub directory_start: u64,
    pub directory_len: u64,
    /// The length of a program in front of the zip that its offsets leave out.
    pub shift: u64,
    pub comment: Span,
    /// False for a zip that is only stored inside a file that was cut short.
    follows_its_directory: bool,
}

pub(crate) fn has_end_record(file: &Span) -> Result<bool> {
    Ok(find(file)?.is_some())
}

/// Where the end record is, and the length of its comment. That is the last one to reach the end
/// of the file or zero padding; or else, with other bytes behind it, the last one to follow its
/// directory.
fn find(file: &Span) -> Result<Option<(u64, u64)>> {
    let start = file
        .len()
        .saturating_sub(END_RECORD_LEN as u64 + u64::from(u16::MAX));
    let tail = file.clamped(start, u64::MAX).to_vec()?;
    let unpadded_len = tail
        .iter()
        .rposition(|&byte| byte != 0)
        .map_or(0, |last| last + 1);
    let candidates = || {
        memchr::memmem::rfind_iter(&tail, END_RECORD).filter_map(|at| {
            let comment_len = Fields(tail.get(at + END_RECORD_LEN - 2..)?).u16()?;
            let end = at + END_RECORD_LEN + usize::from(comment_len);
            (end <= tail.len()).then_some(((start + at as u64, comment_len.into()), end))
        })
    };
    let follows_its_directory = |&((at, comment_len), _): &_| {
        End::at(file, at, comment_len).is_ok_and(|end: End| end.follows_its_directory)
    };
    let last = candidates().find(|(_, end)| *end >= unpadded_len);
    let found = last.or_else(|| candidates().find(follows_its_directory));
    Ok(found.map(|(place, _)| place))
}

impl End {
    pub fn read(file: &Span) -> Result<Self> {
        let (at, comment_len) = find(file)?.ok_or(ZipFault::NoEndRecord)?;
        Self::at(file, at, comment_len)
    }

    fn at(file: &Span, mut at: u64, comment_len: u64) -> Result<Self> {
        let comment = file.clamped(at + END_RECORD_LEN as u64, comment_len);
        let mut numbers = short_numbers(&file.clamped(at, END_RECORD_LEN as u64).to_vec()?);
        if let Some(zip64_at) = at.checked_sub(ZIP64_END_LEN + ZIP64_LOCATOR_LEN) {
            let records = file.clamped(zip64_at, at - zip64_at).to_vec()?;
            if records.starts_with(ZIP64_END)
                && records[ZIP64_END_LEN as usize..].starts_with(ZIP64_LOCATOR)
            {
                (numbers, at) = (long_numbers(&records), zip64_at);
            }
        }
        let [
            disk,
            directory_disk,
            count_here,
            count,
            directory_len,
            stated_start,
        ] = numbers.ok_or(ZipFault::NoEndRecord)?;
        if disk != 0 || directory_disk != 0 {
            return Err(ZipFault::Split.into());
        }
        if count_here != count {
            return Err(ZipFault::ConflictingCounts.into());
        }
        let magic_at = |offset| file.clamped(offset, 4).to_vec();
        let is_shifted = !has_magic(&magic_at(0)?) && magic_at(stated_start)? != CENTRAL_HEADER;
        let shift = if is_shifted {
            at.saturating_sub(directory_len)
                .saturating_sub(stated_start)
        } else {
            0
        };
        let directory_start = stated_start + shift;
        Ok(Self {
            follows_its_directory: directory_start.checked_add(directory_len) == Some(at)
                && (at == 0 || magic_at(directory_start)? == CENTRAL_HEADER),
            count,
            directory_start,
            directory_len,
            shift,
            comment,
        })
    }
}

fn short_numbers(record: &[u8]) -> Option<[u64; 6]> {
    let mut fields = Fields(record.get(4..)?);
    let [disk, directory_disk, count_here, count] =
        [fields.u16()?, fields.u16()?, fields.u16()?, fields.u16()?].map(u64::from);
    Some([
        disk,
        directory_disk,
        count_here,
        count,
        fields.u32()?.into(),
        fields.u32()?.into(),
    ])
}

fn long_numbers(record: &[u8]) -> Option<[u64; 6]> {
    let mut fields = Fields(record.get(16..)?);
    Some([
        fields.u32()?.into(),
        fields.u32()?.into(),
        fields.u64()?,
        fields.u64()?,
        fields.u64()?,
        fields.u64()?,
    ])
}

pub(super) fn records(
    count: u64,
    directory_start: u64,
    directory_len: u64,
    comment: &[u8],
) -> Vec<u8> {
    let mut out = Record::default();
    if count > u16::MAX.into() || directory_start >= IN_ZIP64 || directory_len >= IN_ZIP64 {
        out.bytes(ZIP64_END)
            .u64(ZIP64_END_LEN - 12)
            .u16(45)
            .u16(45)
            .u32(0)
            .u32(0);
        out.u64(count)
            .u64(count)
            .u64(directory_len)
            .u64(directory_start);
        out.bytes(ZIP64_LOCATOR)
            .u32(0)
            .u64(directory_start + directory_len)
            .u32(1);
    }
    let count = count.min(u16::MAX.into()) as u16;
    out.bytes(END_RECORD).u16(0).u16(0).u16(count).u16(count);
    out.u32(directory_len.min(IN_ZIP64) as u32)
        .u32(directory_start.min(IN_ZIP64) as u32);
    out.u16(comment.len() as u16).bytes(comment);
    out.0
}
