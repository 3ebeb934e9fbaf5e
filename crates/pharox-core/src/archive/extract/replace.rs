//! Extracting over a file. It keeps its owner and its other attributes, and its old bytes until
//! the new ones are complete.

use std::fs::File;
use std::io;

use super::destination::{Destination, Placed, date_of};
use super::fault::failure;
use super::writer::Writer;
use crate::archive::storage::{CHUNK, copy_into, forbids_replacing, scratch_file};
use crate::archive::{Error, Options, Result};
use crate::os::{self, Status, directory, signals};
use crate::workers;

/// Signals wait for this many batches of small files, which take a few milliseconds each.
const BATCHES_AT_ONCE: usize = 32;

pub(super) fn all(to: &Destination, files: Vec<&Placed>, options: &Options) -> Result<()> {
    let (small, large): (Vec<_>, Vec<_>) = files
        .into_iter()
        .partition(|file| file.entry.content.is_small());
    for batches in workers::batches(&small, |it| it.entry.content.size()).chunks(BATCHES_AT_ONCE) {
        let _held = signals::hold();
        workers::for_each(options.thread_count(), batches, |writer, batch| {
            let mut replace = |file| Replacement::new(to, file, options).run(None, writer);
            batch.iter().try_for_each(|file| replace(file))
        })?;
    }
    // A large one is written with no name, so that Ctrl-C need not wait for it.
    workers::ordered(
        options.thread_count(),
        &large,
        |writer: &mut Writer, file| {
            let Ok(mut draft) = directory::create_unnamed(&to.root, file.path(), file.mode())
            else {
                return Ok(None);
            };
            writer.fill(&mut draft, file).map_err(failure(file.name))?;
            Ok(Some(draft))
        },
        |file, draft| {
            let _held = signals::hold();
            Replacement::new(to, file, options).run(draft, &mut Writer::default())
        },
    )
}

struct Replacement<'a> {
    to: &'a Destination,
    file: &'a Placed<'a>,
    options: &'a Options,
    /// `None` for a link, which is replaced rather than followed.
    old: Option<File>,
}

impl<'a> Replacement<'a> {
    fn new(to: &'a Destination, file: &'a Placed, options: &'a Options) -> Self {
        let old = directory::open_file(&to.root, file.path(), false).ok();
        Self {
            to,
            file,
            options,
            old,
        }
    }

    fn run(&self, unnamed: Option<File>, writer: &mut Writer) -> Result<()> {
        let outcome = match self.rename_over(unnamed, writer) {
            Err(Error::Io(error)) if forbids_replacing(&error) => {
                self.copy_over(self.open_own().ok_or(error), writer)
            }
            outcome => outcome,
        };
        outcome.map_err(failure(self.file.name))
    }

    fn rename_over(&self, unnamed: Option<File>, writer: &mut Writer) -> Result<()> {
        let (root, file) = (&self.to.root, self.file);
        self.to.replace(file.path(), |temporary| {
            let draft = match unnamed {
                Some(draft) => directory::link(&draft, root, temporary).map(|()| draft)?,
                None => {
                    let mut draft = directory::create_file(root, temporary, file.mode())?;
                    writer.fill(&mut draft, file).map(|()| draft)?
                }
            };
            if let Some(old) = &self.old
                && !os::copy_attributes(old, &draft)?
                && self.open_own().is_some()
            {
                return Err(io::Error::from(io::ErrorKind::PermissionDenied).into());
            }
            file.describe(&draft, self.may_keep_date(&draft)?);
            Ok(())
        })
    }

    /// For a file in a read-only directory, or one that a new file could not stand in for.
    fn copy_over(&self, target: io::Result<File>, writer: &mut Writer) -> Result<()> {
        let (target, mut draft) = (target?, scratch_file(self.options)?);
        writer.fill(&mut draft, self.file)?;
        let is_dated = self.may_keep_date(&draft)?;
        copy_into(&target, &draft)?;
        self.file.describe(&target, is_dated);
        Ok(())
    }

    /// Only a file with no other name, which might be outside the destination.
    fn open_own(&self) -> Option<File> {
        let file = directory::open_file(&self.to.root, self.file.path(), true).ok()?;
        (Status::of(&file.metadata().ok()?).links == 1).then_some(file)
    }

    /// New bytes under the old date would go unnoticed by OPcache and its like.
    fn may_keep_date(&self, draft: &File) -> io::Result<bool> {
        let Some(old) = &self.old else {
            return Ok(true);
        };
        let (was, len) = (old.metadata()?, draft.metadata()?.len());
        if date_of(self.file.entry) != Some(Status::of(&was).modified) {
            return Ok(true);
        }
        let read = |file, at: u64| {
            let mut bytes = vec![0; (len - at).min(CHUNK as u64) as usize];
            os::read_exact_at(file, &mut bytes, at).map(|()| bytes).ok()
        };
        let mut offsets = (0..len).step_by(CHUNK);
        Ok(was.len() == len && offsets.all(|at| read(old, at) == read(draft, at)))
    }
}
