//! `PharFileInfo`.

mod compression;
mod content;
mod directory;

use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Content, Entry, Kind};
use pharox_zend::{Call, Class, Function, Result, Throw, Value, spl};

use super::{metadata, since_84};
use crate::messages::{READONLY, bad_call, phar_exception, runtime_exception};
use crate::registry::{self, Handle, Lease, LocateError, Location, Node, View};

pub(super) fn methods() -> Vec<Function> {
    let mut methods = vec![
        Function::new("__construct(string $filename)", construct),
        Function::new("__destruct()", |_: &Call| Ok(())),
        Function::new("chmod(int $perms): ~void", chmod),
        Function::new(
            since_84("delMetadata(): ~true", "delMetadata()"),
            delete_metadata,
        ),
        // An archive keeps one date for each entry.
        Function::new("getModificationTime(): ~int", date),
        Function::new("getAccessTime(): ~int", date),
        Function::new("getCreateTime(): ~int", date),
        Function::new(
            "getMetadata(array $unserializeOptions = []): ~mixed",
            get_metadata,
        ),
        Function::new("getPharFlags(): ~int", |call: &Call| {
            Ok(i64::from(this(call)?.entry()?.phar_flags))
        }),
        Function::new("hasMetadata(): ~bool", |call: &Call| {
            Ok(this(call)?.entry()?.metadata.is_some())
        }),
        Function::new("isCRCChecked(): ~bool", |call: &Call| {
            this(call).map(|info| info.handle.is_crc_checked(&info.name))
        }),
        Function::new("setMetadata(mixed $metadata): ~void", set_metadata),
    ];
    methods.extend(compression::methods());
    methods.extend(content::methods());
    methods.extend(directory::methods());
    methods
}

struct FileInfo {
    handle: Lease,
    name: Vec<u8>,
}

fn this(call: &Call) -> Result<Rc<FileInfo>> {
    let info: Rc<FileInfo> = spl::state(&call.this())
        .ok_or_else(|| bad_call("Cannot call method on an uninitialized PharFileInfo object"))?;
    let stored = info.handle.store_written_drafts(Some(&info.name));
    stored.map_err(info.handle.exception())?;
    Ok(info)
}

impl FileInfo {
    fn location(&self) -> Location {
        Location::new(&self.handle, View::Current, &self.name)
    }

    fn missing(&self) -> Throw {
        runtime_exception(format!(
            "Cannot access phar file entry '/{}' in archive '{}'",
            lossy(&self.name),
            self.handle.path().display()
        ))
    }

    /// The archive's own entry, or a stand-in for a mounted file or an implied directory.
    fn entry(&self) -> Result<Entry> {
        let location = self.location();
        match location.node(false).ok_or_else(|| self.missing())? {
            Node::Entry(_, entry) => Ok(entry),
            node => {
                let stat = location.stat_of(&node).ok_or_else(|| self.missing())?;
                Ok(Entry::new(
                    if stat.is_dir() {
                        Kind::Directory
                    } else {
                        Kind::File
                    },
                    stat.mode,
                    stat.modified,
                    Content::default(),
                ))
            }
        }
    }

    fn is_stored(&self) -> bool {
        self.handle.archive().entries.get(&self.name).is_some()
    }

    fn change(&self, edit: impl FnOnce(&mut Entry)) -> Result<()> {
        self.handle.catch_up().map_err(self.handle.exception())?;
        self.handle
            .store_draft_of(&self.name)
            .map_err(self.handle.exception())?;
        let entry = self.handle.archive().entries.get(&self.name).cloned();
        let mut entry = entry.ok_or_else(|| self.missing())?;
        edit(&mut entry);
        self.handle
            .change(|archive| archive.entries.insert(&*self.name, entry))
            .map_err(self.handle.exception())
    }

    fn check_metadata_is_writable(&self, verb: &str) -> Result<()> {
        if self.handle.is_readonly() {
            return Err(bad_call(READONLY));
        }
        if !self.is_stored() && self.entry()?.is_dir() {
            return Err(bad_call(format!(
                "Phar entry is a temporary directory (not an actual entry in the archive), cannot {verb} metadata"
            )));
        }
        Ok(())
    }
}

fn construct(call: &Call) -> Result<()> {
    let (object, url) = (call.this(), call.path(0)?);
    if spl::state::<FileInfo>(&object).is_some() {
        return Err(bad_call("Cannot call constructor twice"));
    }
    let location = registry::locate(url, Some(View::Current)).map_err(|error| {
        runtime_exception(match error {
            LocateError::NoArchive | LocateError::Absent { .. } => format!(
                "'{}' is not a valid phar archive URL (must have at least phar://filename.phar)",
                lossy(url)
            ),
            LocateError::Load(path, error) => format!(
                "Cannot open phar file '{}': {}",
                lossy(url),
                error.describe(&path)
            ),
        })
    })?;
    let node = location.node(false);
    let exists = node
        .as_ref()
        .is_some_and(|node| !matches!(node, Node::Mounted(_)) || location.stat_of(node).is_some());
    let name = if let Some(Node::Entry(name, _)) = node {
        name
    } else {
        location.name
    };
    let info = FileInfo {
        handle: Lease::new(&location.handle),
        name,
    };
    if !exists {
        return Err(info.missing());
    }
    initialize(&object, info, url)
}

/// Stands for a directory that comes into being with the first file put in it.
pub(super) fn future_directory(handle: &Rc<Handle>, name: &[u8]) -> Result<Value> {
    let object = Class::named(super::FILE_INFO)?.allocate()?;
    initialize(
        &object,
        FileInfo {
            handle: Lease::new(handle),
            name: name.to_vec(),
        },
        &handle.url(name),
    )?;
    Ok(object)
}

fn initialize(object: &Value, info: FileInfo, url: &[u8]) -> Result<()> {
    spl::attach(object, info);
    Class::named("SplFileInfo")?
        .call_on(object, "__construct", &[url.into()])
        .map(drop)
}

fn chmod(call: &Call) -> Result<()> {
    let (info, mode) = (this(call)?, call.int(0).unwrap_or_default());
    let name = lossy(&info.name);
    if !info.is_stored() && info.entry()?.is_dir() {
        return Err(bad_call(format!(
            "Phar entry \"{name}\" is a temporary directory (not an actual entry in the archive), cannot chmod"
        )));
    }
    if info.handle.is_readonly() {
        let path = info.handle.path().display();
        return Err(phar_exception(format!(
            "Cannot modify permissions for file \"{name}\" in phar \"{path}\", write operations are prohibited"
        )));
    }
    info.change(|entry| entry.mode = mode as u32 & 0o777)
}

fn date(call: &Call) -> Result<i64> {
    Ok(this(call)?.entry()?.modified)
}

fn get_metadata(call: &Call) -> Result<Value> {
    let info = this(call)?;
    metadata::unserialize(
        info.entry()?.metadata,
        info.handle.format(),
        call,
        "PharFileInfo::getMetadata",
    )
}

fn set_metadata(call: &Call) -> Result<()> {
    let info = this(call)?;
    info.check_metadata_is_writable("set")?;
    let bytes = metadata::serialize(call)?;
    info.change(|entry| entry.metadata = bytes)
}

fn delete_metadata(call: &Call) -> Result<bool> {
    let info = this(call)?;
    info.check_metadata_is_writable("delete")?;
    if info.entry()?.metadata.is_some() {
        info.change(|entry| entry.metadata = None)?;
    }
    Ok(true)
}
