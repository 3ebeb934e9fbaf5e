use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use pharox_core::{Entry, Kind};

use crate::registry::{self, Handle, Location, Node, View};
use crate::zend::Stat;
use crate::{filename, runner};

pub(super) fn of_url(url: &[u8], follow_link: bool) -> Option<Stat> {
    let location = registry::locate(url, None).ok()?;
    of_node(&location, &location.node(follow_link)?)
}

pub(super) fn for_opcache(url: &[u8]) -> Option<Stat> {
    let location = registry::locate(url, Some(View::Running)).ok()?;
    let node = location.node(true)?;
    let mut stat = of_node(&location, &node)?;
    if let Node::Entry(_, entry) = &node {
        stat.modified = runner::stamp_of(&location, entry);
    }
    Some(stat)
}

pub fn of_node(location: &Location, node: &Node) -> Option<Stat> {
    match node {
        Node::Entry(name, entry) => Some(of_entry(&location.handle, name, entry)),
        Node::Directory(name) => {
            let modified = location
                .archive()
                .origin()
                .map_or(0, |file| file.modified());
            Some(of_entry(
                &location.handle,
                name,
                &Entry::new(Kind::Directory, 0o777, modified, Default::default()),
            ))
        }
        Node::Mounted(target) => Stat::of(target),
    }
}

pub(super) fn of_entry(handle: &Handle, name: &[u8], entry: &Entry) -> Stat {
    let (file_type, size) = match &entry.kind {
        Kind::Directory => (Stat::DIRECTORY, 0),
        Kind::Symlink(target) => (Stat::LINK, target.len() as u64),
        _ => (Stat::FILE, entry.content.size()),
    };
    let permissions = entry.mode & if handle.is_readonly() { 0o555 } else { 0o777 };
    let inode = BuildHasherDefault::<DefaultHasher>::new()
        .hash_one((filename::bytes(&handle.path), name))
        >> 1;
    Stat {
        mode: file_type | permissions,
        size,
        modified: entry.modified,
        inode,
    }
}
