//! Which core a thread runs on.
//!
//! In a virtual machine, Linux often starts a thread on the core of its parent though another is
//! idle, and leaves the two to share it for several milliseconds.

#[cfg(target_os = "linux")]
use nix::{sched, unistd::Pid};

#[derive(Clone, Copy)]
pub(crate) struct Core(#[cfg(target_os = "linux")] nix::Result<usize>);

#[cfg(target_os = "linux")]
impl Core {
    pub fn current() -> Self {
        Self(sched::sched_getcpu())
    }

    /// Moves this thread to another core if it is on this one. It stays free to come back.
    pub fn leave(self) {
        if self.0 == sched::sched_getcpu() && is_unfiltered() {
            // A refusal, as with one core, costs only time.
            let _ = self.0.and_then(step_off);
        }
    }
}

#[cfg(target_os = "linux")]
fn step_off(core: usize) -> nix::Result<()> {
    let this_thread = Pid::from_raw(0);
    let allowed = sched::sched_getaffinity(this_thread)?;
    let mut others = allowed;
    others.unset(core)?;
    sched::sched_setaffinity(this_thread, &others)?;
    sched::sched_setaffinity(this_thread, &allowed)
}

/// A filter of system calls, such as systemd's `~@resources`, may kill a process that picks cores.
#[cfg(target_os = "linux")]
fn is_unfiltered() -> bool {
    let status = std::fs::read("/proc/thread-self/status");
    status.is_ok_and(|status| memchr::memmem::find(&status, b"\nSeccomp:\t0\n").is_some())
}

#[cfg(not(target_os = "linux"))]
impl Core {
    pub fn current() -> Self {
        Self()
    }

    pub fn leave(self) {}
}
