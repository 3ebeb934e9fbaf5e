use std::io::{self, BufRead, ErrorKind, Read};

use lzma_rust2::{XzReader, lzma2_get_memory_usage};

use crate::archive::compression::input::{Input, damaged};
use crate::archive::{Limit, Limits};

/// Reads streams one after another, with the padding that may follow each.
pub(in crate::archive::compression) struct Decoder<'a> {
    /// `None` after the last.
    stream: Option<XzReader<Input<'a>>>,
}

impl<'a> Decoder<'a> {
    pub fn new(stored: Box<dyn BufRead + 'a>) -> Self {
        Self {
            stream: Some(stream_of(Input::new(stored))),
        }
    }
}

fn stream_of(input: Input) -> XzReader<Input> {
    let most_kib = lzma2_get_memory_usage(Limits::MAX_WINDOW as u32);
    XzReader::new_mem_limit(input, false, most_kib)
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(stream) = self.stream.as_mut().filter(|_| !buffer.is_empty()) {
            match stream.read(buffer) {
                Ok(0) => {}
                Ok(count) => return Ok(count),
                Err(error) => {
                    return Err(stream.inner_mut().take_failure().unwrap_or(explain(error)));
                }
            }
            let input = stream.inner_mut();
            if input.skip_zeros()? % 4 != 0 {
                return Err(damaged("the padding after it is not a multiple of 4 bytes"));
            }
            let goes_on = !input.is_at_end()?;
            let rest = self.stream.take().filter(|_| goes_on);
            self.stream = rest.map(|it| stream_of(it.into_inner()));
        }
        Ok(0)
    }
}

fn explain(error: io::Error) -> io::Error {
    // The crate has one kind of error for its limit and for an allocation that failed.
    match error.kind() == ErrorKind::OutOfMemory && error.to_string().contains("mem_limit") {
        true => io::Error::other(Limit::Window),
        false => error,
    }
}
