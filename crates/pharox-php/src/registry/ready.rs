//! The short way of an include: from the string that PHP passed to a script's URL and stamp.

use std::rc::Rc;

use pharox_zend::Value;

use super::admission::{Admission, Existence};
use super::handle::Handle;
use super::index::INDEX;

/// They are tried one by one. An archive that drops out is checked again at its next include.
const MAX_ADMITTED: usize = 8;

pub struct ReadyScript {
    /// Its one URL, if it was asked for by another.
    pub respelled: Option<Value>,
    pub stamp: i64,
}

/// Call when a script of the archive has passed every check.
pub fn admit(handle: &Rc<Handle>) {
    let is_its = |admission: &Admission| std::ptr::eq(admission.handle(), &**handle);
    let is_admitted = |admission: &Admission| is_its(admission) && admission.still_holds();
    if INDEX.with_borrow(|index| index.admitted.iter().any(is_admitted)) {
        return;
    }
    let admission = Admission::of(handle);
    INDEX.with_borrow_mut(|index| {
        index.admitted.retain(|other| !is_its(other));
        index.admitted.splice(..0, admission);
        index.admitted.truncate(MAX_ADMITTED);
    });
}

/// `None` says only that the long way has to decide: links, mounts and aliases are left to it.
pub fn ready_script(url: &[u8], existence: Existence) -> Option<ReadyScript> {
    let (stamp, respelled) = INDEX.with_borrow_mut(|index| {
        let admission = index.admitted.iter().find(|it| it.covers(url));
        index.spare_url.clear();
        let stamp =
            admission
                .filter(|it| it.still_holds())?
                .find(url, existence, &mut index.spare_url)?;
        // Making a string runs no PHP code.
        let respelled = (!index.spare_url.is_empty()).then(|| Value::from(&*index.spare_url));
        Some((stamp, respelled))
    })?;
    Some(ReadyScript { respelled, stamp })
}
