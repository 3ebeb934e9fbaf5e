//! The one way a file is saved: its new bytes are finished elsewhere, and then take its place.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::draft::Draft;
use super::{Span, in_place};
use crate::archive::{Error, Limits, Options, Result};
use crate::os::{self, FileId, locks, signals, staging};

/// What the new bytes are to the file that is there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Saving {
    /// Its successor, which takes its name. Whoever has the old file open keeps it.
    Replacement,
    /// A change to it. The file is overwritten where a successor would not do: while the caller
    /// holds it open or anyone has locked it, or if it would get another owner or other rights.
    Edit { is_held_open: bool },
}

pub(crate) struct Staged {
    draft: Draft,
    target: PathBuf,
    old: Option<Old>,
    is_in_place: bool,
    options: Options,
}

struct Old {
    id: FileId,
    /// `None` if it may be written but not read.
    file: Option<File>,
}

pub(crate) struct Published {
    pub id: FileId,
    /// Whether the bytes were left for the kernel to write when it sees fit.
    pub is_unflushed: bool,
}

impl Staged {
    pub fn beside(path: &Path, options: &Options) -> Result<Self> {
        Self::new(path, Saving::Replacement, options)
    }

    pub fn new(path: &Path, saving: Saving, options: &Options) -> Result<Self> {
        let cannot_write = || Error::file("write", path);
        let target = follow_links(path).map_err(cannot_write())?;
        let old = Old::at(&target).map_err(cannot_write())?;
        let old_file = old.as_ref().and_then(|old| old.file.as_ref());
        let mode = if old_file.is_some() { 0o600 } else { 0o666 };
        let (draft, is_beside) = match Draft::new(directory_of(&target), mode) {
            Ok(draft) => (draft, true),
            Err(error) if old.is_some() && forbids_replacing(&error) => {
                let directory = options.temp_dir();
                let cannot_create = Error::file("create a scratch file in", &directory);
                (Draft::new(&directory, 0o600).map_err(cannot_create)?, false)
            }
            Err(error) => return Err(cannot_write()(error)),
        };
        let is_in_place = match (old_file.filter(|_| is_beside), saving) {
            (None, _) => old.is_some(),
            (Some(old), saving) => {
                let is_alike = os::copy_attributes(old, draft.file()).map_err(cannot_write())?;
                matches!(saving, Saving::Edit { is_held_open }
                    if is_held_open || !is_alike || locks::is_locked(old))
            }
        };
        Ok(Self {
            draft,
            target,
            old,
            is_in_place,
            options: options.clone(),
        })
    }

    pub fn file(&self) -> Arc<File> {
        self.draft.file().clone()
    }

    /// What was written, as it will be read once it is published.
    pub fn bytes(&self) -> Result<Span> {
        let id = FileId::of(&self.draft.file().metadata()?);
        Ok(Span::of_shared_file(self.file(), &self.target, id))
    }

    /// Puts the bytes in place and on the disk.
    pub fn publish(self) -> Result<Published> {
        self.put_in_place(true)
    }

    /// As [`publish`](Self::publish), but does not wait for the disk where a power cut could
    /// take nothing that is there. `own` is the file that the caller last left unflushed.
    pub fn publish_lazily(self, own: Option<FileId>) -> Result<Published> {
        let is_expendable = self.old.as_ref().is_none_or(|old| {
            let is_own = own.is_some_and(|own| own.has_same_bytes(&old.id));
            old.id.size() == 0 || (is_own && old.is_only_in_memory())
        });
        self.put_in_place(!is_expendable)
    }

    fn put_in_place(self, is_flushed: bool) -> Result<Published> {
        if is_flushed {
            staging::flush(self.draft.file()).map_err(Error::file("write", &self.target))?;
        }
        // Ctrl-C must leave neither a temporary name nor half a copy.
        let _held = signals::hold();
        self.take_place(is_flushed)
    }

    fn take_place(mut self, mut flushes: bool) -> Result<Published> {
        let file = self.file();
        if !self.is_in_place {
            match self
                .draft
                .move_to(&self.target, !flushes && self.old.is_some())
            {
                Err(error) if self.old.is_some() && forbids_replacing(&error) => {
                    self.is_in_place = true
                }
                result => result.map_err(Error::file("write", &self.target))?,
            }
        }
        let id = if self.is_in_place {
            in_place::overwrite(&self.target, &mut self.draft, flushes, &self.options)?
        } else {
            // The old file may have been written out since we asked.
            let is_stored = |old: &Old| old.id.size() > 0 && !old.is_only_in_memory();
            if !flushes && self.old.as_ref().is_some_and(is_stored) {
                flushes = staging::flush(&file).is_ok();
            }
            if flushes {
                staging::flush_directory(directory_of(&self.target));
            }
            FileId::of(&file.metadata()?)
        };
        Ok(Published {
            id,
            is_unflushed: !flushes,
        })
    }
}

impl Old {
    fn at(path: &Path) -> io::Result<Option<Self>> {
        let Ok(metadata) = fs::metadata(path) else {
            return Ok(None);
        };
        if !metadata.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        os::check_writable(path)?;
        Ok(Some(Self {
            id: FileId::of(&metadata),
            file: os::open_regular_file(path).ok(),
        }))
    }

    fn is_only_in_memory(&self) -> bool {
        self.file.as_ref().is_some_and(staging::is_only_in_memory)
    }
}

/// Whether the directory refuses a new name, which leaves the file itself writable.
pub(crate) fn forbids_replacing(error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    matches!(
        error.kind(),
        PermissionDenied | ReadOnlyFilesystem | ResourceBusy
    )
}

fn directory_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Unlike `canonicalize`, also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=Limits::MAX_LINKS_FOLLOWED {
        match fs::read_link(&path) {
            Ok(target) => path = directory_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
