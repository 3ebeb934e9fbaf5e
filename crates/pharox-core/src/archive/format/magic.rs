//! The `.phar/` directory, where tar and zip keep what the phar format has in its manifest.
//! Readers lift these files into the [`Archive`]'s fields and writers put them back.

use super::fields::{Fields, Record};
use super::{MAX_BOOKKEEPING, check_alias};
use crate::archive::{
    Algorithm, Archive, Bytes, Content, Entry, Error, Format, Kind, Limit, Options, Result,
    Signature, SignatureFault, name,
};

pub const DIRECTORY: &[u8] = b".phar";
pub const STUB: &[u8] = b".phar/stub.php";
pub const ALIAS: &[u8] = b".phar/alias.txt";
pub(super) const SIGNATURE: &[u8] = b".phar/signature.bin";
const METADATA: &[u8] = b".phar/.metadata.bin";
const ENTRY_METADATA: (&[u8], &[u8]) = (b".phar/.metadata/", b"/.metadata.bin");

const MAX_SIGNATURE: u64 = 64 << 10;

pub fn is_reserved(name: &[u8]) -> bool {
    name::strip_directory(name, DIRECTORY).is_some()
}

/// The files that stand for the archive's fields, the signature aside.
pub fn files(archive: &Archive) -> Vec<(Bytes, &Bytes)> {
    let mut fields = vec![(STUB, &archive.stub), (ALIAS, &archive.alias)];
    let mut files = Vec::new();
    match archive.format {
        Format::Phar => return files,
        // Zip has comments for metadata.
        Format::Zip => {}
        Format::Tar => {
            fields.push((METADATA, &archive.metadata));
            let (prefix, suffix) = ENTRY_METADATA;
            files.extend(archive.entries.iter().filter_map(|(name, entry)| {
                let metadata = entry.metadata.as_ref()?;
                Some(([prefix, name, suffix].concat().into(), metadata))
            }));
        }
    }
    files.extend(
        fields
            .into_iter()
            .filter_map(|(name, bytes)| Some((name.into(), bytes.as_ref()?))),
    );
    files
}

/// As `files(archive).len()`, without a look at every entry.
pub fn count(archive: &Archive) -> usize {
    let count = |fields: &[&Option<Bytes>]| fields.iter().filter(|it| it.is_some()).count();
    match archive.format {
        Format::Phar => 0,
        Format::Zip => count(&[&archive.stub, &archive.alias]),
        Format::Tar => {
            count(&[&archive.stub, &archive.alias, &archive.metadata])
                + archive.entries.count_with_metadata()
        }
    }
}

pub(super) fn entry(bytes: &[u8], options: &Options) -> Entry {
    Entry::fresh(Kind::File, 0o644, Content::from(bytes.to_vec()), options)
}

pub(super) fn entries(archive: &Archive, options: &Options) -> Vec<(Bytes, Entry)> {
    files(archive)
        .into_iter()
        .map(|(name, bytes)| (name, entry(bytes, options)))
        .collect()
}

pub(super) fn lift(archive: &mut Archive) -> Result<()> {
    let files = archive
        .entries
        .below(DIRECTORY)
        .filter(|(_, entry)| entry.is_file());
    let files: Vec<_> = files
        .map(|(name, entry)| (name.clone(), entry.content.clone()))
        .collect();
    let is_tar = archive.format == Format::Tar;
    let mut total = 0u64;
    for (name, content) in files {
        let described = name
            .strip_prefix(ENTRY_METADATA.0)
            .and_then(|rest| rest.strip_suffix(ENTRY_METADATA.1));
        let described = described.filter(|owner| is_tar && archive.entries.get(owner).is_some());
        let field = match &*name {
            STUB => Some(&mut archive.stub),
            ALIAS => Some(&mut archive.alias),
            METADATA if is_tar => Some(&mut archive.metadata),
            _ if described.is_some() => None,
            _ => continue,
        };
        total = total.saturating_add(content.size());
        if total > MAX_BOOKKEEPING {
            return Err(Limit::Bookkeeping.into());
        }
        let bytes = content.to_vec(&name)?;
        let bytes = (!bytes.is_empty() || &*name == STUB).then(|| bytes.into());
        match (field, described) {
            (Some(field), _) => *field = bytes,
            (None, owner) => archive
                .entries
                .attach_metadata(owner.unwrap_or_default(), bytes),
        }
        archive.entries.remove(&name);
    }
    archive.entries.forget_emptied_directories();
    archive
        .alias
        .as_deref()
        .map_or(Ok(()), |alias| check_alias(archive.format, alias))
}

pub(super) fn read_signature(format: Format, content: &Content) -> Result<Signature> {
    let fail = |fault| Error::Signature(format, fault);
    if content.size() > MAX_SIGNATURE {
        return Err(fail(SignatureFault::Unreadable));
    }
    let file = content.to_vec(SIGNATURE)?;
    let mut fields = Fields(&file);
    let (code, _length) = fields
        .u32()
        .zip(fields.u32())
        .ok_or(fail(SignatureFault::Unreadable))?;
    let algorithm = Algorithm::from_code(code).ok_or(fail(SignatureFault::UnknownAlgorithm))?;
    Ok(Signature {
        algorithm,
        bytes: fields.0.to_vec(),
    })
}

pub(super) fn signature_file(signature: &Signature) -> Vec<u8> {
    let mut record = Record::default();
    record
        .u32(signature.algorithm as u32)
        .counted(&signature.bytes);
    record.0
}
