//! Files that get their name only once they are complete, and getting them onto the disk.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::fd::{AsFd, AsRawFd};
use std::path::Path;

use rustix::fs::{AtFlags, CWD, Mode, OFlags};

/// A file without a name in `directory`, so that a killed writer leaves nothing behind. Not
/// every file system has them.
pub(crate) fn create_unnamed(directory: &Path, mode: u32) -> io::Result<File> {
    create_unnamed_at(CWD, directory, mode)
}

#[cfg(target_os = "linux")]
pub(super) fn create_unnamed_at(base: impl AsFd, directory: &Path, mode: u32) -> io::Result<File> {
    // Naming it takes that directory.
    if !Path::new("/proc/self/fd").exists() {
        return Err(ErrorKind::Unsupported.into());
    }
    let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
    Ok(rustix::fs::openat(base, directory, flags, Mode::from_raw_mode(mode))?.into())
}

#[cfg(not(target_os = "linux"))]
pub(super) fn create_unnamed_at(_: impl AsFd, _: &Path, _: u32) -> io::Result<File> {
    Err(ErrorKind::Unsupported.into())
}

/// Gives an unnamed file a name that is still free.
pub(crate) fn link(file: &File, name: &Path) -> io::Result<()> {
    link_at(file, CWD, name)
}

pub(super) fn link_at(file: &File, base: impl AsFd, name: &Path) -> io::Result<()> {
    let source = format!("/proc/self/fd/{}", file.as_raw_fd());
    let follow = AtFlags::SYMLINK_FOLLOW;
    Ok(rustix::fs::linkat(CWD, source, base, name, follow)?)
}

/// Swaps two names. Unlike a rename, it does not make ext4 and btrfs write the file out.
#[cfg(target_os = "linux")]
pub(crate) fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    let swap = rustix::fs::RenameFlags::EXCHANGE;
    Ok(rustix::fs::renameat_with(CWD, one, CWD, other, swap)?)
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

/// Whether the kernel says that no byte of the file has been given a place on the disk yet.
#[cfg(target_os = "linux")]
pub(crate) fn is_only_in_memory(file: &File) -> bool {
    let is_pending = |extent: io::Result<fiemap::FiemapExtent>| {
        extent.is_ok_and(|it| it.fe_flags.contains(fiemap::FiemapExtentFlags::DELALLOC))
    };
    let mut extents = fiemap::Fiemap::new(file);
    extents.next().is_some_and(is_pending) && extents.all(is_pending)
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn is_only_in_memory(_: &File) -> bool {
    false
}

/// Waits until the file is on the disk, where the file system can do that at all.
pub(crate) fn flush(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::InvalidInput | ErrorKind::Unsupported
            ) =>
        {
            Ok(())
        }
        result => result,
    }
}

/// Makes a rename outlast a power cut. If it fails, a power cut can only bring back the old name.
pub(crate) fn flush_directory(directory: &Path) {
    let _ = File::open(directory).and_then(|directory| directory.sync_all());
}
