//! Jobs run on several threads, and their results are used as if on one.

use std::convert::Infallible;
use std::panic::catch_unwind;
use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;

use pharox_core::workers::ordered;

const THREAD_COUNTS: [usize; 5] = [0, 1, 2, 3, 16];

fn numbers(count: usize) -> Vec<usize> {
    (0..count).collect()
}

/// Lets some jobs be overtaken.
fn dawdle(job: usize) {
    (0..job % 7).for_each(|_| thread::yield_now());
}

#[test]
fn each_result_is_used_once_in_order_and_by_the_caller() {
    let caller = thread::current().id();
    for (threads, count) in THREAD_COUNTS.into_iter().zip([5, 5, 0, 1, 5]) {
        for jobs in [numbers(count), numbers(2000)] {
            let mut used = Vec::new();
            let work = |(): &mut (), &job: &usize| {
                dawdle(job);
                Ok::<_, Infallible>(job)
            };
            let Ok(()) = ordered(threads, &jobs, work, |&job, result| {
                assert_eq!((result, thread::current().id()), (job, caller));
                used.push(result);
                Ok(())
            });
            assert_eq!(used, jobs);
        }
    }
}

#[test]
fn all_threads_work_at_once() {
    let (all_there, jobs) = (Barrier::new(4), numbers(4));
    let mut leaders = 0;
    let work = |(): &mut (), _: &usize| Ok::<_, Infallible>(all_there.wait().is_leader());
    let Ok(()) = ordered(4, &jobs, work, |_, is_leader| {
        leaders += usize::from(is_leader);
        Ok(())
    });
    assert_eq!(leaders, 1);
}

#[test]
fn results_do_not_pile_up_before_a_slow_consumer() {
    let begun = AtomicUsize::new(0);
    let work = |(): &mut (), _: &usize| Ok::<_, Infallible>(begun.fetch_add(1, SeqCst));
    let Ok(()) = ordered(4, &numbers(500), work, |&job, _| {
        dawdle(job);
        assert!(begun.load(SeqCst) - job <= 16);
        Ok(())
    });
}

#[test]
fn the_earliest_error_ends_the_work() {
    for threads in THREAD_COUNTS {
        for (fails_at, is_refused_at) in [(100, 200), (200, 100)] {
            let begun = AtomicUsize::new(0);
            let work = |(): &mut (), &job: &usize| {
                begun.fetch_add(1, SeqCst);
                dawdle(job);
                if job < fails_at { Ok(()) } else { Err(job) }
            };
            let consume = |&job: &usize, ()| match job < is_refused_at {
                true => Ok(()),
                false => Err(job),
            };
            assert_eq!(ordered(threads, &numbers(2000), work, consume), Err(100));
            assert!(begun.into_inner() < 200);
        }
    }
}

#[test]
fn a_panic_on_any_thread_reaches_the_caller() {
    for threads in THREAD_COUNTS {
        for (in_work, in_consume) in [(50, 99), (99, 50)] {
            let outcome = catch_unwind(|| {
                let stop_at = |last: usize, job: usize| match job < last {
                    true => Ok::<_, Infallible>(()),
                    false => std::panic::resume_unwind(Box::new(job)),
                };
                let work = |(): &mut (), &job: &usize| stop_at(in_work, job);
                ordered(threads, &numbers(500), work, |&job, ()| {
                    stop_at(in_consume, job)
                })
            });
            let job = outcome.unwrap_err().downcast::<usize>().unwrap();
            assert!(*job == 50 || (in_work == 50 && *job > 50), "{job}");
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn every_thread_may_use_the_cores_that_the_caller_may() {
    let cores = || nix::sched::sched_getaffinity(nix::unistd::Pid::from_raw(0));
    let (all_there, at_first) = (Barrier::new(4), cores().unwrap());
    let work = |(): &mut (), _: &usize| {
        all_there.wait();
        cores()
    };
    for _ in 0..50 {
        let outcome = ordered(4, &numbers(4), work, |_, allowed| {
            assert_eq!(allowed, at_first);
            Ok(())
        });
        outcome.unwrap();
    }
}
