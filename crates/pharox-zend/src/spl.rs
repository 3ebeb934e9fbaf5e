//! Rust state on objects that extend `SplFileInfo`. SPL owns their layout, and tells a subclass
//! when one is cloned or freed. Its `oth` slot cannot own the state: `getChildren()` copies the
//! parent's pointer over the child's.

use std::any::Any;
use std::cell::RefCell;
use std::ptr::NonNull;
use std::rc::Rc;

use crate::boundary::enter;
use crate::{Class, Value, ffi};

type Object = *mut ffi::spl_filesystem_object;

thread_local! {
    /// Indexed by the engine's object handle.
    static STATES: RefCell<Vec<Option<Rc<dyn Any>>>> = RefCell::default();
}

static HANDLER: ffi::spl_other_handler = ffi::spl_other_handler {
    dtor: Some(release),
    clone: Some(share),
};

/// # Safety
/// `object` is live.
unsafe fn with_slot<R>(object: Object, visit: impl FnOnce(&mut Option<Rc<dyn Any>>) -> R) -> R {
    // SAFETY: the caller's promise.
    let handle = unsafe { (*object).std.handle } as usize;
    STATES.with_borrow_mut(|states| {
        if states.len() <= handle {
            states.resize(handle + 1, None);
        }
        visit(&mut states[handle])
    })
}

unsafe extern "C" fn release(object: Object) {
    // SAFETY: SPL passes the object that it is freeing.
    enter((), || drop(unsafe { with_slot(object, Option::take) }));
}

unsafe extern "C" fn share(source: Object, copy: Object) {
    // SAFETY: SPL passes an object and its new clone.
    enter((), || unsafe {
        let state = with_slot(source, |slot| slot.clone());
        with_slot(copy, |slot| *slot = state);
    });
}

/// Call once the request is over. State is left only if a bailout cut the engine's own clean-up
/// short, and then the PHP values in it are gone already.
pub fn abandon_states() {
    STATES
        .take()
        .into_iter()
        .flatten()
        .for_each(std::mem::forget);
}

fn inner(object: &Value) -> Option<Object> {
    // SAFETY: the engine sets this while SPL starts.
    let base = Class(NonNull::new(unsafe { ffi::spl_ce_SplFileInfo })?);
    let object = object.object_ptr().filter(|_| object.is_a(base))?;
    Some(
        object
            .wrapping_byte_sub(std::mem::offset_of!(ffi::spl_filesystem_object, std))
            .cast(),
    )
}

/// Does nothing if the object has state already.
pub fn attach<T: 'static>(object: &Value, state: T) {
    let state: Rc<dyn Any> = Rc::new(state);
    if let Some(inner) = inner(object) {
        // SAFETY: `inner` checked the class, and we hold the object.
        unsafe {
            (*inner).oth_handler = &raw const HANDLER;
            with_slot(inner, |slot| *slot = slot.take().or(Some(state.clone())));
        }
    }
}

pub fn state<T: 'static>(object: &Value) -> Option<Rc<T>> {
    // SAFETY: as in `attach`.
    unsafe { with_slot(inner(object)?, |slot| slot.clone()) }?
        .downcast()
        .ok()
}

/// The class of the objects that it gives for files, as `setInfoClass()` sets it.
pub fn info_class(object: &Value) -> Option<Class> {
    // SAFETY: as in `attach`.
    NonNull::new(unsafe { (*inner(object)?).info_class }).map(Class)
}
