use std::fs::File;

use rustix::fs::{FlockOperation, flock};

/// Whether anyone holds an exclusive `flock()` on the file. Two who ask do not see each other.
pub(crate) fn is_locked(file: &File) -> bool {
    let probe = flock(file, FlockOperation::NonBlockingLockShared);
    if probe.is_ok() {
        let _ = flock(file, FlockOperation::Unlock);
    }
    probe == Err(rustix::io::Errno::WOULDBLOCK)
}

/// Waits until no other Pharox is copying into the file, and keeps them out until it is closed.
///
/// The lock is on one byte that no file reaches. Anything else in the way is a program's own
/// lock, which may be the caller's, so it is not waited for.
#[cfg(target_os = "linux")]
pub(crate) fn take_turn(file: &File) {
    use nix::fcntl::{FcntlArg, fcntl};
    use nix::libc;
    let ours = libc::flock {
        l_type: libc::F_WRLCK as _,
        l_whence: libc::SEEK_SET as _,
        l_start: libc::off_t::MAX - 1,
        l_len: 1,
        l_pid: 0,
    };
    while fcntl(file, FcntlArg::F_OFD_SETLK(&ours)) == Err(nix::Error::EAGAIN) {
        let mut other = ours;
        // With nothing in the way any more, the kernel leaves the range as it is.
        if fcntl(file, FcntlArg::F_OFD_GETLK(&mut other)).is_err() || other.l_start != ours.l_start
        {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn take_turn(_: &File) {}
