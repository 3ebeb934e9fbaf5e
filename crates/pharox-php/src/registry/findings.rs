//! What is remembered of an archive, so that it is worked out once.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;

#[derive(Default)]
pub(super) struct Findings {
    checked_entries: RefCell<HashSet<Vec<u8>>>,
    has_object_metadata: Cell<Option<bool>>,
}

impl Findings {
    pub fn note_crc_checked(&self, name: &[u8]) {
        self.checked_entries.borrow_mut().insert(name.to_vec());
    }

    pub fn is_crc_checked(&self, name: &[u8]) -> bool {
        self.checked_entries.borrow().contains(name)
    }

    pub fn has_object_metadata(&self, find_out: impl FnOnce() -> bool) -> bool {
        let answer = self.has_object_metadata.get().unwrap_or_else(find_out);
        self.has_object_metadata.set(Some(answer));
        answer
    }

    pub fn forget_after_change(&self) {
        self.has_object_metadata.take();
    }

    pub fn forget_all(&self) {
        self.forget_after_change();
        self.checked_entries.take();
    }
}
