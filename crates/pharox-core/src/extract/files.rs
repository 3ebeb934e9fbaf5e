use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use cap_std::fs::{File, OpenOptions, OpenOptionsExt};
use rustix::fs::{fchmod, futimens};

use super::{Destination, as_path, failure, permissions, timestamps};
use crate::compression::Codec;
use crate::content::Piece;
use crate::{Entry, Error, Result};

/// Writes files, reusing its buffers from one to the next.
#[derive(Default)]
pub(super) struct Writer {
    codec: Codec,
    bytes: Vec<u8>,
}

impl Writer {
    pub fn write(&mut self, to: &Destination, name: &[u8], entry: &Entry) -> Result<()> {
        let written = match self.create(to, as_path(name), name, entry) {
            Err(Error::Io(error)) if to.may_replace(&error) => {
                to.replace(name, |path| self.create(to, path, name, entry))
            }
            result => result,
        };
        written.map_err(|error| match error {
            Error::Io(error) => failure(name)(error),
            other => other,
        })
    }

    /// Leaves no partial file behind. `create_new` never follows a link at `path`.
    fn create(&mut self, to: &Destination, path: &Path, name: &[u8], entry: &Entry) -> Result<()> {
        let mut file = to.root.open_with(
            path,
            OpenOptions::new().write(true).create_new(true).mode(0o600),
        )?;
        self.fill(&mut file, name, entry)
            .inspect_err(|_| drop(to.root.remove_file(path)))
    }

    fn fill(&mut self, file: &mut File, name: &[u8], entry: &Entry) -> Result<()> {
        let content = &entry.content;
        if content.is_small() && !content.is_sparse() {
            self.bytes.clear();
            content.append_to(name, &mut self.codec, &mut self.bytes)?;
            content.check_unchanged()?;
            file.write_all(&self.bytes)?;
        } else {
            content.pieces(name, |piece| match piece {
                Piece::Data(bytes) => Ok(file.write_all(bytes)?),
                Piece::Hole(len) => {
                    let end = file.seek(SeekFrom::Current(len as i64))?;
                    Ok(file.set_len(end)?)
                }
            })?;
        }
        fchmod(&*file, permissions(entry)).map_err(io::Error::from)?;
        Ok(futimens(&*file, &timestamps(entry.modified)).map_err(io::Error::from)?)
    }
}
