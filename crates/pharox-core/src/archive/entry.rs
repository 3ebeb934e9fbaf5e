use std::fs::Metadata;
use std::path::Path;
use std::sync::Arc;

use crate::archive::{Bytes, Compression, Content, Options};
use crate::os::Status;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Kind {
    File,
    /// A file that shared an inode with the named one. It carries its own content, so it
    /// outlives the other entry.
    HardLink(Bytes),
    Directory,
    Symlink(Bytes),
    /// A device or FIFO from a tar: kept when the tar is rewritten, never extracted.
    Special {
        type_flag: u8,
        major: u32,
        minor: u32,
    },
}

/// Who owned a tar member. Kept when the tar is rewritten, never applied to extracted files.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Owner {
    pub uid: u64,
    pub gid: u64,
    pub user: Vec<u8>,
    pub group: Vec<u8>,
}

#[derive(Debug, Clone)]
pub struct Entry {
    pub kind: Kind,
    /// Permission bits.
    pub mode: u32,
    /// Seconds since the Unix epoch.
    pub modified: i64,
    /// False when nobody chose the date, so zip's two-second local time is enough for it.
    pub has_exact_date: bool,
    /// How the next commit stores it.
    pub compression: Compression,
    /// PHP-serialized.
    pub metadata: Option<Bytes>,
    /// Bits of a phar entry's flags that the format gives no meaning.
    pub phar_flags: u32,
    pub owner: Option<Arc<Owner>>,
    pub content: Content,
}

impl Entry {
    pub fn new(kind: Kind, mode: u32, modified: i64, content: Content) -> Self {
        Self {
            kind,
            mode: mode & 0o7777,
            modified,
            has_exact_date: true,
            compression: content.encoding(),
            metadata: None,
            phar_flags: 0,
            owner: None,
            content,
        }
    }

    /// An entry dated now.
    pub fn fresh(kind: Kind, mode: u32, content: Content, options: &Options) -> Self {
        Self {
            has_exact_date: options.fixed_date.is_some(),
            ..Self::new(kind, mode, options.now(), content)
        }
    }

    /// A file on disk with its mode and date. It is read at the next commit, not now.
    pub fn from_disk(path: &Path, metadata: &Metadata, options: &Options) -> Self {
        let status = Status::of(metadata);
        let modified = options.fixed_date.unwrap_or(status.modified);
        let content = Content::on_disk(path, metadata.len());
        Self::new(Kind::File, status.mode & 0o777, modified, content)
    }

    pub fn is_file(&self) -> bool {
        matches!(self.kind, Kind::File | Kind::HardLink(_))
    }

    pub fn is_dir(&self) -> bool {
        self.kind == Kind::Directory
    }
}
