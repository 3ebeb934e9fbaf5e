//! Rust state on the objects of classes that have no parent.

use std::any::Any;
use std::ffi::c_int;
use std::mem::offset_of;
use std::rc::Rc;
use std::sync::OnceLock;

use ext_php_rs::types::Zval;

use crate::boundary::{engine, enter};
use crate::{Class, ClassSpec, Result, Throw, Value, ffi};

pub trait State: Any {
    /// Shows the cycle collector the PHP values that this owns. Leaving one out can only keep a
    /// cycle alive, so a `RefCell` that is in use may be skipped. Never show one twice.
    fn trace(&self, _collector: &mut Collector) {}
}

pub struct Collector(*mut ffi::zend_get_gc_buffer);

impl Collector {
    pub fn visit(&mut self, value: &Value) {
        // SAFETY: the engine's buffer borrows the value, and has room once it has grown.
        unsafe {
            let buffer = self.0;
            if (*buffer).cur == (*buffer).end {
                engine(|| ffi::zend_get_gc_buffer_grow(buffer));
            }
            (*buffer).cur.copy_from_nonoverlapping(value.as_ptr(), 1);
            (*buffer).cur = (*buffer).cur.add(1);
        }
    }
}

type Slot = Option<Rc<dyn State>>;

#[repr(C)]
struct Object {
    state: Slot,
    /// Last, because declared properties follow it.
    std: ffi::zend_object,
}

impl ClassSpec<'_> {
    /// Registers a class whose objects can hold a [`State`]. They cannot be cloned, serialized or
    /// given undeclared properties.
    pub fn register_with_state(&self) -> Class {
        assert!(self.parent.is_none(), "a parent has its own object layout");
        let class = self.register();
        class.add_flags(ffi::ZEND_ACC_NOT_SERIALIZABLE | ffi::ZEND_ACC_NO_DYNAMIC_PROPERTIES);
        // SAFETY: classes are set up on one thread, before any request.
        unsafe { (*class.as_ptr()).__bindgen_anon_2.create_object = Some(create) };
        class
    }
}

fn handlers() -> &'static ffi::zend_object_handlers {
    static HANDLERS: OnceLock<ffi::zend_object_handlers> = OnceLock::new();
    HANDLERS.get_or_init(|| ffi::zend_object_handlers {
        offset: offset_of!(Object, std) as _,
        free_obj: Some(free),
        clone_obj: None,
        get_gc: Some(trace),
        compare: Some(ffi::zend_objects_not_comparable),
        // SAFETY: the engine never changes these.
        ..unsafe { ffi::std_object_handlers }
    })
}

fn slot_of(object: *mut ffi::zend_object) -> *mut Slot {
    object.wrapping_byte_sub(offset_of!(Object, std)).cast()
}

unsafe extern "C" fn create(class: *mut ffi::zend_class_entry) -> *mut ffi::zend_object {
    // SAFETY: the engine's own sequence, with room for each property; the struct's own slot holds
    // the guard of magic methods. This frame has nothing to drop if the allocator bails out.
    unsafe {
        let properties = (*class).default_properties_count as usize * size_of::<Zval>();
        let object = ffi::_emalloc(size_of::<Object>() + properties).cast::<Object>();
        (&raw mut (*object).state).write(None);
        let std = &raw mut (*object).std;
        ffi::zend_object_std_init(std, class);
        // Since PHP 8.3 that call sets the class's default handlers, so ours come after it.
        (*std).handlers = handlers();
        ffi::object_properties_init(std, class);
        std
    }
}

unsafe extern "C" fn free(object: *mut ffi::zend_object) {
    // SAFETY: the engine passes an object that `create` made.
    unsafe {
        enter((), || drop(slot_of(object).replace(None)));
        ffi::zend_object_std_dtor(object);
    }
}

unsafe extern "C" fn trace(
    object: *mut ffi::zend_object,
    values: *mut *mut Zval,
    count: *mut c_int,
) -> *mut ffi::HashTable {
    // SAFETY: the engine passes an object that `create` made. Declared properties are reported
    // through the property table if there is one, and one by one if not.
    unsafe {
        let buffer = ffi::zend_get_gc_buffer_create();
        enter((), || {
            let mut collector = Collector(buffer);
            if let Some(state) = &*slot_of(object) {
                state.trace(&mut collector);
            }
            if (*object).properties.is_null() {
                let declared = (&raw const (*object).properties_table).cast::<Zval>();
                for index in 0..(*(*object).ce).default_properties_count as usize {
                    collector.visit(Value::borrow(declared.add(index)));
                }
            }
        });
        *values = (*buffer).start;
        *count = (((*buffer).cur.addr() - (*buffer).start.addr()) / size_of::<Zval>()) as c_int;
        (*object).properties
    }
}

fn slot(object: &Value) -> Option<*mut Slot> {
    let object = object.object_ptr()?;
    // SAFETY: we hold the object.
    std::ptr::eq(unsafe { (*object).handlers }, handlers()).then(|| slot_of(object))
}

/// Replaces the state of an object whose class was registered with state.
pub fn attach<T: State>(object: &Value, state: T) {
    if let Some(slot) = slot(object) {
        // SAFETY: `slot` checked the layout, and no borrow of it outlives a call in this file.
        drop(unsafe { slot.replace(Some(Rc::new(state))) });
    }
}

/// `None` for any other value, and for an object whose constructor has not run.
pub fn find<T: State>(object: &Value) -> Option<Rc<T>> {
    // SAFETY: as in `attach`.
    let state: Rc<dyn Any> = unsafe { (*slot(object)?).clone() }?;
    state.downcast().ok()
}

/// For `$this`.
pub fn of<T: State>(object: &Value) -> Result<Rc<T>> {
    find(object).ok_or_else(|| {
        let class = object.class().map(Class::name).unwrap_or_default();
        Throw::new("Error", format!("The constructor of {class} has not run"))
    })
}
