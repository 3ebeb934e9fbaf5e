//! The atomic commit: new bytes are finished beside the target, then take its name.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{FileExt, MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustix::fs::Access;
use tempfile::TempPath;

use super::{FileId, Span, scratch_file};
use crate::{Error, Limits, Options, Result};

enum Place {
    /// Beside the target without a name, so a killed writer leaves nothing behind.
    Unnamed,
    Named(TempPath),
    /// In the temporary directory, because only the target itself is writable.
    Elsewhere,
}

pub(crate) struct Staged {
    file: Arc<File>,
    place: Place,
    target: PathBuf,
    replaces: Option<FileId>,
}

impl Staged {
    pub fn beside(path: &Path, options: &Options) -> Result<Self> {
        let cannot_write = || Error::file("write", path);
        let target = follow_links(path).map_err(cannot_write())?;
        let old = fs::metadata(&target).ok();
        if let Some(old) = &old {
            if !old.is_file() {
                return Err(cannot_write()(io::Error::other("not a regular file")));
            }
            rustix::fs::access(&target, Access::WRITE_OK).map_err(|e| cannot_write()(e.into()))?;
        }
        let (file, place) = match create_in(directory_of(&target)) {
            Ok(created) => created,
            Err(error) if old.is_some() && forbids_replacing(&error) => {
                (scratch_file(options)?, Place::Elsewhere)
            }
            Err(error) => return Err(cannot_write()(error)),
        };
        if let Some(old) = &old {
            copy_attributes(old, &file).map_err(cannot_write())?;
        }
        Ok(Self {
            file: Arc::new(file),
            place,
            target,
            replaces: old.as_ref().map(FileId::of),
        })
    }

    pub fn file(&self) -> Arc<File> {
        self.file.clone()
    }

    /// The file that was at the target when staging began.
    pub fn replaces(&self) -> Option<FileId> {
        self.replaces
    }

    /// Puts the bytes in place. Returns them, and the identity of the target.
    pub fn publish(self) -> Result<(Span, FileId)> {
        self.publish_by(rename)
    }

    /// As [`publish`](Self::publish), where the old file need not survive a power cut. To protect
    /// the old one, ext4 and btrfs write a file to disk when it is renamed over another.
    pub fn publish_over_draft(self) -> Result<(Span, FileId)> {
        self.publish_by(exchange)
    }

    fn publish_by(self, rename: fn(TempPath, &Path) -> io::Result<()>) -> Result<(Span, FileId)> {
        let Self {
            file,
            place,
            target,
            replaces,
        } = self;
        let renamed = match place {
            Place::Unnamed => link_beside(&file, &target).and_then(|name| rename(name, &target)),
            Place::Named(name) => rename(name, &target),
            Place::Elsewhere => Err(ErrorKind::PermissionDenied.into()),
        };
        let id = FileId::of(&file.metadata()?);
        let bytes = Span::of_shared_file(file, id);
        match renamed {
            Ok(()) => Ok((bytes, id)),
            Err(error) if replaces.is_some() && forbids_replacing(&error) => {
                let id = overwrite(&target, &bytes)?;
                Ok((bytes, id))
            }
            Err(error) => Err(Error::file("write", &target)(error)),
        }
    }
}

fn forbids_replacing(error: &io::Error) -> bool {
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
    Err(rustix::io::Errno::LOOP.into())
}

fn temp_names() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder
        .prefix(".pharox-")
        .permissions(Permissions::from_mode(0o666));
    builder
}

fn create_in(directory: &Path) -> io::Result<(File, Place)> {
    #[cfg(target_os = "linux")]
    if Path::new("/proc/self/fd").exists() {
        use rustix::fs::{Mode, OFlags};
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        match rustix::fs::open(directory, flags, Mode::from_raw_mode(0o666))
            .map_err(io::Error::from)
        {
            Ok(file) => return Ok((file.into(), Place::Unnamed)),
            Err(error) if forbids_replacing(&error) => return Err(error),
            // Not every file system has unnamed files.
            Err(_) => {}
        }
    }
    let (file, name) = temp_names().tempfile_in(directory)?.into_parts();
    Ok((file, Place::Named(name)))
}

fn link_beside(file: &File, target: &Path) -> io::Result<TempPath> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;
    let source = format!("/proc/self/fd/{}", file.as_raw_fd());
    let link = |name: &Path| Ok(linkat(CWD, &source, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
    Ok(temp_names()
        .make_in(directory_of(target), link)?
        .into_temp_path())
}

fn rename(name: TempPath, target: &Path) -> io::Result<()> {
    name.persist(target).map_err(|failure| failure.error)
}

/// Swaps the two names. Dropping `name` then removes the old file.
fn exchange(name: TempPath, target: &Path) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        let is_file = fs::symlink_metadata(target).is_ok_and(|old| old.is_file());
        if is_file && renameat_with(CWD, &*name, CWD, target, RenameFlags::EXCHANGE).is_ok() {
            return Ok(());
        }
    }
    rename(name, target)
}

fn copy_attributes(old: &Metadata, file: &File) -> io::Result<()> {
    // Only root may give a file away; others keep the group where they belong to it.
    if fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
        let _ = fchown(file, None, Some(old.gid()));
    }
    file.set_permissions(old.permissions())
}

fn overwrite(target: &Path, bytes: &Span) -> Result<FileId> {
    let cannot_write = || Error::file("write", target);
    let file = File::options()
        .write(true)
        .open(target)
        .map_err(cannot_write())?;
    file.lock().map_err(cannot_write())?;
    // Claim the space first, so that a full disk fails before any old byte is gone.
    let old_len = file.metadata()?.len();
    let mut position = old_len;
    let copy = |part: Span, position: &mut u64| {
        part.for_each_chunk(|chunk| {
            file.write_all_at(chunk, *position)
                .map_err(cannot_write())?;
            *position += chunk.len() as u64;
            Ok(())
        })
    };
    if let Err(error) = copy(bytes.clamped(old_len, u64::MAX), &mut position) {
        file.set_len(old_len)?;
        return Err(error);
    }
    copy(bytes.clamped(0, old_len), &mut 0)?;
    file.set_len(bytes.len())?;
    Ok(FileId::of(&file.metadata()?))
}
