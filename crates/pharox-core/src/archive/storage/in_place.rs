//! Copying finished bytes into a file that has to stay the same file.

use std::fs::File;
use std::io;
use std::path::Path;
use std::time::{Duration, SystemTime};

use super::draft::Draft;
use super::{Buffer, CHUNK, scratch_file, shared_file};
use crate::archive::{Error, Options, Result};
use crate::os::{self, FileId, locks, staging};

/// No copy is atomic. So with `flushes`, the whole draft is on the disk under a name of its own
/// from before the first old byte goes until the last new one has arrived.
pub(super) fn overwrite(
    target: &Path,
    draft: &mut Draft,
    flushes: bool,
    options: &Options,
) -> Result<FileId> {
    let cannot_write = || Error::file("write", target);
    let open = |reads| File::options().read(reads).write(true).open(target);
    let file = open(true)
        .or_else(|_| open(false))
        .map_err(cannot_write())?;
    locks::take_turn(&file);
    let old = file.metadata()?;
    shared_file::move_readers(FileId::of(&old), || {
        let mut copy = scratch_file(options).ok()?;
        io::copy(&mut &file, &mut copy).ok().map(|_| copy)
    });
    if flushes {
        draft.anchor().map_err(cannot_write())?;
    }
    let source = draft.file().clone();
    grow(&file, &source).map_err(cannot_write())?;
    let copied = copy_over(&file, &source, old.len())
        .and_then(|()| advance_date(&file, old.modified()?))
        .and_then(|()| {
            if flushes {
                staging::flush(&file)
            } else {
                Ok(())
            }
        });
    copied.map_err(|cause| match draft.keep() {
        Some(copy) => Error::HalfSaved { cause, copy },
        None => cannot_write()(cause),
    })?;
    Ok(FileId::of(&file.metadata()?))
}

/// Makes `file` hold the bytes of `source`.
pub(crate) fn copy_into(file: &File, source: &File) -> io::Result<()> {
    let old_len = file.metadata()?.len();
    grow(file, source)?;
    copy_over(file, source, old_len)
}

/// Writes what lies past the old end first, so that a full disk fails before any old byte is gone.
fn grow(file: &File, source: &File) -> io::Result<()> {
    let old_len = file.metadata()?.len();
    for_each_chunk(source, old_len..source.metadata()?.len(), |at, bytes| {
        os::write_all_at(file, bytes, at)
    })
    .inspect_err(|_| drop(file.set_len(old_len)))
}

/// Leaves alone what is the same already, which is most of an archive that was added to.
fn copy_over(file: &File, source: &File, old_len: u64) -> io::Result<()> {
    let len = source.metadata()?.len();
    let mut buffer = Buffer::new(old_len.min(CHUNK as u64) as usize);
    for_each_chunk(source, 0..len.min(old_len), |at, bytes| {
        let present = &mut buffer[..bytes.len()];
        if os::read_exact_at(file, present, at).is_ok() && present == bytes {
            return Ok(());
        }
        os::write_all_at(file, bytes, at)
    })?;
    file.set_len(len)
}

fn for_each_chunk(
    source: &File,
    range: std::ops::Range<u64>,
    mut visit: impl FnMut(u64, &[u8]) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer = Buffer::new(CHUNK);
    for at in range.clone().step_by(CHUNK) {
        let chunk = &mut buffer[..(range.end - at).min(CHUNK as u64) as usize];
        os::read_exact_at(source, chunk, at)?;
        visit(at, chunk)?;
    }
    Ok(())
}

/// Other processes notice a change by its date, and the kernel's clock moves in steps.
fn advance_date(file: &File, old: SystemTime) -> io::Result<()> {
    let behind = old.duration_since(file.metadata()?.modified()?);
    if behind.is_ok_and(|behind| behind < Duration::from_secs(1)) {
        // Only its owner may.
        let _ = file.set_modified(old + Duration::from_micros(1));
    }
    Ok(())
}
