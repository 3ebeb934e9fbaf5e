use memchr::memmem;
use pharox_core::{magic, name, os};
use pharox_zend::compiler::{self, Compiled, Hooks, Resolved, Script};
use pharox_zend::{PhpStream, Result, Value, ini, runtime};

use super::include_path;
use crate::registry::{self, Existence, Location, Node, ReadyScript, View};
use crate::settings::mode;
use crate::{filename, messages};

pub struct Scripts;

/// False while a script has put its own wrapper in the place of ours: then that one decides.
fn is_our_url(path: &[u8]) -> bool {
    mode::strip_scheme(path).is_some_and(|rest| {
        let is_own_scheme = path.len() - rest.len() == "pharox://".len();
        pharox_zend::is_active_wrapper(if is_own_scheme { b"pharox" } else { b"phar" })
    })
}

fn ready_script(path: &[u8], existence: Existence) -> Option<ReadyScript> {
    registry::ready_script(path, existence)
        .filter(|_| pharox_zend::is_active_wrapper(mode::scheme().as_bytes()))
}

fn could_be_a_stub(path: &[u8]) -> bool {
    // From PHP 8.6 on it has to be a whole extension, unlike in "a.pharma".
    let counts = |part: &[u8]| part == b"phar" || (!cfg!(php86) && part.starts_with(b"phar"));
    let mut extensions = name::extensions(name::file_name(path));
    mode::owns_global_names() && extensions.any(counts) && !filename::is_url(path)
}

fn is_relative(path: &[u8]) -> bool {
    !path.is_empty() && !path.starts_with(b"/") && !filename::is_url(path)
}

/// Only an entry that exists is returned, with the date that OPcache is to know it by.
fn find_dated_script(url: &[u8]) -> Option<(Location, i64)> {
    let mut location = registry::locate(url, Some(View::Running)).ok()?;
    let date = match location.node(true)? {
        Node::Entry(name, entry) if entry.is_file() => {
            location.name = name;
            location.stamp_of(&entry)
        }
        node @ Node::Mounted(_) => location.stat_of(&node).filter(|it| !it.is_dir())?.modified,
        _ => return None,
    };
    Some((location, date))
}

fn find_script(url: &[u8]) -> Option<Location> {
    find_dated_script(url).map(|(location, _)| location)
}

/// A relative path in a script that is itself in an archive.
fn find_beside_first_script(path: &[u8]) -> Option<Location> {
    let (handle, _) = registry::executing_archive()?;
    // From the root, the built-in extension leaves such paths to the process's own directory.
    let directory = handle
        .usage()
        .working_directory()
        .filter(|directory| !directory.is_empty())?;
    Some(handle.url(&name::join(&directory, path)))
        .filter(|url| is_our_url(url))
        .and_then(|url| find_script(&url))
}

impl Hooks for Scripts {
    fn cares_about(path: &[u8], is_main_script: bool) -> bool {
        let may_lead_inside = || {
            let has_url = |list: &[u8]| memmem::find(list, b"://").is_some();
            runtime::with_executing_file(|script| mode::strip_scheme(script).is_some())
                || ini::with("include_path", has_url) == Some(true)
        };
        is_main_script
            || mode::strip_scheme(path).is_some()
            || could_be_a_stub(path)
            || (is_relative(path) && may_lead_inside())
    }

    fn resolve(path: &Value) -> Resolved {
        let written = path.as_bytes().unwrap_or_default();
        if let Some(ready) = ready_script(written, Existence::Checked) {
            return Resolved::To(ready.respelled.unwrap_or_else(|| path.clone()));
        }
        if !is_relative(written) && !is_our_url(written) {
            return Resolved::LeftToPhp;
        }
        // OPcache would answer from its cache, also for a script that is gone or refused.
        resolve(written).map_or(Resolved::Nowhere, |found| Resolved::To(found.into()))
    }

    fn vouches_for(path: &[u8]) -> bool {
        ready_script(path, Existence::Checked).is_some_and(|ready| {
            ready
                .respelled
                .is_none_or(|url| url.as_bytes() == Some(path))
        })
    }

    fn compile(script: Script) -> Result<Compiled> {
        match ready_script(script.path(), Existence::Unchecked) {
            Some(ready) => Ok(script.compile_dated(ready.respelled, ready.stamp)),
            None => check_and_compile(script),
        }
    }
}

/// Gives every script in an archive one URL, with the archive's real path. OPcache keys a
/// script by that, so two archives with one alias do not share code.
fn resolve(path: &[u8]) -> Option<Vec<u8>> {
    if !is_relative(path) {
        return is_our_url(path)
            .then(|| find_script(path))?
            .map(|location| location.url());
    }
    if let Some(location) = find_beside_first_script(path) {
        return Some(location.url());
    }
    let found = compiler::resolve_as_php(path)?;
    let Some(location) = is_our_url(&found).then(|| find_script(&found)).flatten() else {
        return Some(found);
    };
    let elsewhere = include_path::is_intruding(&location.handle).then(|| {
        let found = |it: &Vec<u8>| resolve(it).or_else(|| compiler::resolve_as_php(it));
        include_path::other_places(path).iter().find_map(found)
    });
    Some(elsewhere.flatten().unwrap_or_else(|| location.url()))
}

fn check_and_compile(mut script: Script) -> Result<Compiled> {
    let written = script.path().to_vec();
    let path = match script.opened_path() {
        Some(path) => path.to_vec(),
        None if is_relative(&written) => resolve(&written).unwrap_or_else(|| written.clone()),
        None => written.clone(),
    };
    if is_our_url(&path) {
        let Some((location, date)) = find_dated_script(&path) else {
            // Either the stub, or a failure for the wrapper to word.
            return Ok(script.compile_uncached());
        };
        // A script that OPcache has is never opened, so the wrapper would not ask.
        if script.opened_path().is_none() && registry::ask_policy(&written, "stream_open")?.is_err()
        {
            return Ok(script.compile_uncached());
        }
        location.handle.note_included(&location.name);
        registry::admit(&location.handle);
        script.set_path(&location.url());
        return Ok(script.compile_dated(None, date));
    }
    if is_our_url(&written) {
        return Ok(script.compile_uncached());
    }
    let is_known = || mode::owns_global_names() && registry::is_known_archive(os::path_of(&path));
    if could_be_a_stub(&written) || could_be_a_stub(&path) || is_known() {
        return compile_stub(script, &path);
    }
    Ok(script.compile())
}

/// Gives PHP just the stub, whatever the format and compression. It bypasses OPcache, which
/// could pair an old stub with a new archive.
fn compile_stub(script: Script, path: &[u8]) -> Result<Compiled> {
    let Ok(path) = registry::resolve_path(path) else {
        return Ok(script.compile());
    };
    let handle = match registry::load(&path) {
        Ok(handle) => handle,
        // Run as a script, a damaged tar or zip would execute whatever PHP code it stores first.
        // Anything else starts with code, which learns of the fault when it opens itself.
        Err(_) if !pharox_core::is_container(&path) => return Ok(script.compile()),
        Err(error) => return Err(messages::phar_exception(error.describe(&path))),
    };
    match handle.archive().stub.clone() {
        Some(stub) => {
            handle.versions().start_running();
            include_path::note_stub(&handle);
            Ok(script.compile_as(&stub))
        }
        None => {
            // Warns why it cannot run; PHP then treats it as any other file.
            PhpStream::open(&handle.url(magic::STUB), true);
            Ok(script.compile())
        }
    }
}
