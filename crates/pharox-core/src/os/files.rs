use std::fs::{File, Permissions};
use std::io::{self, Read};
use std::os::unix::fs::{FileExt, OpenOptionsExt, PermissionsExt};
use std::path::Path;

use rustix::buffer::spare_capacity;
use rustix::fs::{Access, OFlags};

pub(crate) fn open_regular_file(path: &Path) -> io::Result<File> {
    // Opening a FIFO would otherwise wait for a writer.
    let file = File::options()
        .read(true)
        .custom_flags(OFlags::NONBLOCK.bits() as i32)
        .open(path)?;
    if !file.metadata()?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    Ok(file)
}

/// Creates a file that does not exist yet. The umask applies.
pub(crate) fn create_with_mode(path: &Path, mode: u32) -> io::Result<File> {
    File::options()
        .read(true)
        .write(true)
        .create_new(true)
        .mode(mode)
        .open(path)
}

/// Appends all of a file that was `expected` bytes long when it was listed.
pub(crate) fn append_file(path: &Path, expected: usize, out: &mut Vec<u8>) -> io::Result<()> {
    let file = File::open(path)?;
    // With room for more, a read of the expected length shows the end without a second call.
    out.reserve(expected + 1);
    let count = rustix::io::retry_on_intr(|| rustix::io::read(&file, spare_capacity(out)))?;
    if count != expected {
        // `take` hides the file, which spares `read_to_end` its own stat and seek.
        file.take(u64::MAX).read_to_end(out)?;
    }
    Ok(())
}

pub(crate) fn read_exact_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    file.read_exact_at(buffer, offset)
}

pub(crate) fn write_all_at(file: &File, bytes: &[u8], offset: u64) -> io::Result<()> {
    file.write_all_at(bytes, offset)
}

pub fn check_writable(path: &Path) -> io::Result<()> {
    Ok(rustix::fs::access(path, Access::WRITE_OK)?)
}

pub fn set_mode(path: &Path, mode: u32) -> io::Result<()> {
    std::fs::set_permissions(path, Permissions::from_mode(mode))
}

/// Waits until all that was written to the file system of `path` is on the disk.
pub fn flush_file_system(path: &Path) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    rustix::fs::syncfs(File::open(path)?)?;
    #[cfg(not(target_os = "linux"))]
    rustix::fs::sync();
    Ok(())
}

pub fn symlink(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}
