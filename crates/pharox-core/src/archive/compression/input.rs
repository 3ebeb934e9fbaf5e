//! The bytes that a zstd or xz decoder reads.

use std::io::{self, BufRead, ErrorKind, Read};

/// Remembers why reading stopped, which a decoder's own error would hide.
pub(super) struct Input<'a> {
    bytes: Box<dyn BufRead + 'a>,
    failure: Option<io::Error>,
}

impl<'a> Input<'a> {
    pub fn new(bytes: Box<dyn BufRead + 'a>) -> Self {
        Self {
            bytes,
            failure: None,
        }
    }

    pub fn is_at_end(&mut self) -> io::Result<bool> {
        Ok(self.bytes.fill_buf()?.is_empty())
    }

    /// Returns how many there were.
    pub fn skip_zeros(&mut self) -> io::Result<u64> {
        let mut skipped = 0;
        loop {
            let buffer = self.bytes.fill_buf()?;
            let count = buffer.iter().take_while(|&&byte| byte == 0).count();
            if count == 0 {
                return Ok(skipped);
            }
            self.bytes.consume(count);
            skipped += count as u64;
        }
    }

    /// The cause of a decoder's error, if that lay in reading.
    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.bytes.read(buffer) {
            Ok(0) if !buffer.is_empty() => {
                self.failure = Some(cut_short());
                Ok(0)
            }
            Err(error) => Err(self.failure.insert(error).kind().into()),
            result => result,
        }
    }
}

pub(super) fn cut_short() -> io::Error {
    io::Error::new(ErrorKind::UnexpectedEof, "it is cut short")
}

pub(super) fn damaged(cause: impl ToString) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause.to_string())
}
