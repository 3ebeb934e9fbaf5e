use std::borrow::Cow;
use std::ops::Range;

use super::end::End;
use super::extra::Extras;
use super::{
    BZIP2, CENTRAL_HEADER, CENTRAL_HEADER_LEN, DEFLATE, DOS_DIRECTORY, FILE_TYPE, HOST_UNIX,
    IN_ZIP64, LOCAL_HEADER, LOCAL_HEADER_LEN, STORED, TYPE_DIRECTORY, TYPE_SYMLINK, UTF8_NAME,
    ZipFault, dos_time,
};
use crate::format::fields::Fields;
use crate::format::{MAX_BOOKKEEPING, Parsed, admit, magic};
use crate::name::lossy;
use crate::storage::Window;
use crate::{
    Archive, Compression, Content, ContentFault, Entry, Error, Format, Kind, Limit, Limits,
    Options, Result, Span,
};

const ENCRYPTED: u16 = 1 | 1 << 6;
const HOST_MAC: u16 = 19;

pub(crate) fn read(file: &Span, options: &Options) -> Result<Parsed> {
    let end = End::read(file)?;
    options.limits.check_entries(end.count)?;
    let mut archive = Archive::new(Format::Zip);
    archive.metadata = (!end.comment.is_empty())
        .then(|| end.comment.to_vec())
        .transpose()?
        .map(Into::into);

    let (mut directory, mut locals) = (Window::new(file), Window::new(file));
    let mut offset = end.directory_start;
    let (mut occupied, mut signed, mut comment_bytes) = (Vec::new(), Vec::new(), 0);
    let directory_end = end.directory_start.saturating_add(end.directory_len);
    // Old writers let the 16-bit count wrap around, so the directory's length counts too.
    while (occupied.len() as u64) < end.count
        || (offset < directory_end && directory.get(offset, 4)? == Some(CENTRAL_HEADER))
    {
        if archive.signature.is_some() {
            return Err(ZipFault::EntriesAfterSignature.into());
        }
        let record = Central::read(&mut directory, offset)?;
        let place = record.locate(&mut locals, end.shift)?;
        let stored = file.slice(place.end - record.stored_size, record.stored_size);
        let stored = stored.ok_or_else(|| Error::content(record.raw_name, ContentFault::Size))?;
        let name = record.name();
        let entry = record.entry(&name, stored)?;
        if *name == *magic::SIGNATURE {
            archive.signature = Some(magic::read_signature(Format::Zip, &entry.content)?);
            // An entry stored behind the signature would not be covered by it.
            if occupied
                .iter()
                .any(|other: &Range<u64>| other.end > place.start)
            {
                return Err(ZipFault::EntriesAfterSignature.into());
            }
            let listed = file.clamped(end.directory_start, offset - end.directory_start);
            signed = vec![file.clamped(0, place.start), listed, end.comment.clone()];
        } else {
            admit(&mut archive.entries, &name, entry, options.limits)?;
        }
        comment_bytes += record.comment.len() as u64;
        if comment_bytes > MAX_BOOKKEEPING {
            return Err(Limit::Bookkeeping.into());
        }
        offset += record.len;
        occupied.push(place);
        options.limits.check_entries(occupied.len() as u64)?;
    }
    occupied.push(end.directory_start..offset);
    occupied.sort_unstable_by_key(|range| range.start);
    if occupied.windows(2).any(|pair| pair[0].end > pair[1].start) {
        return Err(ZipFault::Overlap.into());
    }
    magic::lift(&mut archive)?;
    Ok(Parsed { archive, signed })
}

/// A record of the central directory.
struct Central<'a> {
    len: u64,
    host: u16,
    flags: u16,
    method: u16,
    dos_time: u32,
    crc: u32,
    stored_size: u64,
    size: u64,
    attributes: u32,
    local_offset: u64,
    raw_name: &'a [u8],
    extras: Extras<'a>,
    comment: &'a [u8],
}

impl<'a> Central<'a> {
    fn read(window: &'a mut Window, offset: u64) -> Result<Self> {
        if window.get(offset, 4)? != Some(CENTRAL_HEADER) {
            return Err(ZipFault::NoCentralHeader.into());
        }
        let mut lengths = Fields(window.get(offset + 28, 6)?.ok_or(ZipFault::Truncated)?);
        let [name_len, extra_len, comment_len] =
            [(); 3].map(|()| usize::from(lengths.u16().unwrap_or(0)));
        let bytes = window.get(
            offset,
            CENTRAL_HEADER_LEN + name_len + extra_len + comment_len,
        )?;
        let bytes = bytes.ok_or(if extra_len > 0 {
            ZipFault::ExtraField
        } else {
            ZipFault::Truncated
        })?;
        let (raw_name, rest) = bytes[CENTRAL_HEADER_LEN..].split_at(name_len);
        let (extra, comment) = rest.split_at(extra_len);
        let extras = Extras::parse(extra, raw_name)?;
        let record = Self::parse(bytes, raw_name, extras, comment).ok_or(ZipFault::ExtraField)?;
        if record.flags & ENCRYPTED != 0 {
            return Err(ZipFault::Encrypted.into());
        }
        if raw_name.is_empty() {
            return Err(ZipFault::EmptyName.into());
        }
        record.encoding()?;
        Ok(record)
    }

    fn parse(
        bytes: &[u8],
        raw_name: &'a [u8],
        extras: Extras<'a>,
        comment: &'a [u8],
    ) -> Option<Self> {
        let mut fields = Fields(&bytes[4..]);
        let (made_by, _needed, flags, method) =
            (fields.u16()?, fields.u16()?, fields.u16()?, fields.u16()?);
        let (dos_time, crc, stored_size, size) =
            (fields.u32()?, fields.u32()?, fields.u32()?, fields.u32()?);
        fields.bytes(10)?;
        let (attributes, local_offset) = (fields.u32()?, fields.u32()?);
        let mut zip64 = Fields(extras.zip64);
        let mut widen = |value: u32| {
            if u64::from(value) == IN_ZIP64 {
                zip64.u64()
            } else {
                Some(value.into())
            }
        };
        Some(Self {
            size: widen(size)?,
            stored_size: widen(stored_size)?,
            local_offset: widen(local_offset)?,
            len: bytes.len() as u64,
            host: made_by >> 8,
            flags,
            method,
            dos_time,
            crc,
            attributes,
            raw_name,
            extras,
            comment,
        })
    }

    /// The range that the local header and the data take.
    fn locate(&self, window: &mut Window, shift: u64) -> Result<Range<u64>> {
        let start = self.local_offset.saturating_add(shift);
        let header = window.get(start, LOCAL_HEADER_LEN + self.raw_name.len())?;
        let end = header.and_then(|header| {
            let mut lengths = Fields(&header[26..]);
            let (name_len, extra_len) = (lengths.u16()?, lengths.u16()?);
            // Two names for one entry would show each tool a different archive.
            let matches = header.starts_with(LOCAL_HEADER)
                && usize::from(name_len) == self.raw_name.len()
                && lengths.0 == self.raw_name;
            (start + header.len() as u64 + u64::from(extra_len))
                .checked_add(self.stored_size)
                .filter(|_| matches)
        });
        Ok(start..end.ok_or_else(|| ZipFault::LocalHeader(lossy(self.raw_name)))?)
    }

    fn is_from_unix(&self) -> bool {
        matches!(self.host, HOST_UNIX | HOST_MAC)
    }

    fn name(&self) -> Cow<'a, [u8]> {
        let is_legacy = self.flags & UTF8_NAME == 0
            && !self.is_from_unix()
            && std::str::from_utf8(self.raw_name).is_err();
        let mut name = match self.extras.unicode_name {
            Some(name) => Cow::Borrowed(name),
            None if is_legacy => {
                let table = &oem_cp::code_table::DECODING_TABLE_CP437;
                oem_cp::decode_string_complete_table(self.raw_name, table)
                    .into_bytes()
                    .into()
            }
            None => Cow::Borrowed(self.raw_name),
        };
        if !self.is_from_unix() && name.contains(&b'\\') {
            name = name
                .iter()
                .map(|&byte| if byte == b'\\' { b'/' } else { byte })
                .collect();
        }
        name
    }

    fn encoding(&self) -> Result<Compression, ZipFault> {
        Err(ZipFault::Method(match self.method {
            STORED => return Ok(Compression::None),
            DEFLATE => return Ok(Compression::Gzip),
            BZIP2 => return Ok(Compression::Bzip2),
            99 => return Err(ZipFault::Encrypted),
            1 => "Shrunk",
            2..=5 => "Reduce",
            6 => "Implode",
            7 => "Tokenize",
            9 => "Deflate64",
            10 => "PKWare Implode/old IBM TERSE",
            14 => "LZMA",
            18 => "IBM TERSE",
            19 => "IBM LZ77",
            20 | 93 => "zstd",
            95 => "xz",
            97 => "WavPack",
            98 => "PPMd",
            _ => "unknown",
        }))
    }

    fn exact_date(&self) -> Option<i64> {
        // The field is signed, but writers let it wrap after 2038: the DOS year tells which.
        let is_late = 1980 + (self.dos_time >> 25) >= 2038;
        let widen = |time: u32| {
            if is_late {
                i64::from(time)
            } else {
                i64::from(time as i32)
            }
        };
        self.extras.unix_time.map(widen).or(self.extras.ntfs_time)
    }

    fn entry(&self, name: &[u8], stored: Span) -> Result<Entry> {
        let unix_mode =
            Some(self.attributes >> 16).filter(|&mode| mode != 0 && self.is_from_unix());
        let mode = unix_mode.or(self.extras.mode);
        let file_type = unix_mode.unwrap_or(0) & FILE_TYPE;
        let is_marked_directory =
            file_type == TYPE_DIRECTORY || self.attributes & DOS_DIRECTORY != 0;
        let content = Content::stored(stored, self.encoding()?, self.size, Some(self.crc));
        if self.method == STORED && self.size != self.stored_size {
            return Err(Error::content(name, ContentFault::Size));
        }
        let (kind, default_mode, content) =
            if name.ends_with(b"/") || (is_marked_directory && self.size == 0) {
                (Kind::Directory, 0o755, Content::default())
            } else if file_type == TYPE_SYMLINK {
                if self.size.max(self.stored_size / 2) > Limits::MAX_NAME as u64 {
                    return Err(Limit::Name.into());
                }
                (
                    Kind::Symlink(content.to_vec(name)?.into()),
                    0o777,
                    Content::default(),
                )
            } else {
                (Kind::File, 0o644, content)
            };
        let exact_date = self.exact_date();
        let modified = exact_date.unwrap_or_else(|| dos_time::to_unix(self.dos_time));
        Ok(Entry {
            has_exact_date: exact_date.is_some(),
            metadata: (!self.comment.is_empty()).then(|| self.comment.into()),
            ..Entry::new(kind, mode.unwrap_or(default_mode), modified, content)
        })
    }
}
