//! `Phar::mount()`.

use std::rc::Rc;

use pharox_core::name::{self, lossy};
use pharox_core::{magic, os};
use pharox_zend::{Call, Function, Result, Stat, runtime};

use super::loading::running_stub;
use crate::filename;
use crate::messages::phar_exception;
use crate::registry::{self, Handle, Location, Mount, Node, View};
use crate::settings::mode;

pub(super) fn methods() -> Vec<Function> {
    vec![Function::new(
        "final static mount(string $pharPath, string $externalPath): void",
        mount,
    )]
}

fn mount(call: &Call) -> Result<()> {
    let (inside, outside) = (call.path(0)?, call.path(1)?);
    let (shown_inside, shown_outside) = (lossy(inside), lossy(outside));
    let failed = || {
        phar_exception(format!(
            "Mounting of {shown_inside} to {shown_outside} failed"
        ))
    };
    let is_url = mode::strip_scheme(inside).is_some();
    let (handle, given) = match (
        registry::executing_archive(),
        running_stub(&runtime::executing_file()),
    ) {
        (Some(_), _) if is_url => {
            return Err(phar_exception(format!(
                "Can only mount internal paths within a phar archive, use a relative path instead of \"{shown_inside}\""
            )));
        }
        (Some((handle, _)), _) | (None, Some(handle)) if !is_url => (handle, inside.to_vec()),
        _ if is_url => {
            let location = registry::locate(inside, None).map_err(|_| failed())?;
            (location.handle, [b"/", &*location.name].concat())
        }
        _ => {
            return Err(failed());
        }
    };
    let mount = new_mount(&handle, &given, outside);
    let mount = mount.ok_or_else(|| {
        phar_exception(format!(
            "Mounting of {} to {shown_outside} within phar {} failed",
            lossy(&given),
            handle.path().display()
        ))
    })?;
    handle.usage().mounts().add(mount);
    runtime::clear_stat_cache();
    Ok(())
}

fn new_mount(handle: &Rc<Handle>, given: &[u8], outside: &[u8]) -> Option<Mount> {
    let name = name::check(given)
        .ok()
        .filter(|name| !magic::is_reserved(name))?;
    let target = match filename::is_url(outside) {
        true => final_target(outside)?,
        false => os::bytes_of(&registry::resolve_path(outside).ok()?).to_vec(),
    };
    let is_dir = Stat::of(&target)?.is_dir();
    let location = Location::new(handle, View::Running, name);
    let is_free = match location.node(false) {
        None | Some(Node::Directory(_)) => true,
        Some(Node::Mounted(existing)) => Stat::of(&existing).is_none(),
        Some(Node::Entry(..)) => false,
    };
    is_free.then(|| Mount {
        name: name.to_vec(),
        target,
        is_dir,
    })
}

/// Sees through a URL that is itself mounted, so that mounts never form a chain or a loop.
fn final_target(url: &[u8]) -> Option<Vec<u8>> {
    let Ok(location) = registry::locate(url, None) else {
        return Some(url.to_vec());
    };
    match location.node(true)? {
        Node::Mounted(target) => Some(target),
        _ => Some(location.url()),
    }
}
