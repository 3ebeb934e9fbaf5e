use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use cap_std::fs::Dir;

use super::fault::escape;
use crate::archive::{Bytes, Entry, Error, Limits, Result, name};
use crate::os::{Status, bytes_of, directory, path_of};

pub(super) struct Destination {
    pub root: Dir,
    pub overwrite: bool,
    real_path: PathBuf,
}

/// An entry whose directory exists.
pub(super) struct Placed<'a> {
    pub name: &'a Bytes,
    pub entry: &'a Entry,
    /// Where it goes, with no link on the way.
    pub at: Cow<'a, [u8]>,
    pub may_replace: bool,
}

impl Placed<'_> {
    pub fn path(&self) -> &Path {
        path_of(&self.at)
    }

    /// Never setuid, setgid or sticky.
    pub fn mode(&self) -> u32 {
        self.entry.mode & 0o777
    }

    /// Gives the file its mode and date. FAT and network shares may refuse either.
    pub fn describe(&self, file: &File, is_dated: bool) {
        // It usually has the mode already, and asking costs less than setting.
        if !file
            .metadata()
            .is_ok_and(|it| Status::of(&it).mode & 0o7777 == self.mode())
        {
            let _ = directory::set_mode(file, self.mode());
        }
        if let Some(date) = date_of(self.entry).filter(|_| is_dated) {
            let _ = directory::set_date(file, date);
        }
    }
}

/// `None` for the earliest date that a format has, which is what tools store for no date.
pub(super) fn date_of(entry: &Entry) -> Option<i64> {
    const DAY: u64 = 86_400;
    const ZIP_EPOCH: i64 = 315_532_800;
    // Zip's is in some local time.
    Some(entry.modified).filter(|&date| date != 0 && date.abs_diff(ZIP_EPOCH) > DAY)
}

impl Destination {
    pub fn open(directory: &Path, overwrite: bool) -> Result<Self> {
        let open = || {
            std::fs::create_dir_all(directory)?;
            Ok(Self {
                root: Dir::open_ambient_dir(directory, cap_std::ambient_authority())?,
                overwrite,
                real_path: directory.canonicalize()?,
            })
        };
        open().map_err(Error::file("create", directory))
    }

    /// Where `path` leads from the real directory `from`, through the links that are on disk.
    /// What it leads to need not exist. Fails if it leads outside.
    pub fn resolve(&self, from: &[u8], path: &[u8]) -> io::Result<Vec<u8>> {
        let mut at = self.real_path.join(path_of(from));
        let mut pending: Vec<Vec<u8>> = name::components(path).rev().map(Vec::from).collect();
        let mut followed = 0;
        while let Some(part) = pending.pop() {
            match &*part {
                b"" | b"." => continue,
                b".." => drop(at.pop()),
                _ => at.push(path_of(&part)),
            }
            // On its way it may leave and come back, as an absolute link does.
            if let Ok(target) = at.read_link() {
                followed += 1;
                if followed > Limits::MAX_LINKS_FOLLOWED {
                    return Err(io::Error::other("too many levels of symbolic links"));
                }
                at.pop();
                if target.is_absolute() {
                    at = "/".into();
                }
                pending.extend(name::components(bytes_of(&target)).rev().map(Vec::from));
            }
        }
        let inside = at.strip_prefix(&self.real_path).map_err(|_| escape())?;
        Ok(name::normalize(bytes_of(inside)).into_owned())
    }

    /// Runs `create` on a free name beside `path`, and on success moves the result over `path`.
    /// The caller holds signals, so that Ctrl-C leaves no such name behind.
    pub fn replace<E: From<io::Error>>(
        &self,
        path: &Path,
        create: impl FnOnce(&Path) -> Result<(), E>,
    ) -> Result<(), E> {
        use std::hash::{BuildHasher, RandomState};
        let unique = RandomState::new().hash_one(std::process::id());
        let temporary = path.with_file_name(format!(".pharox-{unique:016x}"));
        let renamed =
            create(&temporary).and_then(|()| Ok(self.root.rename(&temporary, &self.root, path)?));
        // Renaming onto another link to the same file succeeds and leaves both names.
        let _ = self.root.remove_file(&temporary);
        renamed
    }
}
