//! Following links among the entries.

use std::borrow::Cow;

use super::EntryTable;
use crate::archive::{Bytes, Entry, Kind, Limits, name};

impl EntryTable {
    /// If not, every name stands for itself.
    pub fn may_have_links(&self) -> bool {
        self.has_symlinks
    }

    /// Follows symbolic links in every component. An absolute target starts at the archive's
    /// root. `None` means a loop; the result need not exist.
    pub fn resolve<'a>(&self, name: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        // A tar can have a file below a name that is itself a link.
        let is_no_link = |entry: &Entry| !matches!(entry.kind, Kind::Symlink(_));
        if !self.has_symlinks || self.get(name).is_some_and(is_no_link) {
            return Some(Cow::Borrowed(name));
        }
        let mut pending: Vec<&[u8]> = name::components(name).rev().collect();
        let mut resolved = Vec::new();
        let mut followed = 0;
        while let Some(part) = pending.pop() {
            match part {
                b"" | b"." => continue,
                b".." => resolved.truncate(name::parent(&resolved).len()),
                _ if resolved.is_empty() => resolved.extend_from_slice(part),
                _ => resolved.extend(b"/".iter().chain(part)),
            }
            if let Some(Kind::Symlink(target)) = self.get(&resolved).map(|entry| &entry.kind) {
                followed += 1;
                if followed > Limits::MAX_LINKS_FOLLOWED {
                    return None;
                }
                let is_absolute = target.starts_with(b"/");
                resolved.truncate(if is_absolute {
                    0
                } else {
                    name::parent(&resolved).len()
                });
                pending.extend(name::components(target).rev());
            }
        }
        Some(Cow::Owned(resolved))
    }

    /// As [`resolve`](Self::resolve), but a link in the last component stays.
    pub fn resolve_parent<'a>(&self, name: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        if !self.has_symlinks || self.is_listed(name) {
            return Some(Cow::Borrowed(name));
        }
        let parent = self.resolve(name::parent(name))?;
        Some(Cow::Owned(name::join(&parent, name::file_name(name))))
    }

    /// Whether a hard link can still be stored as one: its target is a plain file with the
    /// very same bytes.
    pub(crate) fn intact_link_target<'a>(&self, entry: &'a Entry) -> Option<&'a Bytes> {
        let Kind::HardLink(target) = &entry.kind else {
            return None;
        };
        let other = self.get(target)?;
        let is_same = other.content.is_same_as(&entry.content) && other.mode == entry.mode;
        (other.kind == Kind::File && is_same).then_some(target)
    }
}
