//! Operations that change the tree of names.

use pharox_core::name::{self, lossy};
use pharox_core::{Archive, Content, Entry, Kind, magic};
use pharox_zend::{Attribute, WrapperError, runtime};

use super::{Result, WRITES_DISABLED, locate_for_writing};
use crate::messages::MAGIC;
use crate::registry::{self, Access, Lease, LocateError, Location};
use crate::{filename, settings};

fn change(location: &Location, edit: impl FnOnce(&mut Archive)) -> std::result::Result<(), String> {
    location
        .handle
        .change(edit)
        .map_err(|error| location.handle.describe(&error))
}

fn remove(location: &Location) -> std::result::Result<(), String> {
    change(location, |archive| {
        drop(archive.entries.remove(&location.name))
    })
}

fn is_file(location: &Location) -> bool {
    location
        .archive()
        .entries
        .get(&location.name)
        .is_some_and(|entry| !entry.is_dir())
}

pub(super) fn unlink(url: &[u8]) -> Result<()> {
    let location = registry::locate_on_disk(url).map_err(|error| {
        WrapperError(vec![
            error.describe(url),
            "phar error: unlink failed".into(),
        ])
    })?;
    let (handle, name) = (&location.handle, &location.name);
    let refusal = if handle.is_readonly() {
        WRITES_DISABLED.into()
    } else if handle.usage().mounts().has_point(name) {
        handle.usage().mounts().shift(name, None);
        runtime::clear_stat_cache();
        return Ok(());
    } else if location
        .archive()
        .entries
        .get(name)
        .is_some_and(Entry::is_dir)
    {
        format!(
            "unlink of \"{}\" failed: phar error: path \"{}\" is a directory",
            lossy(url),
            lossy(name)
        )
    } else if handle.is_being_written(name) {
        let cause = handle.busy_message(name, Access::Read);
        format!("unlink of \"{}\" failed: {cause}", lossy(url))
    } else if !is_file(&location) {
        format!("unlink of \"{}\" failed, file does not exist", lossy(url))
    } else if handle.usage().has_stream(name, Access::Read)
        || handle.usage().has_stream(name, Access::Write)
    {
        format!(
            "phar error: \"{}\" in phar \"{}\", has open file pointers, cannot unlink",
            lossy(name),
            handle.path().display()
        )
    } else {
        return Ok(remove(&location)?);
    };
    Err(refusal.into())
}

pub(super) fn rename(from_url: &[u8], to_url: &[u8]) -> Result<()> {
    let refuse = |cause: String| {
        format!(
            "phar error: cannot rename \"{}\" to \"{}\"{cause}",
            lossy(from_url),
            lossy(to_url)
        )
    };
    let locate = |url| {
        locate_for_writing(url)
            .map_err(|_| refuse(format!(": invalid or non-writable url \"{}\"", lossy(url))))
    };
    let from = locate(from_url)?;
    let _from_lease = Lease::new(&from.handle);
    let to = locate(to_url)?;
    let _to_lease = Lease::new(&to.handle);
    if !std::rc::Rc::ptr_eq(&from.handle, &to.handle) {
        return Err(refuse(", not within the same phar archive".into()).into());
    }
    let stored = from
        .handle
        .store_written_drafts(None)
        .and_then(|()| from.handle.store_draft_of(&from.name));
    stored.map_err(|error| refuse(format!(": {}", from.handle.describe(&error))))?;
    let archive = from.archive();
    let holds_mount = !from.handle.usage().mounts().below(&from.name).is_empty();
    if from.name.is_empty() || !(archive.entries.exists(&from.name) || holds_mount) {
        return Err(refuse(" from extracted phar archive, source does not exist".into()).into());
    }
    if from.name == to.name {
        return Ok(());
    }
    let checked = if is_file(&from) {
        to.handle.check_file_name(&to.name).map(drop)
    } else if name::strip_directory(&to.name, &from.name).is_some() {
        Err("a directory cannot be moved into itself".into())
    } else if is_file(&to) || would_replace_entries(&archive, &from.name, &to.name) {
        Err("the destination is a file, or a directory that has some of the same names".into())
    } else {
        to.handle.check_new_name(&to.name).map(drop)
    };
    drop(archive);
    let moved = checked.and_then(|()| {
        change(&from, |archive| {
            archive.entries.rename(&from.name, &to.name)
        })
    });
    moved.map_err(|cause| refuse(format!(": {cause}")))?;
    from.handle
        .usage()
        .mounts()
        .shift(&from.name, Some(&to.name));
    Ok(())
}

/// A directory that is moved onto another is merged into it.
fn would_replace_entries(archive: &Archive, from: &[u8], to: &[u8]) -> bool {
    let entries = &archive.entries;
    entries.below(from).any(|(name, entry)| {
        let new = [to, &name[from.len()..]].concat();
        let is_file = |name: &[u8]| entries.get(name).is_some_and(|it| !it.is_dir());
        name::ancestors(&new).any(is_file) || (!entry.is_dir() && entries.is_stored_directory(&new))
    })
}

/// Finds the archive for `mkdir()` and `rmdir()`, with its name as their messages give it.
fn locate_directory(url: &[u8], disabled: &str, no_archive: String) -> Result<(Location, String)> {
    let written = match registry::locate_on_disk(url) {
        Ok(location) if location.handle.is_readonly() => return Err(disabled.to_owned().into()),
        Ok(location) => {
            let shown = location.handle.path().display().to_string();
            return Ok((location, shown));
        }
        Err(LocateError::Absent { path, .. })
            if filename::is_executable(&path) && settings::is_readonly() =>
        {
            return Err(disabled.to_owned().into());
        }
        Err(LocateError::Absent { written, .. }) => written,
        Err(LocateError::NoArchive) => return Err(no_archive.into()),
        Err(error) => return Err(error.describe(url).into()),
    };
    Ok((locate_for_writing(url)?, written))
}

pub(super) fn make_directory(url: &[u8], mode: u32) -> Result<()> {
    let start = format!("phar error: cannot create directory \"{}\"", lossy(url));
    let (location, archive) = locate_directory(
        url,
        &format!("{start}, write operations disabled"),
        format!("{start}, no phar archive specified"),
    )?;
    let (_lease, name) = (Lease::new(&location.handle), &location.name);
    let made = if name.is_empty() {
        Err("phar error: invalid path \"\" must not be empty".into())
    } else if is_file(&location) {
        Err(not_a_directory(name))
    } else if location.archive().entries.is_stored_directory(name) {
        Err("directory already exists".into())
    } else {
        let entry = Entry::fresh(
            Kind::Directory,
            mode & 0o777,
            Content::default(),
            &settings::options(),
        );
        location
            .handle
            .check_new_name(name)
            .and_then(|name| change(&location, |archive| archive.entries.insert(name, entry)))
    };
    Ok(made.map_err(|cause| {
        format!(
            "phar error: cannot create directory \"{}\" in phar \"{archive}\", {cause}",
            lossy(name)
        )
    })?)
}

pub(super) fn remove_directory(url: &[u8]) -> Result<()> {
    let shown = lossy(url);
    let disabled =
        format!("phar error: cannot rmdir directory \"{shown}\", write operations disabled");
    let no_archive = format!(
        "phar error: cannot remove directory \"{shown}\", no phar archive specified, or phar archive does not exist"
    );
    let (location, archive) = locate_directory(url, &disabled, no_archive)?;
    let (_lease, name) = (Lease::new(&location.handle), &location.name);
    let removed = if magic::is_reserved(name) {
        Err(MAGIC.into())
    } else if is_file(&location) {
        Err(not_a_directory(name))
    } else if name.is_empty() || !location.archive().entries.exists(name) {
        Err("directory does not exist".into())
    } else if location.archive().entries.below(name).next().is_some() {
        return Err("phar error: Directory not empty".to_owned().into());
    } else {
        remove(&location)
    };
    Ok(removed.map_err(|cause| {
        format!(
            "phar error: cannot remove directory \"{}\" in phar \"{archive}\", {cause}",
            lossy(name)
        )
    })?)
}

fn not_a_directory(name: &[u8]) -> String {
    format!(
        "phar error: path \"{}\" exists and is a not a directory",
        lossy(name)
    )
}

pub(super) fn set_attribute(url: &[u8], attribute: Attribute) -> Result<()> {
    let (mode, date) = match attribute {
        Attribute::Mode(mode) => (Some(mode & 0o777), None),
        Attribute::Modified(date) => (None, date.or_else(|| Some(settings::options().now()))),
        Attribute::Owner => {
            return Err("phar error: the owner of an entry cannot be changed"
                .to_owned()
                .into());
        }
    };
    let location = locate_for_writing(url)?;
    let (handle, options) = (Lease::new(&location.handle), settings::options());
    let archive = location.archive();
    let name = archive.entries.resolve(&location.name).unwrap_or_default();
    let blank = |kind, mode| Entry::fresh(kind, mode, Content::default(), &options);
    let mut entry = match archive.entries.get(&name) {
        Some(entry) => entry.clone(),
        None if !name.is_empty() && archive.entries.is_dir(&name) => blank(Kind::Directory, 0o777),
        None if date.is_some() => {
            handle.check_new_file(&name)?;
            blank(Kind::File, settings::apply_umask(0o666))
        }
        None => {
            return Err(format!(
                "phar error: \"{}\" is not a file in phar \"{}\"",
                lossy(&name),
                handle.path().display()
            )
            .into());
        }
    };
    entry.mode = mode.unwrap_or(entry.mode);
    if let Some(date) = date {
        (entry.modified, entry.has_exact_date) = (date, true);
    }
    let name = name.into_owned();
    drop(archive);
    Ok(change(&location, |archive| {
        archive.entries.insert(name, entry)
    })?)
}
