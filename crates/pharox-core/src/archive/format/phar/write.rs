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
    let (blank, mut manifest) = (Sizes::default(), Record::default());
    fill_manifest(&mut manifest, archive, &items, std::iter::repeat(&blank))?;
    out.write(&manifest.0)?;
    let sizes = payload::write_joined(&items, options, out, check_size)?;
    fill_manifest(&mut manifest, archive, &items, &sizes)?;
    out.patch(stub.len() as u64, &manifest.0)?;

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

fn compression_flag(item: &Item) -> Result<u32> {
    match item.encoding {
        Compression::None => Ok(0),
        Compression::Gzip => Ok(GZIP),
        Compression::Bzip2 => Ok(BZIP2),
        other => Err(Error::NotPortable(other)),
    }
}

fn fill_manifest<'a>(
    manifest: &mut Record,
    archive: &Archive,
    items: &[Item],
    sizes: impl IntoIterator<Item = &'a Sizes>,
) -> Result<()> {
    const LENGTH_FIELD: usize = 4;
    let add_flag = |flags, item| compression_flag(item).map(|flag| flags | flag);
    manifest.0.clear();
    manifest
        .bytes(&[0; LENGTH_FIELD])
        .u32(items.len() as u32)
        .u16(API_VERSION.swap_bytes())
        .u32(items.iter().try_fold(SIGNED, add_flag)?)
        .counted(archive.alias.as_deref().unwrap_or_default())
        .counted(archive.metadata.as_deref().unwrap_or_default());
    for (item @ Item { name, entry, .. }, sizes) in items.iter().zip(sizes) {
        let slash: &[u8] = if entry.is_dir() { b"/" } else { b"" };
        manifest
            .u32((name.len() + slash.len()) as u32)
            .bytes(name)
            .bytes(slash)
            .u32(sizes.plain as u32)
            .u32(entry.modified.clamp(0, u32::MAX.into()) as u32)
            .u32(sizes.stored as u32)
            .u32(sizes.crc)
            .u32(entry.mode & PERMISSIONS | compression_flag(item)? | entry.phar_flags)
            .counted(entry.metadata.as_deref().unwrap_or_default());
    }
    // After a bare closing tag, readers would take such a length byte for the stub's line end.
    if matches!((manifest.0.len() - LENGTH_FIELD) as u8, b'\r' | b'\n') {
        manifest.bytes(&[0]);
    }
    let len = manifest.0.len() - LENGTH_FIELD;
    if len as u64 > MAX_BOOKKEEPING {
        return Err(PharFault::ManifestTooLarge.into());
    }
    manifest.0[..LENGTH_FIELD].copy_from_slice(&(len as u32).to_le_bytes());
    Ok(())
}
