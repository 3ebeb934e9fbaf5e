//! What extraction needs beyond `cap_std`'s portable calls. No path here can leave `root`.

use std::fs::File;
use std::io;
use std::path::Path;

use cap_std::fs::{Dir, DirBuilder, DirBuilderExt, OpenOptions, OpenOptionsExt};
use rustix::fs::{AtFlags, Mode, OFlags, Timespec, Timestamps};

use super::staging;

/// The umask applies, and a setgid bit is inherited.
pub(crate) fn create_directory(root: &Dir, path: &Path, mode: u32) -> io::Result<()> {
    root.create_dir_with(path, DirBuilder::new().mode(mode))
}

/// Never follows a link at `path`. The umask applies.
pub(crate) fn create_file(root: &Dir, path: &Path, mode: u32) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).create_new(true).mode(mode);
    Ok(root.open_with(path, &options)?.into_std())
}

/// The regular file at `path`, never one that a link there leads to.
pub(crate) fn open_file(root: &Dir, path: &Path, for_writing: bool) -> io::Result<File> {
    if !root.symlink_metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    let (directory, name) = split(root, path)?;
    let access = if for_writing {
        OFlags::WRONLY
    } else {
        OFlags::RDONLY
    };
    let flags = access | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC;
    Ok(rustix::fs::openat(directory, name, flags, Mode::empty())?.into())
}

/// A file without a name, which [`link`] can put at `path`.
pub(crate) fn create_unnamed(root: &Dir, path: &Path, mode: u32) -> io::Result<File> {
    staging::create_unnamed_at(split(root, path)?.0, Path::new("."), mode)
}

pub(crate) fn link(file: &File, root: &Dir, path: &Path) -> io::Result<()> {
    let (directory, name) = split(root, path)?;
    staging::link_at(file, directory, name)
}

pub(crate) fn symlink(root: &Dir, target: &Path, path: &Path) -> io::Result<()> {
    root.symlink(target, path)
}

/// Whether making a link failed because the file system has none.
pub(crate) fn has_no_links(error: &io::Error) -> bool {
    use rustix::io::Errno;
    matches!(
        Errno::from_io_error(error),
        Some(Errno::PERM | Errno::NOTSUP | Errno::NOSYS)
    )
}

pub(crate) fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    Ok(rustix::fs::fchmod(file, Mode::from_raw_mode(mode as _))?)
}

pub(crate) fn set_date(file: &File, modified: i64) -> io::Result<()> {
    Ok(rustix::fs::futimens(file, &timestamps(modified))?)
}

/// For a directory, or a link itself.
pub(crate) fn set_date_at(root: &Dir, path: &Path, modified: i64) -> io::Result<()> {
    let ((directory, name), times) = (split(root, path)?, timestamps(modified));
    let itself = AtFlags::SYMLINK_NOFOLLOW;
    Ok(rustix::fs::utimensat(directory, name, &times, itself)?)
}

fn split<'a>(root: &Dir, path: &'a Path) -> io::Result<(Dir, &'a Path)> {
    let name = path.file_name().ok_or(io::ErrorKind::InvalidFilename)?;
    let parent = path.parent().filter(|it| !it.as_os_str().is_empty());
    let directory = root.open_dir(parent.unwrap_or(Path::new(".")))?;
    Ok((directory, Path::new(name)))
}

fn timestamps(modified: i64) -> Timestamps {
    Timestamps {
        last_access: Timespec {
            tv_sec: 0,
            tv_nsec: rustix::fs::UTIME_OMIT,
        },
        last_modification: Timespec {
            tv_sec: modified,
            tv_nsec: 0,
        },
    }
}
