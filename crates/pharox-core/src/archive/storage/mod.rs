//! Where bytes live: ranges of open files or of memory, scratch space, and the file being written.

mod buffer;
mod draft;
mod in_place;
mod output;
mod read_ahead;
mod scratch;
mod shared_file;
mod span;
mod staged;
mod window;

pub(crate) use buffer::Buffer;
pub(crate) use in_place::copy_into;
pub(crate) use output::Output;
pub(crate) use read_ahead::read_ahead;
pub(crate) use scratch::{Scratch, scratch_file};
pub use span::{Span, SpanReader};
pub use staged::Saving;
pub(crate) use staged::{Staged, forbids_replacing};
pub(crate) use window::Window;

/// Bytes that may still be arriving. Gives at least as many as it is asked for, or all there are.
pub(crate) type Supply<'a> = &'a mut dyn FnMut(u64) -> crate::archive::Result<Span>;

/// The unit of streaming: large enough to amortize a system call, small enough to stay in cache.
pub(crate) const CHUNK: usize = 128 << 10;
