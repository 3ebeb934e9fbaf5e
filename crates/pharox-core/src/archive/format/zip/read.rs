use std::ops::Range;

use super::central::Central;
use super::end::End;
use super::{CENTRAL_HEADER, ZipFault, has_magic};
use crate::archive::format::intake::Intake;
use crate::archive::format::{MAX_BOOKKEEPING, Parsed, magic};
use crate::archive::storage::Window;
use crate::archive::table::Source;
use crate::archive::{Archive, ContentFault, Error, Format, Limit, Options, Result, Span};

pub(crate) fn read(file: &Span, options: &Options) -> Result<Parsed> {
    let end = End::read(file)?;
    options.limits.check_entries(end.count)?;
    let mut archive = Archive::new(Format::Zip);
    archive.metadata = (!end.comment.is_empty())
        .then(|| end.comment.to_vec())
        .transpose()?
        .map(Into::into);

    let (mut directory, mut locals) = (Window::new(file), Window::new(file));
    let mut intake = Intake::new(options.limits);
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
        let name = record.name(options.zip_encoding)?;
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
            intake.admit(&name, entry, Some(offset..offset + record.len))?;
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
    // What comes first is a program, or else the remains of an entry that was deleted.
    let has_program = !has_magic(&file.clamped(0, 4).to_vec()?);
    archive.entries = intake.entries;
    archive.entries.set_source(Source {
        format: Format::Zip,
        file: file.clone(),
        preamble: if has_program { occupied[0].start } else { 0 },
        shift: end.shift,
        encoding: options.zip_encoding,
    });
    magic::lift(&mut archive)?;
    Ok(Parsed { archive, signed })
}
