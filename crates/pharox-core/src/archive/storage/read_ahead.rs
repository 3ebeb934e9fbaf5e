use std::sync::{Mutex, PoisonError};

use super::{Buffer, Span};
use crate::archive::{Error, Result};
use crate::workers;

/// As [`Span::for_each_chunk`], while another thread runs `errand` and then reads the next chunks.
/// The errand is not run if no thread is started.
pub(crate) fn read_ahead(
    span: &Span,
    errand: impl FnOnce() + Send,
    mut visit: impl FnMut(&[u8]),
) -> Result<()> {
    const STEP: usize = 256 << 10;
    // The same few buffers go round, so that they stay in cache.
    let spare = Mutex::new(Vec::new());
    let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
    workers::ordered_with_errand(
        2,
        errand,
        &(0..span.len()).step_by(STEP).collect::<Vec<_>>(),
        |(): &mut (), &offset| {
            let buffer = spare().pop();
            let mut buffer = buffer.unwrap_or_else(|| Buffer::new(STEP));
            let count = span.read_at(offset, &mut buffer)?;
            Ok::<_, Error>((buffer, count))
        },
        |_, (buffer, count)| {
            visit(&buffer[..count]);
            spare().push(buffer);
            Ok(())
        },
    )
}
