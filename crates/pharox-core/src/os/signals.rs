use nix::sys::signal::{SigSet, SigmaskHow};

/// While it lives, signals to this thread wait, and threads started from it receive none.
pub(crate) struct Held(SigSet);

/// `None` if the system refuses.
pub(crate) fn hold() -> Option<Held> {
    let previous = SigSet::all().thread_swap_mask(SigmaskHow::SIG_SETMASK);
    previous.ok().map(Held)
}

impl Drop for Held {
    fn drop(&mut self) {
        // Setting a mask fails only for an unknown `how`.
        let _ = self.0.thread_set_mask();
    }
}
