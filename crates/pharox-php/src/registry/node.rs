//! What a name in an archive stands for, with links and mounts taken into account.

use pharox_core::{Archive, Content, Entry, Kind, magic, name};
use pharox_zend::{Child, ChildKind, Stat};

use super::location::{Location, open_archive_of};
use super::usage::Access;
use crate::policy;

pub enum Node {
    /// With its name after following links.
    Entry(Vec<u8>, Entry),
    /// A directory that has no entry of its own.
    Directory(Vec<u8>),
    /// A path or URL outside the archive, which may not exist.
    Mounted(Vec<u8>),
}

impl Location {
    pub fn node(&self, follow_link: bool) -> Option<Node> {
        self.node_named(&self.name, follow_link)
            .or_else(|| self.node_named(self.without_query()?, follow_link))
    }

    /// In a URL, `?` starts a query, unless an entry has that very name.
    pub fn without_query(&self) -> Option<&[u8]> {
        memchr::memchr(b'?', &self.name).map(|mark| &self.name[..mark])
    }

    pub fn node_named(&self, name: &[u8], follow_link: bool) -> Option<Node> {
        let archive = self.archive();
        let entries = &archive.entries;
        let real = if follow_link {
            entries.resolve(name)
        } else {
            entries.resolve_parent(name)
        }?;
        if let Some(entry) = entries.get(&real) {
            return Some(Node::Entry(real.into_owned(), entry.clone()));
        }
        let mounts = self.handle.usage().mounts();
        let mut targets = mounts.targets_of(&real).into_iter();
        let mounted = targets.find(|it| !leads_to_a_mount(it)).map(Node::Mounted);
        let being_created = || {
            let blank = || Entry::fresh(Kind::File, 0o644, Content::default(), &Default::default());
            self.handle
                .usage()
                .has_stream(&real, Access::Write)
                .then(|| Node::Entry(real.to_vec(), blank()))
        };
        mounted
            .or_else(|| {
                (entries.is_dir(&real) || !mounts.below(&real).is_empty())
                    .then(|| Node::Directory(real.to_vec()))
            })
            .or_else(|| magic_node(&archive, &real))
            .or_else(being_created)
    }

    /// Whether there is something under exactly this name, which for a mount is up to the disk.
    pub fn exists(&self) -> bool {
        match self.node_named(&self.name, false) {
            Some(Node::Mounted(target)) => Stat::of(&target).is_some(),
            node => node.is_some(),
        }
    }

    /// What is in the directory, sorted by name.
    pub fn children(&self, directory: &[u8]) -> Vec<Child> {
        if magic::is_reserved(directory) {
            return Vec::new();
        }
        let (archive, mounts) = (self.archive(), self.handle.usage().mounts());
        // A mount may hide a directory, and a callback may refuse to tell of one.
        let are_directories_sure = mounts.count() == 0 && !policy::has_callbacks();
        let kind = |name: &[u8]| match archive.entries.get(name) {
            Some(entry) if entry.is_file() => ChildKind::File,
            entry if entry.is_none_or(Entry::is_dir) && are_directories_sure => {
                ChildKind::Directory
            }
            _ => ChildKind::Unknown,
        };
        let stored = |name: &[u8]| Child {
            name: name::file_name(name).to_vec(),
            kind: match ChildKind::IS_USED {
                true => kind(name),
                false => ChildKind::Unknown,
            },
        };
        let names = archive.entries.children(directory);
        let mut children: Vec<_> = names.into_iter().map(stored).collect();
        let mounted = mounts.below(directory);
        if !mounted.is_empty() {
            let firsts = mounted.iter().filter_map(|it| name::components(it).next());
            children.extend(firsts.filter(|name| !name.is_empty()).map(|name| Child {
                name: name.to_vec(),
                kind: ChildKind::Unknown,
            }));
            children.sort_by(|a, b| a.name.cmp(&b.name));
            children.dedup_by(|a, b| a.name == b.name);
        }
        if directory.is_empty() {
            children.retain(|child| child.name != magic::DIRECTORY);
        }
        children
    }
}

/// Two mounts that point at each other would be followed for ever.
fn leads_to_a_mount(target: &[u8]) -> bool {
    open_archive_of(target).is_some_and(|(handle, name)| {
        let archive = handle.archive();
        let real = archive.entries.resolve(&name).unwrap_or_default();
        archive.entries.get(&real).is_none()
            && !handle.usage().mounts().targets_of(&real).is_empty()
    })
}

/// The files of `.phar/` can be read through URLs, though the archive keeps them apart.
fn magic_node(archive: &Archive, name: &[u8]) -> Option<Node> {
    let files = magic::is_reserved(name).then(|| magic::files(archive))?;
    if name == magic::DIRECTORY && !files.is_empty() {
        return Some(Node::Directory(name.to_vec()));
    }
    let (_, bytes) = files.into_iter().find(|(file, _)| **file == *name)?;
    let modified = archive.origin().map_or(0, |file| file.modified());
    Some(Node::Entry(
        name.to_vec(),
        Entry::new(Kind::File, 0o644, modified, Content::from(bytes.to_vec())),
    ))
}
