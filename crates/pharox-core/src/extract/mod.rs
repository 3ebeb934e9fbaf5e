//! Unpacking to disk. Every path is opened through the destination's `cap_std` handle, which
//! refuses whatever would lead out of it, even if the tree changes meanwhile.

mod directories;
mod files;
mod links;

use std::ffi::OsStr;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use cap_std::fs::Dir;
use rustix::fs::{Mode, Timespec, Timestamps};

use crate::name::lossy;
use crate::{Archive, Bytes, Entry, Error, Kind, Options, Result, magic, workers};

#[derive(Debug, thiserror::Error)]
pub enum ExtractFault {
    #[error("path already exists")]
    Exists,
    #[error("a link in the destination leads outside it")]
    Escapes,
    #[error("extracted filename is too long for filesystem")]
    NameTooLong,
    #[error("could not create directory \"{0}\": {1}")]
    Directory(String, io::Error),
    #[error("{0}")]
    Write(io::Error),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum SkipReason {
    #[error("it is a link that leads outside the destination")]
    LinkEscapes,
    #[error("it is a link, and a directory is in its place")]
    LinkOverDirectory,
    #[error("it is a link with no usable target")]
    LinkUnusable,
    #[error("it is a device or a FIFO")]
    Special,
}

/// An entry that was left out on purpose.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Skipped {
    pub name: Bytes,
    pub reason: SkipReason,
}

struct Destination {
    root: Dir,
    overwrite: bool,
}

impl Archive {
    /// Extracts the entries that `is_wanted` picks into `directory`, creating it if need be.
    /// A file is replaced only with `overwrite`, and only once its new bytes are complete.
    pub fn extract(
        &self,
        directory: &Path,
        overwrite: bool,
        options: &Options,
        mut is_wanted: impl FnMut(&[u8]) -> bool,
    ) -> Result<Vec<Skipped>> {
        let root = std::fs::create_dir_all(directory)
            .and_then(|()| Dir::open_ambient_dir(directory, cap_std::ambient_authority()));
        let to = Destination {
            root: root.map_err(Error::file("create", directory))?,
            overwrite,
        };
        let chosen = self
            .entries
            .iter()
            .filter(|(name, _)| !magic::is_reserved(name) && is_wanted(name));
        let chosen: Vec<(&Bytes, &Entry)> = chosen.collect();
        let created = directories::create(&to, &chosen)?;

        let (mut files, mut hard_links, mut symlinks, mut skipped) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for &(name, entry) in &chosen {
            let hard_link = self
                .entries
                .intact_link_target(entry)
                .filter(|target| !magic::is_reserved(target) && is_wanted(target));
            match (&entry.kind, hard_link) {
                (_, Some(target)) => hard_links.push((name, entry, target)),
                (Kind::File | Kind::HardLink(_), _) => files.push((name, entry)),
                (Kind::Symlink(target), _) => symlinks.push((name, entry, target)),
                (Kind::Special { .. }, _) => skipped.push(Skipped {
                    name: name.clone(),
                    reason: SkipReason::Special,
                }),
                (Kind::Directory, _) => {}
            }
        }
        workers::for_each(
            options.thread_count(),
            &workers::batches(&files, |(_, entry)| entry.content.size()),
            |writer: &mut files::Writer, batch| {
                batch
                    .iter()
                    .try_for_each(|(name, entry)| writer.write(&to, name, entry))
            },
        )?;
        for (name, entry, target) in hard_links {
            if links::create_hard(&to, name, target).is_err() {
                // Not every file system has hard links. A copy reports any real fault itself.
                files::Writer::default().write(&to, name, entry)?;
            }
        }
        // Links come last, so that nothing is written through one.
        for (name, entry, target) in symlinks {
            let outcome =
                links::create_symbolic(&to, name, target, entry.modified).map_err(failure(name))?;
            skipped.extend(outcome.map(|reason| Skipped {
                name: name.clone(),
                reason,
            }));
        }
        directories::finish(&to, created)?;
        Ok(skipped)
    }
}

impl Destination {
    /// Runs `create` on a free name beside `name`, and on success moves the result over `name`.
    fn replace<E: From<io::Error>>(
        &self,
        name: &[u8],
        create: impl FnOnce(&Path) -> Result<(), E>,
    ) -> Result<(), E> {
        use std::hash::{BuildHasher, RandomState};
        let unique = RandomState::new().hash_one(std::process::id());
        let temporary = as_path(name).with_file_name(format!(".pharox-{unique:016x}"));
        create(&temporary)?;
        let renamed = self.root.rename(&temporary, &self.root, as_path(name));
        // Renaming onto another link to the same file succeeds and leaves both names.
        let _ = self.root.remove_file(&temporary);
        Ok(renamed?)
    }

    /// Runs `create` on `name`; if that exists and may be overwritten, on its replacement.
    fn place(&self, name: &[u8], create: impl Fn(&Path) -> io::Result<()>) -> io::Result<()> {
        match create(as_path(name)) {
            Err(error) if self.may_replace(&error) => self.replace(name, create),
            result => result,
        }
    }

    fn may_replace(&self, error: &io::Error) -> bool {
        self.overwrite && error.kind() == io::ErrorKind::AlreadyExists
    }
}

fn as_path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

/// Never setuid, setgid or sticky.
fn permissions(entry: &Entry) -> Mode {
    Mode::from_raw_mode((entry.mode & 0o777) as _)
}

fn timestamps(modified: i64) -> Timestamps {
    Timestamps {
        last_access: Timespec {
            tv_sec: 0,
            tv_nsec: rustix::fs::UTIME_OMIT,
        },
        last_modification: Timespec {
            tv_sec: modified,
            tv_nsec: 0,
        },
    }
}

/// `cap_std` reports a way out with an error of its own, which has no system code.
fn is_escape(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::PermissionDenied && error.raw_os_error().is_none()
}

fn fault(error: io::Error, otherwise: impl FnOnce(io::Error) -> ExtractFault) -> ExtractFault {
    match error.kind() {
        _ if is_escape(&error) => ExtractFault::Escapes,
        io::ErrorKind::InvalidFilename => ExtractFault::NameTooLong,
        _ => otherwise(error),
    }
}

fn failure(name: &[u8]) -> impl FnOnce(io::Error) -> Error {
    move |error| Error::Extract {
        name: lossy(name),
        fault: fault(error, |error| match error.kind() {
            io::ErrorKind::AlreadyExists => ExtractFault::Exists,
            _ => ExtractFault::Write(error),
        }),
    }
}
