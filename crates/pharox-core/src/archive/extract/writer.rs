use std::fs::File;
use std::io::{Seek, SeekFrom, Write};

use super::destination::Placed;
use crate::archive::Result;
use crate::archive::compression::Codec;
use crate::archive::content::Piece;

/// Writes contents, reusing its buffers from one to the next.
#[derive(Default)]
pub(super) struct Writer {
    codec: Codec,
    bytes: Vec<u8>,
}

impl Writer {
    pub fn fill(&mut self, out: &mut File, file: &Placed) -> Result<()> {
        let content = &file.entry.content;
        if content.is_small() && !content.is_sparse() {
            self.bytes.clear();
            content.append_to(file.name, &mut self.codec, &mut self.bytes)?;
            content.check_unchanged()?;
            return Ok(out.write_all(&self.bytes)?);
        }
        let write = |piece: Piece| match piece {
            Piece::Data(bytes) => Ok(out.write_all(bytes)?),
            Piece::Hole(len) => {
                let end = out.seek(SeekFrom::Current(len as i64))?;
                Ok(out.set_len(end)?)
            }
        };
        content.pieces(file.name, write).map(drop)
    }
}
