//! `Phar::interceptFileFuncs()`: in an archive's own code, a relative path means its entry.

use std::cell::Cell;

use pharox_core::name;
use pharox_zend::intercept::{Interceptor, Verdict};
use pharox_zend::{Array, Call, Value};

use crate::registry::{self, Location, Node, View};
use crate::settings::mode;
use crate::{constants, filename};

thread_local! {
    static IS_ENABLED: Cell<bool> = const { Cell::new(false) };
}

pub fn enable() {
    IS_ENABLED.set(true);
}

pub fn reset() {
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
        "glob",
        "realpath",
    ];

    fn intercept(function: &str, call: &Call) -> Verdict {
        let may_lead_inside = |path: &&[u8]| {
            let is_asked = IS_ENABLED.get() || mode::strip_scheme(path).is_some();
            is_asked && !path.is_empty() && !path.contains(&0)
        };
        let path = call.bytes(0).filter(may_lead_inside);
        path.and_then(|path| match function {
            "glob" => glob(path, call),
            "realpath" => realpath(path),
            _ => redirect(function, path, call),
        })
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
        .usage()
        .working_directory()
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
        .and_then(|node| location.stat_of(&node))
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
        let directory = location.handle.usage().working_directory()?;
        location.name = name::normalize(&name::join(&directory, path)).into_owned();
    }
    // A missing directory is reported as the archive's.
    let is_inside =
        exists(&location) || (function == "opendir" && pharox_zend::Stat::of(path).is_none());
    is_inside.then(|| Verdict::ProceedWith(location.url()))
}

/// For the two functions that PHP never asks a wrapper about. Programs rely on `realpath()` to
/// turn away URLs, so without interception it knows only the archives whose code is running.
fn url_or_relative_location(path: &[u8]) -> Option<Location> {
    match mode::strip_scheme(path) {
        Some(_) if !IS_ENABLED.get() && !registry::is_in_running_archive(path) => None,
        Some(_) if registry::ask_policy(path, "url_stat").ok()?.is_ok() => {
            registry::locate(path, None).ok()
        }
        Some(_) => None,
        None => relative_location(path),
    }
}

fn realpath(path: &[u8]) -> Option<Verdict> {
    // Programs ask for `.` and `..` to learn where they were started.
    if name::components(path).all(|part| matches!(part, b"" | b"." | b"..")) {
        return None;
    }
    let location = url_or_relative_location(path)
        .filter(|location| filename::is_url(path) || !location.name.is_empty())?;
    let url = match location.node(true)? {
        Node::Entry(name, _) | Node::Directory(name) => location.handle.url(&name),
        Node::Mounted(_) => exists(&location).then(|| location.url())?,
    };
    Some(Verdict::Otherwise(url.into()))
}

/// The disk answers first, and alone if it has the directory that the pattern names.
fn glob(pattern: &[u8], call: &Call) -> Option<Verdict> {
    let flags = if call.count() == 1 { 0 } else { call.int(1)? };
    let location = url_or_relative_location(pattern)?;
    let slash: &[u8] = if pattern.ends_with(b"/") { b"/" } else { b"" };
    let names = location.archive().entries.glob(
        &[&location.name, slash].concat(),
        constants::glob_options(flags).ok()?,
    );

    // Like PHP's, the results begin as the pattern does, up to its first wildcard.
    let literal_len = pattern
        .iter()
        .position(|byte| b"*?[{\\".contains(byte))
        .unwrap_or(pattern.len());
    let written =
        &pattern[..memchr::memrchr(b'/', &pattern[..literal_len]).map_or(0, |slash| slash + 1)];
    let directory = if filename::is_url(pattern) {
        registry::locate(written, None).ok()
    } else if !name::normalize(written).is_empty() && filename::absolute(written).is_dir() {
        return None;
    } else {
        relative_location(written)
    };
    let respell = |found: &Vec<u8>| match directory
        .as_ref()
        .and_then(|directory| name::strip_directory(found, &directory.name))
    {
        Some(rest) => [written, rest].concat(),
        None => location.handle.url(found),
    };
    (!names.is_empty())
        .then(|| Verdict::Otherwise(names.iter().map(respell).collect::<Array>().into()))
}
