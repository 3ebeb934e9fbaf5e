//! What makes a file the same to its users once another has replaced it: owner, mode, ACL and
//! extended attributes.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::os::unix::fs::{MetadataExt, fchown};

use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};

/// These vouch for the old bytes. Writing to a file drops or renews them too.
const TIED_TO_CONTENT: [&[u8]; 3] = [b"security.capability", b"security.evm", b"security.ima"];

/// Copies as much as the file system and the user's rights allow. Returns whether that was all.
pub(crate) fn copy_attributes(old: &File, new: &File) -> io::Result<bool> {
    let (wanted, given) = (old.metadata()?, new.metadata()?);
    let owner = (wanted.uid(), wanted.gid());
    let has_owner =
        owner == (given.uid(), given.gid()) || fchown(new, Some(owner.0), Some(owner.1)).is_ok();
    if !has_owner {
        // Only root may give a file away; others keep the group where they belong to it.
        let _ = fchown(new, None, Some(owner.1));
    }
    let has_extended = copy_extended(old, new);
    // Last, because a change of owner clears the setuid bit.
    let has_mode = new.set_permissions(wanted.permissions()).is_ok()
        || new.metadata()?.mode() == wanted.mode();
    Ok(has_owner && has_extended && has_mode)
}

fn copy_extended(old: &File, new: &File) -> bool {
    let (wanted, given) = (extended(old), extended(new));
    let mut is_complete = true;
    // Such as an ACL that the new file inherited from its directory.
    for name in given.keys().filter(|name| !wanted.contains_key(*name)) {
        is_complete &= fremovexattr(new, name.as_slice()).is_ok();
    }
    for (name, value) in &wanted {
        let set = |value: &Vec<u8>| fsetxattr(new, name.as_slice(), value, XattrFlags::empty());
        is_complete &=
            given.get(name) == Some(value) || value.as_ref().is_some_and(|it| set(it).is_ok());
    }
    is_complete
}

/// `None` is a value that could not be read.
fn extended(file: &File) -> BTreeMap<Vec<u8>, Option<Vec<u8>>> {
    fetch(|buffer| flistxattr(file, buffer))
        .unwrap_or_default()
        .split(|&byte| byte == 0)
        .filter(|name| !name.is_empty() && !TIED_TO_CONTENT.contains(name))
        .map(|name| (name.to_vec(), fetch(|buffer| fgetxattr(file, name, buffer))))
        .collect()
}

/// Tries a buffer that nearly always fits, and then the largest that Linux fills.
fn fetch(call: impl Fn(&mut [u8]) -> rustix::io::Result<usize>) -> Option<Vec<u8>> {
    let with_room = |len| {
        let mut bytes = vec![0; len];
        call(&mut bytes).map(|len| bytes[..len].to_vec())
    };
    match with_room(256) {
        Err(rustix::io::Errno::RANGE) => with_room(64 << 10).ok(),
        result => result.ok(),
    }
}
