use std::ops::Deref;
use std::rc::Rc;

use super::handle::Handle;
use super::index::unload;
use super::usage::{Access, OpenEntry};

/// Marks an archive as in use for as long as an object or a stream lives.
pub struct Lease {
    handle: Rc<Handle>,
    entry: Option<OpenEntry>,
}

impl Lease {
    pub fn new(handle: &Rc<Handle>) -> Self {
        Self::on(handle, None)
    }

    /// For a `Phar` or `PharData` object. A data archive is closed when its last user goes, so
    /// that its descriptor and scratch space are freed; URLs alone leave it open for the next.
    pub fn for_object(handle: &Rc<Handle>) -> Self {
        handle.usage().close_when_idle(handle.is_data());
        Self::new(handle)
    }

    pub fn for_stream(handle: &Rc<Handle>, name: &[u8], access: Access) -> Self {
        Self::on(handle, Some((name.to_vec(), access)))
    }

    fn on(handle: &Rc<Handle>, entry: Option<OpenEntry>) -> Self {
        handle.usage().enter(entry.as_ref());
        Self {
            handle: handle.clone(),
            entry,
        }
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
        let (handle, usage) = (&self.handle, self.handle.usage());
        usage.leave(self.entry.as_ref());
        if !usage.is_in_use()
            && (handle.is_blank() || (usage.closes_when_idle() && handle.is_disposable()))
        {
            unload(handle);
        }
    }
}
