//! What the system says about a file.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// Tells one state of a file from any other: replaced, or rewritten in place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId {
    device: u64,
    inode: u64,
    size: u64,
    modified: (i64, i64),
    changed: (i64, i64),
}

impl FileId {
    pub fn of(metadata: &Metadata) -> Self {
        Self {
            device: metadata.dev(),
            inode: metadata.ino(),
            size: metadata.size(),
            modified: (metadata.mtime(), metadata.mtime_nsec()),
            changed: (metadata.ctime(), metadata.ctime_nsec()),
        }
    }

    /// `None` if there is no such file.
    pub fn at(path: &Path) -> Option<Self> {
        path.metadata().ok().as_ref().map(Self::of)
    }

    pub fn modified(&self) -> i64 {
        self.modified.0
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// The device and the number on it, which stay the same while the file exists.
    pub fn inode(&self) -> (u64, u64) {
        (self.device, self.inode)
    }

    /// Renaming or unlinking a file moves its change time but leaves its bytes.
    pub fn has_same_bytes(&self, other: &Self) -> bool {
        Self {
            changed: other.changed,
            ..*self
        } == *other
    }
}

/// The parts of a file's metadata that the standard library gives only on Unix.
#[derive(Debug, Clone, Copy)]
pub struct Status {
    /// File type and permissions.
    pub mode: u32,
    /// Seconds since the Unix epoch.
    pub modified: i64,
    /// The device and the number on it.
    pub inode: (u64, u64),
    /// How many names it has.
    pub links: u64,
}

impl Status {
    pub fn of(metadata: &Metadata) -> Self {
        Self {
            mode: metadata.mode(),
            modified: metadata.mtime(),
            inode: (metadata.dev(), metadata.ino()),
            links: metadata.nlink(),
        }
    }
}
