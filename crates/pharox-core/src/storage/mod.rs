//! Where bytes live: ranges of open files or of memory, scratch space, and the file being written.

mod output;
mod span;
mod spool;
mod staged;
mod window;

pub(crate) use output::Output;
pub use span::SpanReader;
pub use span::{FileId, Span};
pub use spool::Spool;
pub(crate) use spool::{Scratch, scratch_file};
pub(crate) use staged::Staged;
pub(crate) use window::Window;

/// The unit of streaming: large enough to amortize a system call, small enough to stay in cache.
pub(crate) const CHUNK: usize = 128 << 10;
