use std::fs::File;
use std::io::Read;

use rustix::fs::Mode;
use rustix::process::{Resource, getrlimit};

use super::environment;

/// The permission bits that new files do not get.
pub fn umask() -> u32 {
    // The system call reads the mask by setting it, and other threads would create files with that.
    let listed = environment::is_shared().then(listed_umask).flatten();
    listed.unwrap_or_else(|| {
        environment::hold(|| {
            let mask = rustix::process::umask(Mode::from_raw_mode(0o077));
            rustix::process::umask(mask);
            mask.bits()
        })
    })
}

fn listed_umask() -> Option<u32> {
    // It is the second line, after a name of 15 bytes that may each be escaped.
    let mut start = [0; 128];
    let mut status = File::open("/proc/thread-self/status").ok()?;
    status.read_exact(&mut start).ok()?;
    let start = String::from_utf8_lossy(&start);
    let digits = start.lines().find_map(|line| line.strip_prefix("Umask:"))?;
    u32::from_str_radix(digits.trim(), 8).ok()
}

/// How many files this process may have open.
pub(crate) fn descriptor_limit() -> u64 {
    getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX)
}
