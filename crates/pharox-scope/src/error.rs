#[derive(Debug, thiserror::Error)]
#[error("the prefix {0:?} is not a namespace name")]
pub struct InvalidPrefix(pub String);

/// A file that cannot be prefixed. The caller keeps it as it is.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {reason}")]
pub struct Unreadable {
    pub line: usize,
    pub reason: String,
}

impl Unreadable {
    pub(crate) fn at(source: &[u8], offset: usize, reason: String) -> Self {
        let before = &source[..offset.min(source.len())];
        Self {
            line: memchr::memchr_iter(b'\n', before).count() + 1,
            reason,
        }
    }
}
