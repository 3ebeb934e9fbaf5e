//! Jobs that are done on all cores, and whose results are used in order.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::{LOOKAHEAD, spawn};

/// Runs `work` on every job in parallel, and `consume` on the calling thread in job order.
/// Memory is bounded by a few results per thread. `S` is scratch state, one per thread.
///
/// The calling thread is one of the `threads`: it takes a job rather than wait for a result.
pub fn ordered<J: Sync, S: Default, R: Send, E: Send>(
    threads: usize,
    jobs: &[J],
    work: impl Fn(&mut S, &J) -> Result<R, E> + Sync,
    consume: impl FnMut(&J, R) -> Result<(), E>,
) -> Result<(), E> {
    ordered_with_errand(threads, || {}, jobs, work, consume)
}

/// As [`ordered`], but one helper runs `errand` before it takes any job. Without a helper, nobody does.
pub(crate) fn ordered_with_errand<J: Sync, S: Default, R: Send, E: Send>(
    threads: usize,
    errand: impl FnOnce() + Send,
    jobs: &[J],
    work: impl Fn(&mut S, &J) -> Result<R, E> + Sync,
    mut consume: impl FnMut(&J, R) -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.min(jobs.len()).max(1);
    let line = Line::new(jobs.len(), threads * LOOKAHEAD);
    let help = || {
        let mut state = None;
        while let Some(index) = line.wait_for_job() {
            let run = || work(state.get_or_insert_default(), &jobs[index]);
            // The caller waits for this result, so a panic has to arrive in its place.
            line.deliver(index, catch_unwind(AssertUnwindSafe(run)));
        }
    };
    thread::scope(|scope| {
        let _closing = Closing(&line);
        if threads > 1 {
            spawn(scope, || {
                errand();
                help();
            });
        }
        for _ in 2..threads {
            spawn(scope, help);
        }
        let mut state = S::default();
        jobs.iter().try_for_each(|job| {
            let result = line.take_next(|index| Ok(work(&mut state, &jobs[index])));
            consume(job, result.unwrap_or_else(|panic| resume_unwind(panic))?)
        })
    })
}

struct Line<T> {
    progress: Mutex<Progress<T>>,
    /// The most jobs that may be begun and not yet taken.
    window: usize,
    has_room: Condvar,
    has_result: Condvar,
}

struct Progress<T> {
    /// A place for each job that is begun, from the one that is `taken` next.
    results: VecDeque<Option<T>>,
    taken: usize,
    unbegun: usize,
    /// A notice costs a system call, even if nobody waits for it.
    are_helpers_waiting: bool,
    is_caller_waiting: bool,
}

impl<T> Progress<T> {
    fn begin(&mut self, window: usize) -> Option<usize> {
        (self.unbegun > 0 && self.results.len() < window).then(|| {
            self.unbegun -= 1;
            self.results.push_back(None);
            self.taken + self.results.len() - 1
        })
    }
}

fn wait<'a, T>(notice: &Condvar, guard: MutexGuard<'a, T>) -> MutexGuard<'a, T> {
    notice.wait(guard).unwrap_or_else(PoisonError::into_inner)
}

impl<T> Line<T> {
    fn new(job_count: usize, window: usize) -> Self {
        Self {
            progress: Mutex::new(Progress {
                results: VecDeque::new(),
                taken: 0,
                unbegun: job_count,
                are_helpers_waiting: false,
                is_caller_waiting: false,
            }),
            window,
            has_room: Condvar::new(),
            has_result: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Progress<T>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` once there are no more.
    fn wait_for_job(&self) -> Option<usize> {
        let mut progress = self.lock();
        while progress.unbegun > 0 && progress.results.len() == self.window {
            progress.are_helpers_waiting = true;
            progress = wait(&self.has_room, progress);
        }
        progress.begin(self.window)
    }

    fn deliver(&self, index: usize, result: T) {
        let mut progress = self.lock();
        let place = index - progress.taken;
        progress.results[place] = Some(result);
        if place == 0 && std::mem::take(&mut progress.is_caller_waiting) {
            drop(progress);
            self.has_result.notify_one();
        }
    }

    /// Until the next result is there, does what jobs are free.
    fn take_next(&self, mut work: impl FnMut(usize) -> T) -> T {
        let mut progress = self.lock();
        loop {
            if let Some(result) = progress.results.front_mut().and_then(Option::take) {
                progress.results.pop_front();
                progress.taken += 1;
                // Waking a thread is slow, so it is woken for several jobs.
                if progress.results.len() <= self.window / 2
                    && std::mem::take(&mut progress.are_helpers_waiting)
                {
                    drop(progress);
                    self.has_room.notify_all();
                }
                return result;
            }
            progress = match progress.begin(self.window) {
                Some(index) => {
                    drop(progress);
                    self.deliver(index, work(index));
                    self.lock()
                }
                None => {
                    progress.is_caller_waiting = true;
                    wait(&self.has_result, progress)
                }
            };
        }
    }
}

/// Sends the helpers home, also after an error or a panic.
struct Closing<'a, T>(&'a Line<T>);

impl<T> Drop for Closing<'_, T> {
    fn drop(&mut self) {
        let mut progress = self.0.lock();
        progress.unbegun = 0;
        if progress.are_helpers_waiting {
            self.0.has_room.notify_all();
        }
    }
}
