//! `Phar::interceptFileFuncs()`: in an archive's own code, a relative path means its entry.

use std::cell::Cell;

use pharox_core::name;

use crate::registry::{self, Location, View};
use crate::zend::intercept::{Interceptor, Verdict};
use crate::zend::{Call, Value};
use crate::{filename, wrapper};

thread_local! {
    static IS_ENABLED: Cell<bool> = const { Cell::new(false) };
}

pub fn enable() {
    IS_ENABLED.set(true);
}

pub(super) fn reset() {
    IS_ENABLED.set(false);
}

pub struct FileFunctions;

impl Interceptor for FileFunctions {
    const FUNCTIONS: &[&str] = &[
        "is_file",
        "file_exists",
        "is_dir",
        "file_get_contents",
        "fopen",
        "readfile",
        "opendir",
        "is_readable",
        "is_writable",
        "is_executable",
        "is_link",
        "stat",
        "lstat",
        "fileatime",
        "filectime",
        "filegroup",
        "fileinode",
        "filemtime",
        "fileowner",
        "fileperms",
        "filesize",
        "filetype",
    ];

    fn intercept(function: &str, call: &Call) -> Verdict {
        let path = call
            .bytes(0)
            .filter(|path| IS_ENABLED.get() && !path.is_empty() && !path.contains(&0));
        path.and_then(|path| redirect(function, path, call))
            .unwrap_or(Verdict::Proceed)
    }
}

/// Where a relative path leads in the running archive. `./` and `../` start at its first script.
fn relative_location(path: &[u8]) -> Option<Location> {
    if path.starts_with(b"/") || filename::is_url(path) {
        return None;
    }
    let (handle, _) = registry::executing_archive()?;
    let starts_with_dots = matches!(name::components(path).next(), Some(b"." | b".."));
    let directory = handle
        .working_directory
        .borrow()
        .clone()
        .filter(|_| starts_with_dots);
    let name = name::normalize(&name::join(&directory.unwrap_or_default(), path)).into_owned();
    Some(Location {
        handle,
        view: View::Running,
        name,
    })
}

fn exists(location: &Location) -> bool {
    location
        .node(false)
        .and_then(|node| wrapper::stat_of_node(location, &node))
        .is_some()
}

fn redirect(function: &str, path: &[u8], call: &Call) -> Option<Verdict> {
    let include_path_flag = match function {
        "file_get_contents" | "readfile" => call.value(1),
        "fopen" => call.value(2),
        _ => None,
    };
    if include_path_flag.is_some_and(Value::is_truthy) {
        return None;
    }
    let mut location = relative_location(path)?;
    let is_stat = !matches!(
        function,
        "file_get_contents" | "readfile" | "fopen" | "opendir"
    );
    if is_stat && !exists(&location) {
        let directory = location.handle.working_directory.borrow().clone()?;
        location.name = name::normalize(&name::join(&directory, path)).into_owned();
    }
    // A missing directory is reported as the archive's.
    let is_inside =
        exists(&location) || (function == "opendir" && crate::zend::Stat::of(path).is_none());
    is_inside.then(|| Verdict::ProceedWith(location.url()))
}
