use std::ops::Deref;
use std::rc::Rc;

use super::{Handle, unload};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Access {
    Read,
    Write,
}

/// Marks an archive as in use for as long as an object or a stream lives.
pub struct Lease {
    handle: Rc<Handle>,
    entry: Option<(Vec<u8>, Access)>,
}

impl Lease {
    pub fn new(handle: &Rc<Handle>) -> Self {
        handle.users.set(handle.users.get() + 1);
        Self {
            handle: handle.clone(),
            entry: None,
        }
    }

    /// For a `Phar` or `PharData` object. A data archive is closed when its last user goes, so
    /// that its descriptor and scratch space are freed; URLs alone leave it open for the next.
    pub fn for_object(handle: &Rc<Handle>) -> Self {
        handle.closes_when_idle.set(handle.is_data.get());
        Self::new(handle)
    }

    pub fn for_stream(handle: &Rc<Handle>, name: &[u8], access: Access) -> Self {
        let mut lease = Self::new(handle);
        let key = lease.entry.insert((name.to_vec(), access));
        *handle
            .open_entries
            .borrow_mut()
            .entry(key.clone())
            .or_default() += 1;
        lease
    }
}

impl Deref for Lease {
    type Target = Rc<Handle>;

    fn deref(&self) -> &Rc<Handle> {
        &self.handle
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let handle = &self.handle;
        if let Some(key) = &self.entry {
            let mut open = handle.open_entries.borrow_mut();
            if let Some(others @ 1..) = open.remove(key).map(|count| count - 1) {
                open.insert(key.clone(), others);
            }
        }
        handle.users.set(handle.users.get() - 1);
        let is_blank = || !handle.is_saved() && handle.archive().entries.is_empty();
        if !handle.is_in_use()
            && (is_blank() || (handle.closes_when_idle.get() && handle.is_disposable()))
        {
            unload(handle);
        }
    }
}

impl Handle {
    pub fn has_stream(&self, name: &[u8], access: Access) -> bool {
        let open = self.open_entries.borrow();
        !open.is_empty() && open.contains_key(&(name.to_vec(), access))
    }
}
