//! The archives that this request has open, by path and by alias.
//!
//! No borrow of the registry or of a [`Handle`] is held across a call into PHP, which can
//! come back here.

mod alias;
mod cache;
mod draft;
mod handle;
mod lease;
mod load;
mod node;
mod url;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use alias::{claim_alias, release_alias};
pub use cache::{clear as clear_worker_cache, is_known as is_known_archive};
pub use draft::Draft;
pub use handle::{Handle, Mount, View};
pub use lease::{Access, Lease};
pub use load::{LoadError, create, load, resolve_path};
pub use node::Node;
pub use url::{
    LocateError, Location, executing_archive, is_in_running_archive, locate, locate_on_disk,
    locate_or_create, strip_scheme,
};

/// Archives that nothing uses stay open up to this many, which bounds descriptors and memory.
const MAX_IDLE: usize = 32;

#[derive(Default)]
struct Registry {
    /// By real path.
    archives: HashMap<PathBuf, Rc<Handle>>,
    aliases: HashMap<Vec<u8>, Rc<Handle>>,
    /// Running archives whose alias another has taken, with that alias.
    displaced: Vec<(Vec<u8>, Rc<Handle>)>,
    /// Absolute paths as URLs have written them, to real paths.
    spellings: HashMap<Vec<u8>, PathBuf>,
    loads: u64,
    has_read_cache_list: bool,
}

thread_local! {
    static REGISTRY: RefCell<Registry> = RefCell::default();
}

pub fn reset() {
    drop(REGISTRY.take());
}

pub fn find(real_path: &Path) -> Option<Rc<Handle>> {
    REGISTRY.with_borrow(|registry| registry.archives.get(real_path).cloned())
}

pub fn unload(handle: &Handle) {
    // Objects can outlive the thread's own variables, at exit.
    let _ = REGISTRY.try_with(|registry| {
        let mut registry = registry.borrow_mut();
        registry
            .archives
            .retain(|_, other| !std::ptr::eq(&**other, handle));
        registry
            .aliases
            .retain(|_, other| !std::ptr::eq(&**other, handle));
        registry
            .displaced
            .retain(|(_, other)| !std::ptr::eq(&**other, handle));
        registry.spellings.retain(|_, path| *path != handle.path);
    });
}

fn insert(mut handle: Handle) -> Rc<Handle> {
    let (handle, evicted) = REGISTRY.with_borrow_mut(|registry| {
        registry.loads += 1;
        handle.load_number = registry.loads;
        let idle: Vec<_> = registry
            .archives
            .values()
            .filter(|other| other.is_disposable())
            .collect();
        let oldest = idle
            .iter()
            .min_by_key(|other| other.load_number)
            .filter(|_| idle.len() >= MAX_IDLE);
        let evicted = oldest.map(|&other| other.clone());
        let handle = Rc::new(handle);
        registry
            .archives
            .insert(handle.path.clone(), handle.clone());
        (handle, evicted)
    });
    if let Some(evicted) = evicted {
        unload(&evicted);
    }
    handle
}
