use super::{
    BZIP2, CENTRAL_HEADER, DEFLATE, DOS_DIRECTORY, HOST_UNIX, IN_ZIP64, LOCAL_HEADER, STORED,
    TYPE_DIRECTORY, TYPE_FILE, TYPE_SYMLINK, UTF8_NAME, dos_time, end, extra,
};
use crate::format::fields::Record;
use crate::format::{Written, magic};
use crate::payload::{self, Item, Payload, Placement};
use crate::storage::Output;
use crate::{Archive, Bytes, Compression, Content, Error, Format, Kind, Options, Result};

/// The local header is sized before the data is compressed, which can make it a little larger.
const NEEDS_ZIP64: u64 = IN_ZIP64 - IN_ZIP64 / 50;

pub(crate) fn write(archive: &Archive, out: &mut Output, options: &Options) -> Result<Written> {
    let comment = as_comment(b"the archive's metadata", &archive.metadata)?;
    let magic_entries = magic::entries(archive, options);
    let all = || {
        archive
            .entries
            .iter()
            .chain(magic_entries.iter().map(|(name, entry)| (name, entry)))
    };
    let link_targets = all().filter_map(|(_, entry)| match &entry.kind {
        Kind::Symlink(target) => Some(Content::from(target.to_vec())),
        _ => None,
    });
    let link_targets: Vec<_> = link_targets.collect();
    let mut link_targets = link_targets.iter();
    let items = all().map(|(name, entry)| {
        let target = matches!(entry.kind, Kind::Symlink(_))
            .then(|| link_targets.next())
            .flatten();
        Item {
            content: target.unwrap_or(&entry.content),
            ..Item::compressed(name, entry)
        }
    });

    let mut writer = Writer {
        out,
        options,
        directory: Record::default(),
        placements: Vec::new(),
    };
    writer.add_all(&items.collect::<Vec<_>>())?;
    let mut signature = None;
    if let Some(signer) = &archive.signer {
        let rest = [&writer.directory.0, comment].concat();
        let signature = signature.insert(signer.sign(
            Format::Zip,
            &[writer.out.written()?, rest.into()],
            options,
        )?);
        let entry = magic::entry(&magic::signature_file(signature), options);
        writer.add_all(&[Item::plain(&magic::SIGNATURE.into(), &entry)])?;
    }
    let Writer {
        directory,
        placements,
        ..
    } = writer;
    let end = end::records(
        placements.len() as u64,
        out.position(),
        directory.0.len() as u64,
        comment,
    );
    out.write(&directory.0)?;
    out.write(&end)?;
    Ok(Written {
        placements,
        signature,
    })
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
    directory: Record,
    placements: Vec<Placement>,
}

impl Writer<'_> {
    fn add_all(&mut self, items: &[Item]) -> Result<()> {
        payload::for_each(items, self.options, |item, payload| {
            self.add(item, &payload)
        })
    }

    fn add(&mut self, item: &Item, payload: &Payload) -> Result<()> {
        let comment = as_comment(item.name, &item.entry.metadata)?;
        let start = self.out.position();
        let header = Header::new(
            item,
            payload.size().max(item.content.stored_size()),
            self.options,
        );
        self.out.write(&header.local(0, 0, 0))?;
        let placement = payload.write(self.out)?;
        self.out.patch(
            start,
            &header.local(placement.crc, placement.stored_size, placement.size),
        )?;
        header.central(&placement, start, comment, &mut self.directory);
        self.placements.push(placement);
        Ok(())
    }
}

/// What an entry's local and central records share.
struct Header {
    name: Vec<u8>,
    method: u16,
    mode: u32,
    dos_time: u32,
    unix_time: Option<u32>,
    is_large: bool,
}

impl Header {
    fn new(item: &Item, size: u64, options: &Options) -> Self {
        let entry = item.entry;
        let (file_type, slash): (_, &[u8]) = match entry.kind {
            Kind::Directory => (TYPE_DIRECTORY, b"/"),
            Kind::Symlink(_) => (TYPE_SYMLINK, b""),
            _ => (TYPE_FILE, b""),
        };
        let is_reproducible = options.fixed_date.is_some();
        let fits = (i32::MIN.into()..=u32::MAX.into()).contains(&entry.modified);
        Self {
            name: [item.name, slash].concat(),
            method: match item.encoding {
                Compression::None => STORED,
                Compression::Gzip => DEFLATE,
                Compression::Bzip2 => BZIP2,
            },
            mode: file_type | entry.mode,
            dos_time: dos_time::from_unix(entry.modified, is_reproducible),
            unix_time: (fits && (entry.has_exact_date || is_reproducible))
                .then_some(entry.modified as u32),
            is_large: size >= NEEDS_ZIP64,
        }
    }

    fn version_needed(&self, is_zip64: bool) -> u16 {
        match (self.method, is_zip64) {
            (BZIP2, _) => 46,
            (_, true) => 45,
            _ => 20,
        }
    }

    /// From the version needed to the length of the extra field.
    fn shared(&self, out: &mut Record, crc: u32, sizes: [u64; 2], is_zip64: bool, extra: &[u8]) {
        let flags = if std::str::from_utf8(&self.name).is_ok() {
            UTF8_NAME
        } else {
            0
        };
        out.u16(self.version_needed(is_zip64))
            .u16(flags)
            .u16(self.method)
            .u32(self.dos_time)
            .u32(crc);
        for size in sizes {
            out.u32(if self.is_large { IN_ZIP64 } else { size } as u32);
        }
        out.u16(self.name.len() as u16).u16(extra.len() as u16);
    }

    fn local(&self, crc: u32, stored_size: u64, size: u64) -> Vec<u8> {
        let wide: &[u64] = if self.is_large {
            &[size, stored_size]
        } else {
            &[]
        };
        let extra = extra::build(wide, self.mode, self.unix_time);
        let mut out = Record(LOCAL_HEADER.to_vec());
        self.shared(&mut out, crc, [stored_size, size], self.is_large, &extra);
        out.bytes(&self.name).bytes(&extra);
        out.0
    }

    fn central(&self, placement: &Placement, start: u64, comment: &[u8], out: &mut Record) {
        let mut wide = if self.is_large {
            vec![placement.size, placement.stored_size]
        } else {
            Vec::new()
        };
        wide.extend((start >= IN_ZIP64).then_some(start));
        let extra = extra::build(&wide, self.mode, self.unix_time);
        let dos_attributes = if self.name.ends_with(b"/") {
            DOS_DIRECTORY
        } else {
            0
        };
        out.bytes(CENTRAL_HEADER).u16(HOST_UNIX << 8 | 46);
        self.shared(
            out,
            placement.crc,
            [placement.stored_size, placement.size],
            !wide.is_empty(),
            &extra,
        );
        out.u16(comment.len() as u16)
            .u16(0)
            .u16(0)
            .u32(self.mode << 16 | dos_attributes);
        out.u32(start.min(IN_ZIP64) as u32)
            .bytes(&self.name)
            .bytes(&extra)
            .bytes(comment);
    }
}
