//! Writing the blocks that describe a member.

use tar::{EntryType, Header};

use super::{BLOCK, padding};
use crate::archive::storage::Output;
use crate::archive::{Entry, Kind, Result};

const NAME_FIELD: usize = 100;
const PREFIX_FIELD: usize = 155;

pub(super) fn pad(out: &mut Output) -> Result<()> {
    Ok(out.write(&[0; BLOCK][..padding(out.position()) as usize])?)
}

pub(super) fn write_header(
    out: &mut Output,
    name: &[u8],
    entry: &Entry,
    size: u64,
    hard_link: Option<&[u8]>,
) -> Result<()> {
    let mut header = blank_header(entry.mode, size);
    let (kind, link): (_, &[u8]) = match (&entry.kind, hard_link) {
        (_, Some(target)) => (EntryType::Link, target),
        (Kind::File | Kind::HardLink(_), _) => (EntryType::Regular, b""),
        (Kind::Directory, _) => (EntryType::Directory, b""),
        (Kind::Symlink(target), _) => (EntryType::Symlink, target),
        (
            &Kind::Special {
                type_flag,
                major,
                minor,
            },
            _,
        ) => {
            header.set_device_major(major)?;
            header.set_device_minor(minor)?;
            (EntryType::new(type_flag), b"")
        }
    };
    header.set_entry_type(kind);
    match u64::try_from(entry.modified) {
        Ok(modified) => header.set_mtime(modified),
        Err(_) => header
            .as_old_mut()
            .mtime
            .copy_from_slice(&i128::from(entry.modified).to_be_bytes()[4..]),
    }
    if let Some(owner) = &entry.owner {
        header.set_uid(owner.uid);
        header.set_gid(owner.gid);
    }

    let name = [name, if entry.is_dir() { b"/" } else { b"" }].concat();
    // GNU records rather than pax ones: PHP's built-in extension reads only those.
    let (prefix, base) = match split_name(&name) {
        Some(parts) => parts,
        None => {
            write_long_text(out, EntryType::GNULongName, &name).map(|()| (&[][..], &name[..]))?
        }
    };
    if link.len() > NAME_FIELD {
        write_long_text(out, EntryType::GNULongLink, link)?;
    }
    if let Some(fields) = header.as_ustar_mut() {
        fill(&mut fields.name, base);
        fill(&mut fields.prefix, prefix);
        fill(&mut fields.linkname, link);
        if let Some(owner) = &entry.owner {
            fill(&mut fields.uname, &owner.user);
            fill(&mut fields.gname, &owner.group);
        }
    }
    header.set_cksum();
    Ok(out.write(header.as_bytes())?)
}

fn blank_header(mode: u32, size: u64) -> Header {
    let mut header = Header::new_ustar();
    header.set_mode(mode);
    header.set_uid(0);
    header.set_gid(0);
    header.set_size(size);
    header
}

fn write_long_text(out: &mut Output, kind: EntryType, text: &[u8]) -> Result<()> {
    let mut header = blank_header(0o644, text.len() as u64 + 1);
    fill(&mut header.as_old_mut().name, b"././@LongLink");
    header.set_entry_type(kind);
    header.set_cksum();
    out.write(&[header.as_bytes(), text, b"\0"].concat())?;
    pad(out)
}

/// Fits a name into ustar's prefix and name fields, if it can be done.
fn split_name(name: &[u8]) -> Option<(&[u8], &[u8])> {
    if name.len() <= NAME_FIELD {
        return Some((b"", name));
    }
    let slash =
        memchr::memchr_iter(b'/', name).find(|slash| name.len() - slash - 1 <= NAME_FIELD)?;
    (slash <= PREFIX_FIELD && slash + 1 < name.len()).then(|| (&name[..slash], &name[slash + 1..]))
}

fn fill(field: &mut [u8], text: &[u8]) {
    let len = text.len().min(field.len());
    field[..len].copy_from_slice(&text[..len]);
}
