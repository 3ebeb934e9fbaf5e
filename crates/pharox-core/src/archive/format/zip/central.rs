use std::borrow::Cow;
use std::mem::discriminant;
use std::ops::Range;

use super::extra::Extras;
use super::names::with_slashes;
use super::{
    BZIP2, CENTRAL_HEADER, CENTRAL_HEADER_LEN, DEFLATE, DEFLATE64, DOS_DIRECTORY, FILE_TYPE,
    HOST_UNIX, IN_ZIP64, LOCAL_HEADER, LOCAL_HEADER_LEN, OLD_ZSTD, STORED, TYPE_DIRECTORY,
    TYPE_SYMLINK, UTF8_NAME, XZ, ZSTD, ZipFault, dos_time,
};
use crate::archive::format::fields::Fields;
use crate::archive::name::lossy;
use crate::archive::storage::Window;
use crate::archive::{
    Compression, Content, ContentFault, Entry, Error, Kind, Limit, Limits, NameEncoding, Result,
    Span,
};

const ENCRYPTED: u16 = 1 | 1 << 6;
const HOST_MAC: u16 = 19;

/// A record of the central directory.
pub(super) struct Central<'a> {
    pub len: u64,
    pub made_by: u16,
    pub version_needed: u16,
    pub flags: u16,
    pub method: u16,
    pub dos_time: u32,
    crc: u32,
    pub stored_size: u64,
    size: u64,
    pub text_flag: u16,
    pub attributes: u32,
    local_offset: u64,
    pub raw_name: &'a [u8],
    pub extra: &'a [u8],
    extras: Extras<'a>,
    pub comment: &'a [u8],
}

impl<'a> Central<'a> {
    pub fn read(window: &'a mut Window, offset: u64) -> Result<Self> {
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
        let record =
            Self::parse(bytes, raw_name, extra, extras, comment).ok_or(ZipFault::ExtraField)?;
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
        extra: &'a [u8],
        extras: Extras<'a>,
        comment: &'a [u8],
    ) -> Option<Self> {
        let mut fields = Fields(&bytes[4..]);
        let (made_by, version_needed, flags, method) =
            (fields.u16()?, fields.u16()?, fields.u16()?, fields.u16()?);
        let (dos_time, crc, stored_size, size) =
            (fields.u32()?, fields.u32()?, fields.u32()?, fields.u32()?);
        fields.bytes(8)?;
        let (text_flag, attributes, local_offset) = (fields.u16()?, fields.u32()?, fields.u32()?);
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
            made_by,
            version_needed,
            text_flag,
            extra,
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
    pub fn locate(&self, window: &mut Window, shift: u64) -> Result<Range<u64>> {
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

    pub fn local_extra<'w>(&self, window: &'w mut Window, shift: u64) -> Result<&'w [u8]> {
        let place = self.locate(window, shift)?;
        let start = place.start + (LOCAL_HEADER_LEN + self.raw_name.len()) as u64;
        let len = place.end - self.stored_size - start;
        Ok(window.get(start, len as usize)?.unwrap_or_default())
    }

    pub fn is_from_unix(&self) -> bool {
        matches!(self.made_by >> 8, HOST_UNIX | HOST_MAC)
    }

    /// Whether nothing in the record says how its name is encoded.
    pub fn has_legacy_name(&self) -> bool {
        self.flags & UTF8_NAME == 0
            && self.extras.unicode_name.is_none()
            && !self.raw_name.is_ascii()
    }

    pub fn name(&self, encoding: NameEncoding) -> Result<Cow<'a, [u8]>, ZipFault> {
        if !self.has_legacy_name() {
            let name = self.extras.unicode_name.unwrap_or(self.raw_name);
            return Ok(with_slashes(name.into(), self.is_from_unix()));
        }
        let name = encoding.decode(self.raw_name, self.is_from_unix());
        name.ok_or_else(|| ZipFault::NameEncoding(lossy(self.raw_name)))
    }

    fn encoding(&self) -> Result<Compression, ZipFault> {
        Err(ZipFault::Method(match self.method {
            STORED => return Ok(Compression::None),
            DEFLATE => return Ok(Compression::Gzip),
            BZIP2 => return Ok(Compression::Bzip2),
            DEFLATE64 => return Ok(Compression::Deflate64),
            ZSTD | OLD_ZSTD => return Ok(Compression::Zstd),
            XZ => return Ok(Compression::Xz),
            99 => return Err(ZipFault::Encrypted),
            1 => "Shrunk",
            2..=5 => "Reduce",
            6 => "Implode",
            7 => "Tokenize",
            10 => "PKWare Implode/old IBM TERSE",
            14 => "LZMA",
            18 => "IBM TERSE",
            19 => "IBM LZ77",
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

    fn modified(&self) -> i64 {
        self.exact_date()
            .unwrap_or_else(|| dos_time::to_unix(self.dos_time))
    }

    /// The kind, though without a link's target, and the permissions.
    fn kind_and_mode(&self, name: &[u8]) -> (Kind, u32) {
        let unix_mode =
            Some(self.attributes >> 16).filter(|&mode| mode != 0 && self.is_from_unix());
        let file_type = unix_mode.unwrap_or(0) & FILE_TYPE;
        // A slash that only decoding made may be half of a Japanese letter.
        let is_marked_directory = file_type == TYPE_DIRECTORY
            || self.attributes & DOS_DIRECTORY != 0
            || name.ends_with(b"/");
        let (kind, default_mode) =
            if self.raw_name.ends_with(b"/") || (is_marked_directory && self.size == 0) {
                (Kind::Directory, 0o755)
            } else if file_type == TYPE_SYMLINK {
                (Kind::Symlink(Default::default()), 0o777)
            } else {
                (Kind::File, 0o644)
            };
        let mode = unix_mode.or(self.extras.mode).unwrap_or(default_mode);
        (kind, mode & 0o7777)
    }

    /// Whether `entry` has this record's kind, mode and date.
    pub fn still_describes(&self, name: &[u8], entry: &Entry) -> bool {
        let (kind, mode) = self.kind_and_mode(name);
        discriminant(&kind) == discriminant(&entry.kind)
            && (mode, self.modified()) == (entry.mode, entry.modified)
    }

    pub fn entry(&self, name: &[u8], stored: Span) -> Result<Entry> {
        let content = Content::stored(stored, self.encoding()?, self.size, Some(self.crc));
        if self.method == STORED && self.size != self.stored_size {
            return Err(Error::content(name, ContentFault::Size));
        }
        // Bytes that did not shrink may be plain ones with a wrong label, which PHP refuses at once.
        let is_suspect = self.method == DEFLATE64 && self.size == self.stored_size && self.size > 0;
        if is_suspect && content.stream(name, |_| Ok(())).is_err() {
            return Err(ZipFault::Method("Deflate64").into());
        }
        let (kind, mode) = self.kind_and_mode(name);
        let (kind, content) = match kind {
            Kind::Symlink(_) if self.size.max(self.stored_size / 2) > Limits::MAX_NAME as u64 => {
                return Err(Limit::Name.into());
            }
            Kind::Symlink(_) => (
                Kind::Symlink(content.to_vec(name)?.into()),
                Content::default(),
            ),
            Kind::Directory => (kind, Content::default()),
            _ => (kind, content),
        };
        Ok(Entry {
            has_exact_date: self.exact_date().is_some(),
            metadata: (!self.comment.is_empty()).then(|| self.comment.into()),
            ..Entry::new(kind, mode, self.modified(), content)
        })
    }
}
