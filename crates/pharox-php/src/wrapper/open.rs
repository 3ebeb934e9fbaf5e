use pharox_core::name::lossy;
use pharox_core::{Compression, Content, Entry, Format, Kind, os};
use pharox_zend::{OpenFile, OpenRequest, Opened, runtime};

use super::streams::{Reader, Writer};
use super::{Result, locate_for_reading, locate_for_writing};
use crate::constants::compression_from_code;
use crate::registry::{Access, Draft, Lease, Location, Node, View};
use crate::{messages, settings};

pub(super) fn access(mode: &[u8]) -> Access {
    match mode {
        [b'a' | b'w' | b'x' | b'c', ..] => Access::Write,
        mode if mode.contains(&b'+') => Access::Write,
        _ => Access::Read,
    }
}

pub(super) fn open(url: &[u8], request: &OpenRequest) -> Result<OpenFile> {
    match access(request.mode) {
        _ if request.mode.starts_with(b"a") => Err("phar error: open mode append not supported"
            .to_owned()
            .into()),
        Access::Write => for_writing(url, request),
        Access::Read => for_reading(url, request),
    }
}

fn not_a_file(location: &Location) -> String {
    format!(
        "phar error: \"{}\" is not a file in phar \"{}\"",
        lossy(&location.name),
        location.handle.path().display()
    )
}

fn is_a_directory(location: &Location) -> String {
    format!(
        "phar error: path \"{}\" is a directory",
        lossy(&location.name)
    )
}

fn for_reading(url: &[u8], request: &OpenRequest) -> Result<OpenFile> {
    let location = locate_for_reading(url, request.is_include.then_some(View::Running))?;
    let handle = &location.handle;
    if handle.has_drafts() {
        let name = location
            .archive()
            .entries
            .resolve(&location.name)
            .map(Vec::from);
        let name = name.unwrap_or_default();
        if handle.is_being_written(&name) {
            return Err(handle.busy_message(&name, Access::Read).into());
        }
        handle
            .store_written_drafts(Some(&name))
            .map_err(|error| handle.describe(&error))?;
    }
    let (name, entry, known_as) = match (location.node(true), location.archive().stub.as_ref()) {
        (_, Some(stub)) if location.name.is_empty() && request.is_include => {
            let entry = Entry::new(Kind::File, 0o644, 0, Content::from(stub.to_vec()));
            (Vec::new(), entry, os::bytes_of(handle.path()).to_vec())
        }
        _ if location.name.is_empty() => return Err(messages::empty_name(handle.path()).into()),
        (Some(Node::Entry(name, entry)), _) if entry.is_file() => {
            let url = handle.url(&name);
            (name, entry, url)
        }
        (Some(Node::Entry(_, entry)), _) if entry.is_dir() => {
            return Err(is_a_directory(&location).into());
        }
        (Some(Node::Mounted(target)), _) => return mounted(&location, target),
        _ => return Err(not_a_file(&location).into()),
    };
    let bytes = handle
        .unpack(&name, &entry.content)
        .map_err(|error| handle.describe(&error))?;
    let mut stat = handle.stat_of(&name, &entry);
    if request.is_include {
        handle.note_included(&name);
        // This stream goes to the compiler alone, and OPcache asks it for the date.
        stat.modified = location.stamp_of(&entry);
    }
    let reader = Reader::new(Lease::for_stream(handle, &name, Access::Read), bytes, stat);
    Ok((Opened::Own(Box::new(reader)), known_as))
}

fn mounted(location: &Location, target: Vec<u8>) -> Result<OpenFile> {
    match pharox_zend::Stat::of(&target) {
        None => Err(not_a_file(location).into()),
        Some(stat) if stat.is_dir() => Err(is_a_directory(location).into()),
        Some(_) => Ok((Opened::Elsewhere(target), location.url())),
    }
}

fn for_writing(url: &[u8], request: &OpenRequest) -> Result<OpenFile> {
    let metadata = request
        .option(c"phar", c"metadata")
        .map(|value| runtime::serialize(&value))
        .transpose()?;
    let compression = request
        .option(c"phar", c"compress")
        .and_then(|code| compression_from_code(code.as_int()?));

    let mut location = locate_for_writing(url)?;
    let lease = Lease::new(&location.handle);
    if let Some(name) = location
        .without_query()
        .filter(|_| !lease.is_data() && location.archive().entries.get(&location.name).is_none())
    {
        location.name = name.to_vec();
    }
    let exact = location
        .archive()
        .entries
        .resolve(&location.name)
        .map(Into::into);
    let name: Vec<u8> = exact.ok_or_else(|| not_a_file(&location))?;
    let existing = location.archive().entries.get(&name).cloned();
    if let (None, Some(Node::Mounted(target))) = (&existing, location.node(true)) {
        return Ok((Opened::Elsewhere(target), location.url()));
    }
    lease.check_new_file(&name)?;
    let path = lease.path().display();
    let kept = match (request.mode[0], &existing) {
        (b'x', Some(_)) => {
            return Err(format!(
                "phar error: file \"{}\" already exists in phar \"{path}\"",
                lossy(&name)
            )
            .into());
        }
        (b'r', None) => {
            return Err(format!(
                "phar error: file \"{}\" could not be created in phar \"{path}\"",
                lossy(&name)
            )
            .into());
        }
        (b'r' | b'c', Some(entry)) => Some(entry),
        _ => None,
    };
    lease
        .check_file_is_writable()
        .map_err(|error| lease.describe(&error))?;

    let start = kept
        .map(|entry| lease.unpack(&name, &entry.content))
        .transpose()
        .map_err(|error| lease.describe(&error))?;
    let mode = existing
        .as_ref()
        .map_or_else(|| settings::apply_umask(0o666), |entry| entry.mode);
    let is_changed = start.is_none() || metadata.is_some();
    let compression = compression.filter(|_| lease.format() != Format::Tar);
    let template = Entry {
        compression: kept
            .map(|entry| entry.compression)
            .or(compression)
            .unwrap_or(Compression::None),
        metadata: metadata
            .map(Into::into)
            .or(existing.and_then(|entry| entry.metadata)),
        ..Entry::fresh(Kind::File, mode, Content::default(), &settings::options())
    };
    let url = lease.url(&name);
    let draft = Draft::open(&lease, name, template, start, is_changed)
        .map_err(|error| lease.describe(&error))?;
    Ok((Opened::Own(Box::new(Writer(draft))), url))
}
