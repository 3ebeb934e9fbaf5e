//! What a name in an archive stands for, with links and mounts taken into account.

use pharox_core::{Archive, Content, Entry, Kind, magic, name};

use super::{Access, Location};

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
        let mounts = self.handle.mounts.borrow();
        let mounted = mounts.iter().rev().find_map(|mount| {
            let rest = name::strip_directory(&real, &mount.name)
                .filter(|rest| mount.is_dir || rest.is_empty())?;
            let target = name::join(&mount.target, rest);
            (!leads_to_a_mount(&target)).then_some(Node::Mounted(target))
        });
        let being_created = || {
            let blank = || Entry::fresh(Kind::File, 0o644, Content::default(), &Default::default());
            self.handle
                .has_stream(&real, Access::Write)
                .then(|| Node::Entry(real.to_vec(), blank()))
        };
        mounted
            .or_else(|| {
                (entries.is_dir(&real) || self.handle.holds_mount(&real))
                    .then(|| Node::Directory(real.to_vec()))
            })
            .or_else(|| magic_node(&archive, &real))
            .or_else(being_created)
    }

    /// The sorted names in the directory `name`.
    pub fn children(&self, directory: &[u8]) -> Vec<Vec<u8>> {
        let (archive, mounts) = (self.archive(), self.handle.mounts.borrow());
        let mut names = archive.entries.children(directory);
        if !mounts.is_empty() {
            let below = mounts
                .iter()
                .filter_map(|mount| name::strip_directory(&mount.name, directory));
            names.extend(
                below
                    .filter_map(|rest| name::components(rest).next())
                    .filter(|name| !name.is_empty()),
            );
            names.sort_unstable();
            names.dedup();
        }
        let is_shown = |name: &&[u8]| {
            !(magic::is_reserved(directory) || (directory.is_empty() && *name == magic::DIRECTORY))
        };
        names
            .into_iter()
            .filter(is_shown)
            .map(<[u8]>::to_vec)
            .collect()
    }
}

/// Two mounts that point at each other would be followed for ever.
fn leads_to_a_mount(target: &[u8]) -> bool {
    super::url::open_archive_of(target).is_some_and(|(handle, name)| {
        let archive = handle.archive();
        let real = archive.entries.resolve(&name).unwrap_or_default();
        archive.entries.get(&real).is_none()
            && handle
                .mounts
                .borrow()
                .iter()
                .any(|mount| name::strip_directory(&real, &mount.name).is_some())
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
