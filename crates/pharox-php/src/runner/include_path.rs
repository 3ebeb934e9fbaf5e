//! The default stub puts its archive at the front of `include_path`. That is meant for the
//! archive's own code: anyone else's relative includes find their own files first.

use pharox_core::{name, os};
use pharox_zend::{ini, runtime};

use crate::filename;
use crate::registry::{self, Handle};
use crate::settings::mode;

/// Call as a stub starts. If its archive is listed by then, the program asked for that.
pub(super) fn note_stub(handle: &Handle) {
    if !directories().contains(&handle.url(b"")) {
        handle.usage().note_may_list_itself();
    }
}

/// Whether the archive is in `include_path` only by its own stub, and the running code is not its own.
pub(super) fn is_intruding(handle: &Handle) -> bool {
    handle.usage().may_list_itself() && !handle.is_executing()
}

/// Where PHP would look for the relative `path` without such archives.
pub(super) fn other_places(path: &[u8]) -> Vec<Vec<u8>> {
    let is_intruder = |directory: &[u8]| {
        let archive = mode::strip_scheme(directory).map(os::path_of);
        archive
            .and_then(registry::find)
            .is_some_and(|it| is_intruding(&it))
    };
    let mut directories = directories();
    directories.retain(|directory| !is_intruder(directory));
    directories.push(name::parent(&runtime::executing_file()).to_vec());
    let place = |directory: &Vec<u8>| match name::join(directory, path) {
        url if filename::is_url(&url) => url,
        path => os::bytes_of(&filename::absolute(&path)).to_vec(),
    };
    directories.iter().map(place).collect()
}

fn directories() -> Vec<Vec<u8>> {
    let list = ini::text("include_path").unwrap_or_default();
    let mut directories: Vec<Vec<u8>> = Vec::new();
    for part in list.split(|&byte| byte == b':') {
        match directories.last_mut() {
            // The colon of a scheme separates nothing.
            Some(scheme) if part.starts_with(b"//") && !scheme.contains(&b'/') => {
                scheme.extend([b":", part].concat())
            }
            _ => directories.push(part.to_vec()),
        }
    }
    directories
}
