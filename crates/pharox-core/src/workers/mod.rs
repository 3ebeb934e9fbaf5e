//! Worker threads that live for one call. PHP processes fork, so no pool outlives it.

mod ordered;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Scope};

pub use ordered::ordered;
pub(crate) use ordered::ordered_with_errand;

use crate::os::{Core, signals};

/// Results a worker may hold ready before it waits for the consumer.
pub(crate) const LOOKAHEAD: usize = 3;

/// Starts a thread that receives no signals, since the host's handlers expect its own thread.
/// Returns false when the system refuses one.
pub(crate) fn spawn<'scope>(
    scope: &'scope Scope<'scope, '_>,
    body: impl FnOnce() + Send + 'scope,
) -> bool {
    let callers = Core::current();
    let body = move || {
        callers.leave();
        body();
    };
    signals::hold().is_some_and(|_held| thread::Builder::new().spawn_scoped(scope, body).is_ok())
}

/// Runs `work` on every job in parallel, in no order. Fails with the earliest job's error.
pub fn for_each<J: Sync, S: Default, E: Send>(
    threads: usize,
    jobs: &[J],
    work: impl Fn(&mut S, &J) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    let failures = Mutex::new(Vec::new());
    let drain = || {
        let mut state = S::default();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(index) else { break };
            if let Err(error) = work(&mut state, job) {
                next.store(jobs.len(), Ordering::Relaxed);
                let mut failures = failures.lock().unwrap_or_else(|e| e.into_inner());
                failures.push((index, error));
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(jobs.len()) {
            spawn(scope, drain);
        }
        drain();
    });
    let failures = failures.into_inner().unwrap_or_else(|e| e.into_inner());
    match failures.into_iter().min_by_key(|(index, _)| *index) {
        Some((_, error)) => Err(error),
        None => Ok(()),
    }
}

/// Runs `body` once on each of up to `threads` threads that have stacks of this size.
/// `None` when the system refuses them all.
pub fn on_deep_stacks<R: Send>(
    threads: usize,
    stack_bytes: usize,
    body: impl Fn() -> R + Sync,
) -> Option<Vec<R>> {
    thread::scope(|scope| {
        let start = |_| {
            let _held = signals::hold()?;
            let builder = thread::Builder::new().stack_size(stack_bytes);
            builder.spawn_scoped(scope, &body).ok()
        };
        let started: Vec<_> = (0..threads.max(1)).filter_map(start).collect();
        let results = started.into_iter().map(|it| it.join());
        let results = results.map(|it| it.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        Some(results.collect::<Vec<_>>()).filter(|it| !it.is_empty())
    })
}

/// Cuts `items` into runs big enough to be worth handing to a thread.
pub fn batches<T>(items: &[T], size_of: impl Fn(&T) -> u64) -> Vec<&[T]> {
    const BATCH_BYTES: u64 = 256 << 10;
    const COST_PER_ITEM: u64 = 1 << 10;
    let mut filled = 0u64;
    items
        .split_inclusive(|item| {
            filled = filled.saturating_add(size_of(item).saturating_add(COST_PER_ITEM));
            let is_full = filled >= BATCH_BYTES;
            if is_full {
                filled = 0;
            }
            is_full
        })
        .collect::<Vec<_>>()
}
