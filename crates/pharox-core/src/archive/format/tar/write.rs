use std::collections::{HashMap, HashSet};

use super::header::{pad, write_header};
use super::{BLOCK, end};
use crate::archive::format::magic;
use crate::archive::payload::{self, Item};
use crate::archive::storage::Output;
use crate::archive::table::{Source, Stored};
use crate::archive::{Archive, Content, Format, Kind, Options, Result};

pub(crate) fn write(archive: &Archive, out: &mut Output, options: &Options) -> Result<()> {
    let source = archive.entries.source(Format::Tar);
    if let Some(Source { file, preamble, .. }) = source {
        out.copy(&file.clamped(0, *preamble))?;
    }
    let magic_entries = magic::entries(archive, options);
    let links = hard_links(archive);
    let magic = magic_entries.iter().map(|(name, it)| (name, it, None));
    let members = archive.entries.iter_stored(Format::Tar).chain(magic);
    let members = members.map(|(name, entry, stored)| {
        let link = links.get(&**name).copied();
        let is_still_true = link.is_some() || !matches!(entry.kind, Kind::HardLink(_));
        let old_blocks = source.zip(stored.filter(|it| it.is_intact && is_still_true));
        let old_blocks = old_blocks.map(|(source, Stored { records, .. })| {
            let len = records.end - records.start;
            Content::plain(source.file.clamped(records.start, len), None)
        });
        (name, entry, link, old_blocks)
    });
    let members: Vec<_> = members.collect();

    let nothing = Content::default();
    let items = members.iter().map(|(name, entry, link, old_blocks)| Item {
        content: (old_blocks.as_ref()).unwrap_or(link.map_or(&entry.content, |_| &nothing)),
        ..Item::plain(name, entry)
    });
    let mut remaining = members.iter();
    payload::for_each(&items.collect::<Vec<_>>(), options, |item, payload| {
        if let Some((_, _, link, None)) = remaining.next() {
            write_header(out, item.name, item.entry, payload.size(), *link)?;
        }
        payload.write(out)?;
        pad(out)
    })?;

    end::mark(out, archive.signer.is_some())?;
    if let Some(signer) = &archive.signer {
        let file = magic::signature_file(&signer.sign(Format::Tar, &[out.written()?], options)?);
        let entry = magic::entry(&file, options);
        write_header(out, magic::SIGNATURE, &entry, file.len() as u64, None)?;
        out.write(&file)?;
        pad(out)?;
    }
    Ok(out.write(&[0; 2 * BLOCK])?)
}

/// The entries that can be written as a link to an earlier one, with that one's name.
fn hard_links(archive: &Archive) -> HashMap<&[u8], &[u8]> {
    let entries = &archive.entries;
    let mut not_yet_seen: HashSet<_> = entries
        .iter()
        .filter_map(|(_, entry)| entries.intact_link_target(entry))
        .collect();
    let mut links = HashMap::new();
    for (name, entry) in entries.iter() {
        not_yet_seen.remove(name);
        if let Some(target) = entries
            .intact_link_target(entry)
            .filter(|target| !not_yet_seen.contains(target))
        {
            links.insert(&**name, &**target);
        }
    }
    links
}
