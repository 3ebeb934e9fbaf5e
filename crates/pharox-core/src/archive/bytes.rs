use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::archive::Span;

/// Bytes that are cheap to share: names, stubs, serialized metadata.
///
/// The names of a phar's entries are all parts of one buffer, its manifest. Every entry holds three
/// of these, and those of the `bytes` crate are a third larger.
#[derive(Clone, Default)]
pub struct Bytes {
    buffer: Arc<[u8]>,
    /// How much of the buffer is left out at each end.
    before: u32,
    after: u32,
}

impl Bytes {
    /// Callers bound the length first.
    pub(crate) fn read(span: &Span) -> std::io::Result<Self> {
        let mut buffer: Arc<[u8]> = std::iter::repeat_n(0, span.len() as usize).collect();
        span.read_at(0, Arc::make_mut(&mut buffer))?;
        Ok(Self::whole(buffer))
    }

    /// Shares the buffer if `part` lies in it, and copies `part` if not.
    pub(crate) fn share(&self, part: &[u8]) -> Self {
        let shared = || {
            let before = self.buffer.element_offset(part.first()?)?;
            Some(Self {
                before: before.try_into().ok()?,
                after: (self.buffer.len() - before - part.len()).try_into().ok()?,
                buffer: self.buffer.clone(),
            })
        };
        shared().unwrap_or_else(|| part.into())
    }

    fn whole(buffer: Arc<[u8]>) -> Self {
        Self {
            buffer,
            before: 0,
            after: 0,
        }
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.buffer[self.before as usize..self.buffer.len() - self.after as usize]
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl Borrow<[u8]> for Bytes {
    fn borrow(&self) -> &[u8] {
        self
    }
}

impl From<&[u8]> for Bytes {
    fn from(bytes: &[u8]) -> Self {
        Self::whole(bytes.into())
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self::whole(bytes.into())
    }
}

impl From<Cow<'_, [u8]>> for Bytes {
    fn from(bytes: Cow<[u8]>) -> Self {
        Self::whole(bytes.into())
    }
}

impl PartialEq for Bytes {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Bytes {}

impl PartialOrd for Bytes {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Bytes {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl std::hash::Hash for Bytes {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "\"{}\"", self.escape_ascii())
    }
}
