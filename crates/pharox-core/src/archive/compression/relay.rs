//! Lets one thread decode while the caller's stores and parses what it has decoded.

use std::io;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::Scope;

use crate::archive::Result;
use crate::workers::{LOOKAHEAD, spawn};

const STEP: usize = 256 << 10;

/// Takes a buffer that is filled, and gives one to fill.
type Exchange<'a> = &'a mut dyn FnMut(Vec<u8>) -> Result<Vec<u8>>;

/// Where a producer puts its bytes.
pub(super) struct Sink<'a> {
    buffer: Vec<u8>,
    filled: usize,
    exchange: Exchange<'a>,
}

impl Sink<'_> {
    /// Never empty.
    pub fn room(&mut self) -> &mut [u8] {
        &mut self.buffer[self.filled..]
    }

    /// Call after writing to the start of [`room`](Self::room).
    pub fn advance(&mut self, count: usize) -> Result<()> {
        self.filled += count;
        if self.filled == STEP {
            self.buffer = (self.exchange)(std::mem::take(&mut self.buffer))?;
            self.filled = 0;
        }
        Ok(())
    }
}

fn fill(produce: impl Fn(&mut Sink) -> Result<()>, exchange: Exchange) -> Result<()> {
    let mut sink = Sink {
        buffer: vec![0; STEP],
        filled: 0,
        exchange,
    };
    produce(&mut sink)?;
    sink.buffer.truncate(sink.filled);
    (sink.exchange)(sink.buffer).map(drop)
}

/// Hands `consume` all that `produce` makes, with no thread.
pub(super) fn run_here(
    produce: impl Fn(&mut Sink) -> Result<()>,
    mut consume: impl FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    fill(produce, &mut |full| consume(&full).map(|()| full))
}

/// A producer on a thread of its own, which stops when this is dropped. The same few buffers go
/// round, so that they stay in cache.
pub(super) struct Relay {
    filled: Receiver<Result<Vec<u8>>>,
    give_back: SyncSender<Vec<u8>>,
}

impl Relay {
    /// `None` when the system refuses a thread.
    pub fn start<'scope>(
        scope: &'scope Scope<'scope, '_>,
        produce: impl Fn(&mut Sink) -> Result<()> + Send + 'scope,
    ) -> Option<Self> {
        let (give_back, emptied) = sync_channel(LOOKAHEAD + 1);
        let (hand_over, filled) = sync_channel(LOOKAHEAD);
        let work = move || {
            let mut spare = (0..LOOKAHEAD).map(|_| vec![0; STEP]).chain(emptied);
            let outcome = fill(produce, &mut |full| {
                let next = hand_over.send(Ok(full)).ok().and_then(|()| spare.next());
                Ok(next.ok_or(io::Error::from(io::ErrorKind::BrokenPipe))?)
            });
            if let Err(error) = outcome {
                // Nobody listens if it was the consumer that gave up.
                let _ = hand_over.send(Err(error));
            }
        };
        spawn(scope, work).then_some(Self { filled, give_back })
    }

    /// Hands `consume` the next bytes. False when there are no more.
    pub fn next(&self, consume: impl FnOnce(&[u8]) -> Result<()>) -> Result<bool> {
        let Ok(buffer) = self.filled.recv() else {
            return Ok(false);
        };
        let buffer = buffer?;
        let outcome = consume(&buffer);
        let _ = self.give_back.send(buffer);
        outcome.map(|()| true)
    }
}
