//! The open archives, by path and by alias.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use foldhash::HashMap;
use pharox_core::os;

use super::admission::Admission;
use super::handle::Handle;

/// Archives that nothing uses stay open up to this many, which bounds descriptors and memory.
const MAX_IDLE: usize = 32;

#[derive(Default)]
pub(super) struct Index {
    /// By real path, each with its place in the order of loading.
    pub archives: HashMap<PathBuf, (Rc<Handle>, u64)>,
    pub aliases: HashMap<Vec<u8>, Rc<Handle>>,
    /// Running archives whose alias another has taken, with that alias.
    pub displaced: Vec<(Vec<u8>, Rc<Handle>)>,
    /// By absolute paths as URLs have written them. Bytes hash faster than a path's components.
    pub spellings: HashMap<Vec<u8>, Rc<Handle>>,
    /// The latest comes first.
    pub admitted: Vec<Admission>,
    /// Room to spell a URL in, so that an include allocates none.
    pub spare_url: Vec<u8>,
    pub has_read_cache_list: bool,
    loads: u64,
}

thread_local! {
    pub(super) static INDEX: RefCell<Index> = RefCell::default();
}

pub fn find(real_path: &Path) -> Option<Rc<Handle>> {
    INDEX.with_borrow(|index| index.archives.get(real_path).map(|it| it.0.clone()))
}

pub fn unload(handle: &Handle) {
    let is_another = |other: &Rc<Handle>| !std::ptr::eq(&**other, handle);
    // Objects can outlive the thread's own variables, at exit.
    let _ = INDEX.try_with(|index| {
        let mut index = index.borrow_mut();
        index.archives.retain(|_, (other, _)| is_another(other));
        index.aliases.retain(|_, other| is_another(other));
        index.displaced.retain(|(_, other)| is_another(other));
        index
            .admitted
            .retain(|it| !std::ptr::eq(it.handle(), handle));
        index.spellings.retain(|_, other| is_another(other));
    });
}

pub(super) fn insert(handle: Handle) -> Rc<Handle> {
    let handle = Rc::new(handle);
    let evicted = INDEX.with_borrow_mut(|index| {
        let idle: Vec<_> = index
            .archives
            .values()
            .filter(|it| it.0.is_disposable())
            .collect();
        let oldest = idle
            .iter()
            .min_by_key(|it| it.1)
            .filter(|_| idle.len() >= MAX_IDLE);
        let evicted = oldest.map(|it| it.0.clone());
        index.loads += 1;
        let numbered = (handle.clone(), index.loads);
        index.archives.insert(handle.path().into(), numbered);
        let spelling = os::bytes_of(handle.path()).to_vec();
        index.spellings.insert(spelling, handle.clone());
        evicted
    });
    if let Some(evicted) = evicted {
        unload(&evicted);
    }
    handle
}
