use pharox_core::{Entry, Kind, os};
use pharox_zend::Stat;

use super::handle::Handle;
use super::location::Location;
use super::node::Node;
use super::stamp::{self, stable_hash};

impl Location {
    /// `None` for a mounted path that does not exist.
    pub fn stat_of(&self, node: &Node) -> Option<Stat> {
        match node {
            Node::Entry(name, entry) => Some(self.handle.stat_of(name, entry)),
            Node::Directory(name) => {
                let modified = self.archive().origin().map_or(0, |file| file.modified());
                let implied = Entry::new(Kind::Directory, 0o777, modified, Default::default());
                Some(self.handle.stat_of(name, &implied))
            }
            Node::Mounted(target) => Stat::of(target),
        }
    }

    /// What OPcache is shown as an entry's date.
    pub fn stamp_of(&self, entry: &Entry) -> i64 {
        match self.handle.versions().has_unsaved_changes() {
            true => stamp::of_unsaved(&self.archive(), entry),
            false => stamp::of_saved(&self.archive()),
        }
    }
}

impl Handle {
    pub fn stat_of(&self, name: &[u8], entry: &Entry) -> Stat {
        let (file_type, size) = match &entry.kind {
            Kind::Directory => (Stat::DIRECTORY, 0),
            Kind::Symlink(target) => (Stat::LINK, target.len() as u64),
            _ => (Stat::FILE, entry.content.size()),
        };
        Stat {
            mode: file_type | entry.mode & if self.is_readonly() { 0o555 } else { 0o777 },
            size,
            modified: entry.modified,
            inode: stable_hash((os::bytes_of(self.path()), name)) >> 1,
        }
    }
}
