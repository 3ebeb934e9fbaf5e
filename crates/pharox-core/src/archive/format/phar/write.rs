use super::{BZIP2, GZIP, PERMISSIONS, PharFault, SIGNATURE_MAGIC, SIGNED};
use crate::archive::API_VERSION;
use crate::archive::format::MAX_BOOKKEEPING;
use crate::archive::format::fields::Record;
use crate::archive::payload::{self, Item, Sizes};
use crate::archive::storage::Output;
use crate::archive::{Archive, Compression, Error, Format, Options, Result};

pub(crate) fn write(archive: &Archive, out: &mut Output, options: &Options) -> Result<()> {
    let items: Vec<_> = archive
        .entries
        .iter()
        .map(|(name, entry)| Item::compressed(name, entry))
        .collect();
    items
        .iter()
        .try_for_each(|item| check_size(item, item.content.size()))?;
    let stub = archive.stub.as_deref().unwrap_or_default();
    out.write(stub)?;

    // The manifest comes first but holds sizes and checksums: leave room, and fill it in after.
    let blank = Sizes::default();
    out.write(&manifest(archive, items.iter().map(|item| (item, &blank)))?)?;
    let sizes = payload::write_joined(&items, options, out, check_size)?;
    out.patch(
        stub.len() as u64,
        &manifest(archive, items.iter().zip(&sizes))?,
    )?;

    let signer = archive.signer.clone().unwrap_or_default();
    let signature = signer.sign(Format::Phar, &[out.written()?], options)?;
    let mut trailer = Record::default();
    trailer.bytes(&signature.bytes);
    if signature.algorithm.needs_key() {
        trailer.u32(signature.bytes.len() as u32);
    }
    out.write(
        &trailer
            .u32(signature.algorithm as u32)
            .bytes(SIGNATURE_MAGIC)
            .0,
    )?;
    Ok(())
}

fn check_size(item: &Item, size: u64) -> Result<()> {
    if size > u32::MAX.into() {
        return Err(Error::unrepresentable(
            Format::Phar,
            item.name,
            "a phar and each file in it end at 4 GiB; use tar or zip",
        ));
    }
    Ok(())
}

fn manifest<'a>(
    archive: &Archive,
    entries: impl Iterator<Item = (&'a Item<'a>, &'a Sizes)>,
) -> Result<Vec<u8>> {
    let mut list = Record::default();
    let mut archive_flags = SIGNED;
    for (
        Item {
            name,
            entry,
            encoding,
            ..
        },
        sizes,
    ) in entries
    {
        let compression = match encoding {
            Compression::None => 0,
            Compression::Gzip => GZIP,
            Compression::Bzip2 => BZIP2,
            other => return Err(Error::NotPortable(*other)),
        };
        archive_flags |= compression;
        let slash: &[u8] = if entry.is_dir() { b"/" } else { b"" };
        list.u32((name.len() + slash.len()) as u32)
            .bytes(name)
            .bytes(slash)
            .u32(sizes.plain as u32)
            .u32(entry.modified.clamp(0, u32::MAX.into()) as u32)
            .u32(sizes.stored as u32)
            .u32(sizes.crc)
            .u32(entry.mode & PERMISSIONS | compression | entry.phar_flags)
            .counted(entry.metadata.as_deref().unwrap_or_default());
    }
    let mut body = Record::default();
    body.u32(archive.entries.len() as u32)
        .u16(API_VERSION.swap_bytes())
        .u32(archive_flags)
        .counted(archive.alias.as_deref().unwrap_or_default())
        .counted(archive.metadata.as_deref().unwrap_or_default())
        .bytes(&list.0);
    // After a bare closing tag, readers would take such a length byte for the stub's line end.
    if matches!(body.0.len() as u8, b'\r' | b'\n') {
        body.bytes(&[0]);
    }
    if body.0.len() as u64 > MAX_BOOKKEEPING {
        return Err(PharFault::ManifestTooLarge.into());
    }
    Ok(std::mem::take(&mut Record::default().counted(&body.0).0))
}
