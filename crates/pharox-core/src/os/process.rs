use rustix::fs::Mode;
use rustix::process::{Resource, getrlimit};

/// The permission bits that new files do not get.
pub fn umask() -> u32 {
    // The mask can only be read by setting it.
    let mask = rustix::process::umask(Mode::from_raw_mode(0o077));
    rustix::process::umask(mask);
    mask.bits()
}

/// How many files this process may have open.
pub(crate) fn descriptor_limit() -> u64 {
    getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX)
}
