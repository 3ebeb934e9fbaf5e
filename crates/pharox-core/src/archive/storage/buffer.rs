use std::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// Room to read a file into, which starts on a cache line.
///
/// A large allocation starts 16 bytes into a page. On AMD processors, the kernel takes five times
/// as long to copy whole pages to such an address.
pub(crate) struct Buffer {
    bytes: Vec<u8>,
    start: usize,
}

impl Buffer {
    pub fn new(len: usize) -> Self {
        let mut bytes = vec![0; len + CACHE_LINE];
        let start = bytes.as_ptr().addr().wrapping_neg() % CACHE_LINE;
        bytes.truncate(start + len);
        Self { bytes, start }
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.start..]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.bytes[self.start..]
    }
}
