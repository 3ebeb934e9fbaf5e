use super::central::Central;
use super::end;
use super::header::Header;
use crate::archive::format::fields::Record;
use crate::archive::format::magic;
use crate::archive::payload::{self, Item, Payload, Sizes};
use crate::archive::storage::{Output, Window};
use crate::archive::table::{Source, Stored};
use crate::archive::{Archive, Bytes, Content, Error, Format, Kind, Options, Result, name};

pub(crate) fn write(archive: &Archive, out: &mut Output, options: &Options) -> Result<()> {
    let comment = as_comment(b"the archive's metadata", &archive.metadata)?;
    let magic_entries = magic::entries(archive, options);
    let all = || {
        let magic = magic_entries.iter().map(|(name, it)| (name, it, None));
        archive.entries.iter_stored(Format::Zip).chain(magic)
    };
    let link_targets = all().filter_map(|(_, entry, _)| match &entry.kind {
        Kind::Symlink(target) => Some(Content::from(target.to_vec())),
        _ => None,
    });
    let link_targets: Vec<_> = link_targets.collect();
    let mut link_targets = link_targets.iter();
    let items = all().map(|(name, entry, _)| {
        let target = matches!(entry.kind, Kind::Symlink(_))
            .then(|| link_targets.next())
            .flatten();
        Item {
            content: target.unwrap_or(&entry.content),
            ..Item::compressed(name, entry)
        }
    });

    let source = archive.entries.source(Format::Zip);
    if let Some(Source { file, preamble, .. }) = source {
        out.copy(&file.clamped(0, *preamble))?;
    }
    let mut writer = Writer {
        out,
        options,
        old: source.map(OldFile::new),
        directory: Record::default(),
        count: 0,
    };
    let mut stored = all().map(|(_, _, stored)| stored);
    payload::for_each(&items.collect::<Vec<_>>(), options, |item, payload| {
        writer.add(item, &payload, stored.next().flatten())
    })?;
    source.map_or(Ok(()), |source| source.file.check_unchanged())?;

    if let Some(signer) = &archive.signer {
        let rest = [&writer.directory.0, comment].concat();
        let signature = signer.sign(Format::Zip, &[writer.out.written()?, rest.into()], options)?;
        let entry = magic::entry(&magic::signature_file(&signature), options);
        let name = magic::SIGNATURE.into();
        payload::for_each(&[Item::plain(&name, &entry)], options, |item, payload| {
            writer.add(item, &payload, None)
        })?;
    }
    let (directory, count) = (writer.directory.0, writer.count);
    let end = end::records(count, out.position(), directory.len() as u64, comment);
    out.write(&directory)?;
    Ok(out.write(&end)?)
}

fn as_comment<'a>(name: &[u8], metadata: &'a Option<Bytes>) -> Result<&'a [u8]> {
    match metadata.as_deref().unwrap_or_default() {
        bytes if bytes.len() <= u16::MAX.into() => Ok(bytes),
        _ => Err(Error::unrepresentable(
            Format::Zip,
            name,
            "metadata is limited to 65,535 bytes",
        )),
    }
}

struct Writer<'a> {
    out: &'a mut Output,
    options: &'a Options,
    old: Option<OldFile<'a>>,
    directory: Record,
    count: u64,
}

impl Writer<'_> {
    fn add(&mut self, item: &Item, payload: &Payload, stored: Option<&Stored>) -> Result<()> {
        let comment = as_comment(item.name, &item.entry.metadata)?;
        let start = self.out.position();
        let size = payload.size().max(item.content.stored_size());
        let mut header = Header::new(item, size, self.options);
        if let Some((old, stored)) = self.old.as_mut().zip(stored) {
            old.carry_over(item, stored, &mut header)?;
        }
        self.out.write(&header.local(Sizes::default()))?;
        let sizes = payload.write(self.out)?;
        self.out.patch(start, &header.local(sizes))?;
        header.central(sizes, start, comment, &mut self.directory);
        self.count += 1;
        Ok(())
    }
}

struct OldFile<'a> {
    source: &'a Source,
    directory: Window,
    locals: Window,
}

impl<'a> OldFile<'a> {
    fn new(source: &'a Source) -> Self {
        Self {
            source,
            directory: Window::new(&source.file),
            locals: Window::new(&source.file),
        }
    }

    /// Keeps in `header` what is still true of the entry's old records.
    fn carry_over(&mut self, item: &Item, stored: &Stored, header: &mut Header) -> Result<()> {
        let old = Central::read(&mut self.directory, stored.records.start)?;
        let old_name = old.name(self.source.encoding)?;
        let is_same_name = *name::normalize(&old_name) == **item.name;
        if stored.is_intact || (is_same_name && old.still_describes(&old_name, item.entry)) {
            header.keep_all(&old, old.local_extra(&mut self.locals, self.source.shift)?);
        } else {
            header.keep_encoding(&old, is_same_name, self.source.encoding);
        }
        Ok(())
    }
}
