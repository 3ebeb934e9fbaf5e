use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use crate::archive::compression::Codec;
use crate::archive::storage::{Buffer, CHUNK, Scratch};
use crate::archive::{Compression, Error, Limit, Options, Result, Span};
use crate::os;

/// Contents up to this size are handled in memory; larger ones are streamed.
pub(crate) const SMALL: u64 = 1 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum ContentFault {
    #[error("crc32 mismatch")]
    Crc,
    #[error("actual filesize mismatch")]
    Size,
}

/// A run of data in a sparse file. Everything outside the runs is zero.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub offset: u64,
    pub len: u64,
}

#[derive(Debug, Clone)]
enum Source {
    Stored(Span, Compression),
    /// The extents lie back to back in the span. They are sorted and inside the file.
    Sparse(Span, Arc<[Extent]>),
    Disk(Arc<Path>),
}

/// An entry's bytes, wherever they are. Every way to read them checks size and CRC-32, and
/// takes the entry's name for its errors.
#[derive(Debug, Clone)]
pub struct Content {
    source: Source,
    size: u64,
    crc: Option<u32>,
}

/// A piece of an entry, in order.
pub(crate) enum Piece<'a> {
    Data(&'a [u8]),
    Hole(u64),
}

impl Default for Content {
    fn default() -> Self {
        Self::plain(Span::default(), Some(0))
    }
}

impl From<Vec<u8>> for Content {
    fn from(bytes: Vec<u8>) -> Self {
        let crc = crc32fast::hash(&bytes);
        Self::plain(bytes.into(), Some(crc))
    }
}

impl Content {
    pub(crate) fn plain(span: Span, crc: Option<u32>) -> Self {
        Self::stored(span.clone(), Compression::None, span.len(), crc)
    }

    pub(crate) fn stored(span: Span, encoding: Compression, size: u64, crc: Option<u32>) -> Self {
        Self {
            source: Source::Stored(span, encoding),
            size,
            crc,
        }
    }

    pub(crate) fn sparse(span: Span, extents: Vec<Extent>, size: u64) -> Self {
        Self {
            source: Source::Sparse(span, extents.into()),
            size,
            crc: None,
        }
    }

    pub(crate) fn on_disk(path: &Path, size: u64) -> Self {
        Self {
            source: Source::Disk(path.into()),
            size,
            crc: None,
        }
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn stored_size(&self) -> u64 {
        self.span().map_or(self.size, Span::len)
    }

    /// The CRC-32 that the archive declares. Tar has none.
    pub fn declared_crc(&self) -> Option<u32> {
        self.crc
    }

    pub fn encoding(&self) -> Compression {
        match self.source {
            Source::Stored(_, encoding) => encoding,
            _ => Compression::None,
        }
    }

    pub(crate) fn span(&self) -> Option<&Span> {
        match &self.source {
            Source::Stored(span, _) | Source::Sparse(span, _) => Some(span),
            Source::Disk(_) => None,
        }
    }

    pub(crate) fn is_sparse(&self) -> bool {
        matches!(self.source, Source::Sparse(..))
    }

    /// The memory that its map of holes takes.
    pub(crate) fn map_bytes(&self) -> usize {
        match &self.source {
            Source::Sparse(_, extents) => size_of_val(&**extents),
            _ => 0,
        }
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.span()
            .zip(other.span())
            .is_some_and(|(a, b)| a.is_same_as(b))
    }

    pub(crate) fn is_small(&self) -> bool {
        self.size.max(self.stored_size()) <= SMALL
    }

    /// Opens a file that is still on disk, which fixes its size.
    pub(crate) fn pinned(&self) -> Result<Self> {
        let Source::Disk(path) = &self.source else {
            return Ok(self.clone());
        };
        let file = File::open(path).map_err(Error::file("read", path))?;
        // A log that grows meanwhile is cut at this length, as tar does.
        let len = file.metadata()?.len();
        Ok(Self::plain(
            Span::of_private_file(Arc::new(file), len),
            None,
        ))
    }

    /// Appends a small content to `out`, and returns its CRC-32. Leaves the check for an
    /// overwritten file to the caller.
    pub(crate) fn append_to(
        &self,
        name: &[u8],
        codec: &mut Codec,
        out: &mut Vec<u8>,
    ) -> Result<u32> {
        let start = out.len();
        match &self.source {
            Source::Disk(path) => {
                os::append_file(path, self.size as usize, out)
                    .map_err(Error::file("read", path))?;
                return Ok(crc32fast::hash(&out[start..]));
            }
            Source::Stored(span, Compression::None) => self.blame(name, span.append_to(out))?,
            Source::Stored(span, encoding) => {
                let stored = self.blame(name, span.to_vec())?;
                // One byte more than declared is enough to tell that the entry lies.
                self.blame(
                    name,
                    codec.decompress(*encoding, &stored, self.size as usize + 1, out),
                )?;
            }
            Source::Sparse(..) => drop(self.stream(name, |bytes| {
                out.extend_from_slice(bytes);
                Ok(())
            })?),
        }
        let crc = crc32fast::hash(&out[start..]);
        self.check(name, (out.len() - start) as u64, crc)?;
        Ok(crc)
    }

    /// Reads all of it into memory. Callers decide whether [`size`](Self::size) allows that.
    pub fn to_vec(&self, name: &[u8]) -> Result<Vec<u8>> {
        thread_local!(static CODEC: std::cell::RefCell<Codec> = Default::default());
        let mut bytes = Vec::new();
        if self.is_small() {
            CODEC.with_borrow_mut(|codec| self.append_to(name, codec, &mut bytes))?;
            self.check_unchanged()?;
        } else {
            self.stream(name, |chunk| {
                bytes.extend_from_slice(chunk);
                Ok(())
            })?;
        }
        Ok(bytes)
    }

    /// Checks all of it first, then gives random access to the plain bytes. Only a large one
    /// looks at the options.
    pub fn unpack(&self, name: &[u8], options: impl Deref<Target = Options>) -> Result<Span> {
        match &self.source {
            _ if self.is_small() => Ok(self.to_vec(name)?.into()),
            Source::Disk(_) => self.pinned()?.unpack(name, options),
            Source::Stored(span, Compression::None) => {
                if self.crc.is_some() {
                    self.stream(name, |_| Ok(()))?;
                }
                Ok(span.clone())
            }
            _ => {
                let mut scratch = Scratch::new(&options);
                self.pieces(name, |piece| match piece {
                    Piece::Data(bytes) => scratch.append(bytes),
                    Piece::Hole(len) => scratch.append_hole(len),
                })?;
                scratch.finish()
            }
        }
    }

    /// Hands out the plain bytes a chunk at a time, and returns their CRC-32.
    pub fn stream(&self, name: &[u8], mut visit: impl FnMut(&[u8]) -> Result<()>) -> Result<u32> {
        static ZEROS: [u8; CHUNK] = [0; CHUNK];
        let mut crc = crc32fast::Hasher::new();
        let is_sparse = self.is_sparse();
        let mut visit = |bytes: &[u8]| {
            if is_sparse {
                crc.update(bytes);
            }
            visit(bytes)
        };
        let data_crc = self.pieces(name, |piece| match piece {
            Piece::Data(bytes) => visit(bytes),
            Piece::Hole(len) => (0..len)
                .step_by(CHUNK)
                .try_for_each(|done| visit(&ZEROS[..(len - done).min(CHUNK as u64) as usize])),
        })?;
        Ok(data_crc.unwrap_or_else(|| crc.finalize()))
    }

    /// Returns the CRC-32, except of a sparse file, whose holes it does not read.
    pub(crate) fn pieces(
        &self,
        name: &[u8],
        mut visit: impl FnMut(Piece) -> Result<()>,
    ) -> Result<Option<u32>> {
        let (span, encoding) = match &self.source {
            Source::Disk(_) => return self.pinned()?.pieces(name, visit),
            Source::Stored(span, encoding) => (span, encoding),
            Source::Sparse(span, extents) => {
                let (mut position, mut stored) = (0, 0);
                for extent in extents.iter() {
                    visit(Piece::Hole(extent.offset - position))?;
                    span.clamped(stored, extent.len)
                        .for_each_chunk(|bytes| visit(Piece::Data(bytes)))?;
                    position = extent.offset + extent.len;
                    stored += extent.len;
                }
                visit(Piece::Hole(self.size - position))?;
                return self.check_unchanged().map(|()| None);
            }
        };
        let mut decoder = encoding.decoder(span.reader());
        let mut buffer = Buffer::new(self.size.clamp(1, CHUNK as u64) as usize);
        let (mut size, mut crc) = (0, crc32fast::Hasher::new());
        loop {
            let count = self.blame(name, decoder.read(&mut buffer))?;
            size += count as u64;
            if count == 0 || size > self.size {
                break;
            }
            crc.update(&buffer[..count]);
            visit(Piece::Data(&buffer[..count]))?;
        }
        let crc = crc.finalize();
        self.check(name, size, crc)?;
        self.check_unchanged().map(|()| Some(crc))
    }

    /// Without a CRC, only the file's own state shows that its bytes are still the right ones.
    pub(crate) fn check_unchanged(&self) -> Result<()> {
        match self.span() {
            Some(span) if self.crc.is_none() => span.check_unchanged(),
            _ => Ok(()),
        }
    }

    fn check(&self, name: &[u8], size: u64, crc: u32) -> Result<()> {
        if size != self.size {
            return Err(self.fault(name, ContentFault::Size));
        }
        if self.crc.is_some_and(|declared| declared != crc) {
            return Err(self.fault(name, ContentFault::Crc));
        }
        Ok(())
    }

    /// An error that is not the system's means the stored bytes ended early or did not decode.
    fn blame<T>(&self, name: &[u8], result: io::Result<T>) -> Result<T> {
        result.map_err(|error| match error.downcast::<Limit>() {
            Ok(limit) => limit.into(),
            Err(error) if error.raw_os_error().is_some() => error.into(),
            Err(_) => self.fault(name, ContentFault::Size),
        })
    }

    fn fault(&self, name: &[u8], fault: ContentFault) -> Error {
        let overwritten = self.span().and_then(|span| span.check_unchanged().err());
        overwritten.unwrap_or_else(|| Error::content(name, fault))
    }
}

pub(crate) fn is_zero(bytes: &[u8]) -> bool {
    bytes
        .chunks(256)
        .all(|chunk| chunk.iter().fold(0, |any, byte| any | byte) == 0)
}
