use std::sync::mpsc::sync_channel;
use std::thread;

use super::{Buffer, Span};
use crate::workers::{LOOKAHEAD, spawn};

/// As [`Span::for_each_chunk`], with the next chunks read while `visit` works.
pub(crate) fn read_ahead(
    span: &Span,
    mut visit: impl FnMut(&[u8]) -> crate::archive::Result<()>,
) -> crate::archive::Result<()> {
    const STEP: usize = 256 << 10;
    thread::scope(|scope| {
        // The same few buffers go round, so that they stay in cache.
        let (give_back, emptied) = sync_channel::<Buffer>(LOOKAHEAD);
        let (hand_over, filled) = sync_channel(LOOKAHEAD);
        let read = move || {
            let buffers = (0..LOOKAHEAD).map(|_| Buffer::new(STEP)).chain(emptied);
            for (offset, mut buffer) in (0..span.len()).step_by(STEP).zip(buffers) {
                let count = span.read_at(offset, &mut buffer);
                if hand_over.send((buffer, count)).is_err() {
                    break;
                }
            }
        };
        if !spawn(scope, read) {
            return span.for_each_chunk(visit);
        }
        for (buffer, count) in filled {
            visit(&buffer[..count?])?;
            // The reader is gone once it has reached the end.
            let _ = give_back.send(buffer);
        }
        Ok(())
    })
}
