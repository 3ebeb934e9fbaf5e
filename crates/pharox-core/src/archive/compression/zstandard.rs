//! Zstandard: any run of frames in, one frame out.

use std::io::{self, BufRead, Read, Write};

use ruzstd::decoding::errors::{FrameDecoderError, FrameHeaderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::input::{Input, cut_short, damaged};
use crate::archive::storage::{CHUNK, Output};
use crate::archive::{Limit, Limits, Result, Span};
use crate::os::signals;

/// The default of the `zstd` command.
const LEVEL: i32 = 3;

/// A frame, or a skippable one as `pzstd` puts first.
pub(super) fn has_magic(head: &[u8]) -> bool {
    matches!(
        head,
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]
    )
}

pub(super) struct Decoder<'a> {
    input: Input<'a>,
    frame: Option<FrameDecoder>,
    /// What the current frame has given so far.
    len: u64,
}

impl<'a> Decoder<'a> {
    pub fn new(stored: Box<dyn BufRead + 'a>) -> Self {
        Self {
            input: Input::new(stored),
            frame: None,
            len: 0,
        }
    }

    /// `None` after the last. Zeros may follow that, as when bsdtar fills up a block.
    fn next_frame(&mut self) -> io::Result<Option<FrameDecoder>> {
        loop {
            let padding = self.input.skip_zeros()?;
            if self.input.is_at_end()? {
                return Ok(None);
            }
            if padding > 0 {
                return Err(damaged("zeros stand where a frame should start"));
            }
            // One that is used again would allocate all of its window at once.
            let mut frame = FrameDecoder::new();
            frame.set_max_window_size(Limits::MAX_WINDOW);
            match frame.init(&mut self.input) {
                Ok(()) => return Ok(Some(frame)),
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                    length,
                    ..
                })) => {
                    let mut skipped = (&mut self.input).take(length.into());
                    if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                        return Err(cut_short());
                    }
                }
                Err(error) => return Err(explain(error, &mut self.input)),
            }
        }
    }
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let Some(frame) = &mut self.frame else {
                (self.frame, self.len) = (self.next_frame()?, 0);
                match self.frame {
                    Some(_) => continue,
                    None => return Ok(0),
                }
            };
            if frame.can_collect() > 0 {
                let count = frame.read(buffer)?;
                self.len += count as u64;
                return Ok(count);
            }
            if frame.is_finished() {
                check(frame, self.len)?;
                self.frame = None;
            } else {
                frame
                    .decode_blocks(&mut self.input, BlockDecodingStrategy::UptoBlocks(1))
                    .map_err(|error| explain(error, &mut self.input))?;
            }
        }
    }
}

/// The crate leaves both comparisons to its caller.
fn check(frame: &FrameDecoder, len: u64) -> io::Result<()> {
    let stated = frame.get_checksum_from_data();
    if stated.is_some() && stated != frame.get_calculated_checksum() {
        return Err(damaged("checksum mismatch"));
    }
    if ![0, len].contains(&frame.content_size()) {
        return Err(damaged("a frame is not of the size that it states"));
    }
    Ok(())
}

fn explain(error: FrameDecoderError, input: &mut Input) -> io::Error {
    use FrameDecoderError as Fault;
    input.take_failure().unwrap_or_else(|| match error {
        Fault::WindowSizeTooBig { .. }
        | Fault::FrameHeaderError(FrameHeaderError::WindowTooBig { .. }) => {
            io::Error::other(Limit::Window)
        }
        Fault::DictNotProvided { .. } => damaged("it needs a dictionary that is kept elsewhere"),
        Fault::ReadFrameHeaderError(_) => damaged("other bytes stand where a frame should start"),
        _ => damaged("a block does not decode"),
    })
}

/// The library's own workers make one frame, and the same one however many they are. They end
/// with the encoder.
pub(super) fn pack(plain: &Span, threads: usize, out: &mut Output) -> Result<()> {
    let mut encoder = zstd::Encoder::new(Vec::new(), LEVEL)?;
    encoder.include_checksum(true)?;
    encoder.set_pledged_src_size(Some(plain.len()))?;
    encoder.multithread(threads as u32)?;
    {
        // The first bytes start the workers, which must receive no signals.
        let _held = signals::hold();
        encoder.write_all(&plain.clamped(0, CHUNK as u64).to_vec()?)?;
    }
    let rest = plain.clamped(CHUNK as u64, u64::MAX);
    rest.for_each_chunk(|bytes| {
        encoder.write_all(bytes)?;
        out.write(encoder.get_ref())?;
        encoder.get_mut().clear();
        Ok(())
    })?;
    Ok(out.write(&encoder.finish()?)?)
}
