use std::io::ErrorKind;
use std::sync::{Mutex, PoisonError};

use super::destination::{Destination, Placed};
use super::fault::failure;
use super::replace;
use super::writer::Writer;
use crate::archive::{Options, Result};
use crate::os::directory;
use crate::workers;

/// Writes the files that are new, and then those that replace one.
pub(super) fn create_all(to: &Destination, files: &[&Placed], options: &Options) -> Result<()> {
    let taken = Mutex::new(Vec::new());
    workers::for_each(
        options.thread_count(),
        &workers::batches(files, |file| file.entry.content.size()),
        |writer: &mut Writer, batch| {
            batch.iter().try_for_each(|&file| {
                if !create(to, file, writer).map_err(failure(file.name))? {
                    let mut taken = taken.lock().unwrap_or_else(PoisonError::into_inner);
                    taken.push(file);
                }
                Ok::<_, crate::archive::Error>(())
            })
        },
    )?;
    let taken = taken.into_inner().unwrap_or_else(PoisonError::into_inner);
    replace::all(to, taken, options)
}

/// False if the name is taken by something that may be replaced. Leaves no partial file behind.
fn create(to: &Destination, file: &Placed, writer: &mut Writer) -> Result<bool> {
    let mut out = match directory::create_file(&to.root, file.path(), file.mode()) {
        Err(error) if file.may_replace && error.kind() == ErrorKind::AlreadyExists => {
            return Ok(false);
        }
        result => result?,
    };
    writer
        .fill(&mut out, file)
        .inspect_err(|_| drop(to.root.remove_file(file.path())))?;
    file.describe(&out, true);
    Ok(true)
}
