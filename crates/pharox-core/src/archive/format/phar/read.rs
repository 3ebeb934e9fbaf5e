use memchr::memmem;

use super::{BZIP2, COMPRESSION, GZIP, PERMISSIONS, PharFault, SIGNATURE_MAGIC, SIGNED};
use crate::archive::format::fields::Fields;
use crate::archive::format::intake::Intake;
use crate::archive::format::{MAX_BOOKKEEPING, Parsed, check_alias};
use crate::archive::format_api_version;
use crate::archive::stub::{HALT, find_halt};
use crate::archive::{
    Algorithm, Archive, Bytes, Compression, Content, ContentFault, Entry, Error, Format, Kind,
    Options, Result, Signature, SignatureFault, Span,
};

const OLDEST_VERSION: u16 = 0x1000;
/// Count, version, flags, and the lengths of alias and metadata.
const HEADER_LEN: usize = 18;
/// Six numbers and a one-letter name, less the name's length field.
const MIN_ENTRY_LEN: usize = 21;

pub(crate) fn read(file: &Span, options: &Options) -> Result<Parsed> {
    if file.len() <= HALT.len() as u64 {
        return Err(PharFault::TooShort.into());
    }
    let first = search(file, find_halt)?.ok_or(PharFault::NoHalt)?;
    read_after(file, first, options).or_else(|error| {
        // A stub may mention the call in lower case, say in a comment, before making it.
        match search(file, |code| {
            memmem::find(code, HALT).map(|at| at + HALT.len())
        })? {
            Some(upper_case) if upper_case != first => read_after(file, upper_case, options),
            _ => Err(error),
        }
    })
}

fn search(file: &Span, find: impl Fn(&[u8]) -> Option<usize>) -> Result<Option<u64>> {
    const STEP: usize = 16 << 10;
    for offset in (0..file.len().min(MAX_BOOKKEEPING)).step_by(STEP) {
        if let Some(end) = find(&file.clamped(offset, (STEP + HALT.len()) as u64).to_vec()?) {
            return Ok(Some(offset + end as u64));
        }
    }
    Ok(None)
}

/// The stub goes on through a closing tag and its line end.
fn stub_len(file: &Span, halt_end: u64) -> Result<u64> {
    let tail = match file.clamped(halt_end, 5).to_vec()?[..] {
        [b' ' | b'\n', b'?', b'>', b'\r', b'\n'] => 5,
        [b' ' | b'\n', b'?', b'>', b'\n', ..] => 4,
        [b' ' | b'\n', b'?', b'>', _, ..] => 3,
        [b' ' | b'\n', b'?', b'>'] | [] | [_] | [_, _] => return Err(PharFault::EndsAtStub.into()),
        _ => 0,
    };
    Ok(halt_end + tail)
}

fn read_after(file: &Span, halt_end: u64, options: &Options) -> Result<Parsed> {
    let stub_len = stub_len(file, halt_end)?;
    let manifest_len = Fields(&file.clamped(stub_len, 4).to_vec()?).u32();
    let manifest_len = u64::from(manifest_len.ok_or(PharFault::EndsAtLength)?);
    if manifest_len > MAX_BOOKKEEPING {
        return Err(PharFault::ManifestTooLarge.into());
    }
    let manifest = file.slice(stub_len + 4, manifest_len);
    let manifest = Bytes::read(&manifest.ok_or(PharFault::EndsInHeader)?)?;
    let mut fields = Fields(&manifest);
    let mut header = || Some((fields.u32()?, fields.u16()?.swap_bytes(), fields.u32()?));
    let (count, version, flags) = header()
        .filter(|_| manifest.len() >= HEADER_LEN)
        .ok_or(PharFault::EndsInHeader)?;
    if version < OLDEST_VERSION {
        return Err(PharFault::Version(format_api_version(version)).into());
    }

    let mut archive = Archive {
        api_version: version,
        ..Archive::new(Format::Phar)
    };
    archive.stub = Some(file.clamped(0, stub_len).to_vec()?.into());
    let mut body = file.clone();
    if flags & SIGNED != 0 {
        let (signature, signed) = read_signature(file)?;
        (archive.signature, body) = (Some(signature), signed);
    }
    archive.alias = non_empty(fields.counted().ok_or(PharFault::FieldOverrun)?);
    if let Some(alias) = &archive.alias {
        check_alias(Format::Phar, alias)?;
    }

    if count as usize > fields.0.len() / MIN_ENTRY_LEN {
        return Err(PharFault::TooManyEntries.into());
    }
    options.limits.check_entries(count.into())?;
    archive.metadata = non_empty(fields.counted().ok_or(PharFault::FieldOverrun)?);

    let mut offset = stub_len + 4 + manifest_len;
    let mut intake = Intake::of_manifest(manifest.clone(), count as usize, options.limits)?;
    for _ in 0..count {
        let record = ManifestEntry::parse(&mut fields).ok_or(PharFault::EndsInEntry)?;
        intake.admit(record.name, record.entry(&body, offset)?, None)?;
        offset += u64::from(record.stored_size);
    }
    archive.entries = intake.entries;
    Ok(Parsed {
        archive,
        signed: vec![body],
    })
}

fn non_empty(bytes: &[u8]) -> Option<Bytes> {
    (!bytes.is_empty()).then(|| bytes.into())
}

/// Also returns the bytes that it covers. The file is longer than a signature's trailer.
pub(crate) fn read_signature(file: &Span) -> Result<(Signature, Span)> {
    let fail = |fault| Error::Signature(Format::Phar, fault);
    let tail = file.clamped(file.len() - 12, 12).to_vec()?;
    let mut fields = Fields(&tail);
    let numbers = fields
        .u32()
        .zip(fields.u32())
        .filter(|_| fields.0 == SIGNATURE_MAGIC);
    let (stated_len, code) = numbers.ok_or(fail(SignatureFault::Unreadable))?;
    let algorithm = Algorithm::from_code(code).ok_or(fail(SignatureFault::UnknownAlgorithm))?;
    let (len, trailer) = algorithm
        .hash_len()
        .map_or((stated_len.into(), 12), |len| (len, 8));
    let start = file
        .len()
        .checked_sub(len + trailer)
        .filter(|_| len <= u16::MAX.into());
    let start = start.ok_or(fail(SignatureFault::Unreadable))?;
    Ok((
        Signature {
            algorithm,
            bytes: file.clamped(start, len).to_vec()?,
        },
        file.clamped(0, start),
    ))
}

struct ManifestEntry<'a> {
    name: &'a [u8],
    size: u32,
    modified: u32,
    stored_size: u32,
    crc: u32,
    flags: u32,
    metadata: &'a [u8],
}

impl<'a> ManifestEntry<'a> {
    fn parse(fields: &mut Fields<'a>) -> Option<Self> {
        Some(Self {
            name: fields.counted()?,
            size: fields.u32()?,
            modified: fields.u32()?,
            stored_size: fields.u32()?,
            crc: fields.u32()?,
            flags: fields.u32()?,
            metadata: fields.counted()?,
        })
    }

    fn entry(&self, body: &Span, offset: u64) -> Result<Entry> {
        if self.name.is_empty() {
            return Err(PharFault::EmptyName.into());
        }
        let encoding = match self.flags & COMPRESSION {
            0 if self.size != self.stored_size => return Err(PharFault::SizesDiffer.into()),
            0 => Compression::None,
            GZIP => Compression::Gzip,
            BZIP2 => Compression::Bzip2,
            _ => return Err(PharFault::UnknownCompression.into()),
        };
        let stored = body.slice(offset, self.stored_size.into());
        let stored = stored.ok_or_else(|| Error::content(self.name, ContentFault::Size))?;
        let (kind, content) = match self.name.ends_with(b"/") {
            true => (Kind::Directory, Content::default()),
            false => (
                Kind::File,
                Content::stored(stored, encoding, self.size.into(), Some(self.crc)),
            ),
        };
        Ok(Entry {
            metadata: non_empty(self.metadata),
            phar_flags: self.flags & !(PERMISSIONS | COMPRESSION),
            ..Entry::new(
                kind,
                self.flags & PERMISSIONS,
                self.modified.into(),
                content,
            )
        })
    }
}
