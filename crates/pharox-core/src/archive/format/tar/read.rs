use std::sync::Arc;

use tar::Header;

use super::end::{self, Ending};
use super::pax::Overrides;
use super::{BLOCK, TarFault, is_header, padding, sparse};
use crate::archive::content::is_zero;
use crate::archive::format::intake::Intake;
use crate::archive::format::{MAX_BOOKKEEPING, Parsed, magic};
use crate::archive::name::{self, lossy};
use crate::archive::storage::{Supply, Window};
use crate::archive::table::Source;
use crate::archive::{
    Archive, Content, Entry, Error, Format, Kind, Limit, Limits, Options, Owner, Result, Span,
};

pub(crate) fn read(file: &Span, options: &Options) -> Result<Parsed> {
    follow(&mut |_| Ok(file.clone()), options)
}

/// Reads a tar that is still arriving.
pub(crate) fn follow(supply: Supply, options: &Options) -> Result<Parsed> {
    let mut reader = Reader {
        supply,
        file: Span::default(),
        window: Window::new(&Span::default()),
        offset: 0,
        intake: Intake::new(options.limits),
        global_date: None,
        last_owner: None,
    };
    let mut archive = Archive::new(Format::Tar);
    let (mut signed, mut preamble) = (Vec::new(), 0);
    while let Some((start, header, overrides)) = reader.next_member()? {
        if archive.signature.is_some() {
            return Err(TarFault::EntriesAfterSignature.into());
        }
        let member = reader.entry(&header, overrides)?;
        // A date for all that follow belongs to no member, so none can be copied on its own.
        let can_be_copied = reader.global_date.is_none();
        match member {
            Some((name, entry)) if name == magic::SIGNATURE => {
                archive.signature = Some(magic::read_signature(Format::Tar, &entry.content)?);
                signed.push(reader.file.clamped(0, start));
            }
            Some((name, entry)) => {
                let stands_alone = !header.entry_type().is_hard_link()
                    || matches!(&entry.kind, Kind::HardLink(target) if links_to(&header, target));
                let records = (can_be_copied && stands_alone).then_some(start..reader.offset);
                reader.intake.admit(&name, entry, records)?;
            }
            None => {}
        }
        if can_be_copied && reader.intake.entries.is_empty() && archive.signature.is_none() {
            preamble = reader.offset;
        }
    }
    reader.wait_for(u64::MAX)?;
    let file = &reader.file;
    archive.ending = end::ending(file, reader.offset)?;
    if archive.ending == Ending::Open
        && archive.signature.is_none()
        && end::is_marked_as_signed(file)?
    {
        return Err(TarFault::Truncated.into());
    }
    archive.entries = reader.intake.entries;
    archive.entries.set_source(Source {
        format: Format::Tar,
        file: file.clone(),
        preamble,
        shift: 0,
        encoding: options.zip_encoding,
    });
    magic::lift(&mut archive)?;
    Ok(Parsed { archive, signed })
}

/// False for a hard link that reaches its file through another one, which may be deleted.
fn links_to(header: &Header, file: &[u8]) -> bool {
    let link = header.link_name_bytes();
    link.is_some_and(|link| *name::normalize(&link) == *file)
}

struct Reader<'a> {
    supply: Supply<'a>,
    /// As much as has arrived.
    file: Span,
    window: Window,
    offset: u64,
    intake: Intake,
    global_date: Option<i64>,
    last_owner: Option<Arc<Owner>>,
}

impl Reader<'_> {
    /// Afterwards `file` has this many bytes past the offset, unless the tar ends first.
    fn wait_for(&mut self, len: u64) -> Result<()> {
        let end = self.offset.saturating_add(len);
        if end > self.file.len() {
            self.file = (self.supply)(end)?;
            self.window = Window::new(&self.file);
        }
        Ok(())
    }

    /// The next header that describes a member, with where the records before it start and what
    /// they set.
    fn next_member(&mut self) -> Result<Option<(u64, Header, Overrides)>> {
        let start = self.offset;
        let mut overrides = Overrides {
            modified: self.global_date,
            ..Overrides::default()
        };
        let mut extension_bytes = 0u64;
        loop {
            self.wait_for(BLOCK as u64)?;
            let left = self.file.len().checked_sub(self.offset);
            let left = left.ok_or(TarFault::Truncated)?.min(BLOCK as u64) as usize;
            let block = self.window.get(self.offset, left)?.unwrap_or_default();
            if is_zero(block) && (left == BLOCK || self.offset == start) {
                return Ok(None);
            }
            if left < BLOCK {
                return Err(TarFault::Truncated.into());
            }
            let header = Header::from_byte_slice(block).clone();
            if !is_header(block) {
                return Err(TarFault::Checksum(lossy(&header.path_bytes())).into());
            }
            self.offset += BLOCK as u64;
            let flag = header.entry_type().as_byte();
            if !matches!(flag, b'L' | b'K' | b'x' | b'X' | b'g') {
                return Ok(Some((start, header, overrides)));
            }
            let data = self.data(stated_size(&header)?)?;
            extension_bytes += data.len();
            if extension_bytes > MAX_BOOKKEEPING {
                return Err(Limit::Bookkeeping.into());
            }
            let data = data.to_vec()?;
            let until_nul = || data.split(|&byte| byte == 0).next().map(<[u8]>::to_vec);
            match flag {
                b'L' => overrides.path = until_nul(),
                b'K' => overrides.link = until_nul(),
                b'g' => {
                    let mut global = Overrides::default();
                    global.apply(&data)?;
                    self.global_date = global.modified.or(self.global_date);
                    overrides.modified = self.global_date;
                }
                _ => overrides.apply(&data)?,
            }
        }
    }

    fn data(&mut self, len: u64) -> Result<Span> {
        self.wait_for(len)?;
        let data = self
            .file
            .slice(self.offset, len)
            .ok_or(TarFault::Truncated)?;
        self.offset += len + padding(len);
        Ok(data)
    }

    /// `None` for a record that is not a file, such as a volume label.
    fn entry(
        &mut self,
        header: &Header,
        mut overrides: Overrides,
    ) -> Result<Option<(Vec<u8>, Entry)>> {
        let name = overrides.sparse_name.take().or(overrides.path.take());
        let name = name.unwrap_or_else(|| header.path_bytes().into_owned());
        let link = overrides
            .link
            .take()
            .or_else(|| header.link_name_bytes().map(Into::into));
        let link = link.unwrap_or_default();
        Limits::check_name(&link)?;

        let flag = header.entry_type().as_byte();
        if let Some(gnu) = header.as_gnu().filter(|_| flag == b'S') {
            // Nothing tells how far the map goes.
            self.wait_for(u64::MAX)?;
            overrides.sparse_map = sparse::map_in_headers(gnu, &mut self.window, &mut self.offset)?;
            overrides.sparse_size = Some(gnu.real_size().map_err(|_| TarFault::EntrySize)?);
        }
        // Links and directories have no data, whatever size their writer put in the header.
        let size = match flag {
            b'1'..=b'6' => 0,
            _ => overrides.size.map_or_else(|| stated_size(header), Ok)?,
        };
        let data = self.data(size)?;
        let (kind, content) = match flag {
            b'V' => return Ok(None),
            b'M' => return Err(Error::Unsupported("a multi-volume tar")),
            b'1' => self.hard_link(&link)?,
            b'2' => (Kind::Symlink(link.into()), Content::default()),
            b'3' | b'4' | b'6' => (special(header), Content::default()),
            b'5' | b'D' => (Kind::Directory, Content::default()),
            _ if name.ends_with(b"/") && size == 0 => (Kind::Directory, Content::default()),
            _ => {
                let content = file_content(data, &overrides);
                (
                    Kind::File,
                    content.ok_or_else(|| TarFault::SparseMap(lossy(&name)))?,
                )
            }
        };
        // Base-256 dates before 1970 are two's complement.
        let modified = overrides
            .modified
            .unwrap_or(header.mtime().unwrap_or(0) as i64);
        let entry = Entry {
            owner: self.owner(header, &overrides),
            ..Entry::new(kind, header.mode().unwrap_or(0o644), modified, content)
        };
        Ok(Some((name, entry)))
    }

    fn hard_link(&self, link: &[u8]) -> Result<(Kind, Content)> {
        let name = name::normalize(link);
        let target = self.intake.entries.get(&name);
        let target = target.ok_or_else(|| TarFault::DanglingHardLink(lossy(link)))?;
        let kind = match &target.kind {
            Kind::File => Kind::HardLink((&*name).into()),
            other => other.clone(),
        };
        Ok((kind, target.content.clone()))
    }

    fn owner(&mut self, header: &Header, overrides: &Overrides) -> Option<Arc<Owner>> {
        let owner = Owner {
            uid: overrides.uid.unwrap_or(header.uid().unwrap_or(0)),
            gid: overrides.gid.unwrap_or(header.gid().unwrap_or(0)),
            user: header.username_bytes().unwrap_or_default().to_vec(),
            group: header.groupname_bytes().unwrap_or_default().to_vec(),
        };
        if self.last_owner.as_deref() != Some(&owner) {
            self.last_owner = Some(Arc::new(owner));
        }
        self.last_owner.clone()
    }
}

fn stated_size(header: &Header) -> Result<u64> {
    if header
        .as_old()
        .size
        .iter()
        .all(|byte| matches!(byte, 0 | b' '))
    {
        return Ok(0);
    }
    Ok(header.entry_size().map_err(|_| TarFault::EntrySize)?)
}

fn special(header: &Header) -> Kind {
    Kind::Special {
        type_flag: header.entry_type().as_byte(),
        major: header.device_major().ok().flatten().unwrap_or(0),
        minor: header.device_minor().ok().flatten().unwrap_or(0),
    }
}

fn file_content(data: Span, overrides: &Overrides) -> Option<Content> {
    match overrides.sparse_size {
        None => Some(Content::plain(data, None)),
        Some(size) if overrides.sparse_map_in_data => {
            let (map, data) = sparse::map_in_data(&data)?;
            sparse::content(&map, data, size)
        }
        Some(size) => sparse::content(&overrides.sparse_map, data, size),
    }
}
