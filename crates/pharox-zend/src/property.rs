//! The properties of objects.

use std::mem::ManuallyDrop;

use crate::boundary::engine;
use crate::class::permanent_string;
use crate::{Class, Result, Throw, Value, ffi};

impl Class {
    /// `public array $name = []`. Only while the module starts.
    pub fn declare_array_property(self, name: &str) {
        let array = ffi::zend_type {
            ptr: std::ptr::null_mut(),
            type_mask: ffi::MAY_BE_ARRAY,
        };
        // SAFETY: the name and the engine's empty array are permanent, and not counted.
        unsafe {
            let mut empty =
                Value::adopt((&raw const ffi::zend_empty_array).cast_mut(), ffi::IS_ARRAY);
            ffi::zend_declare_typed_property(
                self.as_ptr(),
                permanent_string(name),
                empty.as_mut_ptr(),
                ffi::ZEND_ACC_PUBLIC as i32,
                std::ptr::null_mut(),
                array,
            );
        }
    }
}

impl Value {
    /// `$this->$name ?? null`, as the object's own class sees it.
    pub fn property(&self, name: &str) -> Result<Self> {
        let Some(object) = self.object_ptr() else {
            return Ok(Self::null());
        };
        let mut computed = Self::null();
        // SAFETY: the result is a slot of the object, or `computed`; it is copied at once.
        let value = unsafe {
            let (text, scratch) = (name.as_ptr().cast(), computed.as_mut_ptr());
            Self::borrow(engine(|| {
                ffi::zend_read_property((*object).ce, object, text, name.len(), true, scratch)
            }))
            .clone()
        };
        Throw::check().map(|()| value)
    }

    /// `$this->$name = $value`, as the object's own class would do it.
    pub fn set_property(&self, name: &[u8], value: &Self) -> Result<()> {
        let name = Self::from(name);
        if let Some(object) = self.object_ptr() {
            // SAFETY: the engine copies the name and the value.
            engine(|| unsafe {
                ffi::zend_update_property_ex(
                    (*object).ce,
                    object,
                    name.string_ptr(),
                    value.as_ptr(),
                )
            });
        }
        Throw::check()
    }

    /// Gives an object that lacks the property one, without PHP's notice about undeclared
    /// properties. A class with `__get` is left to its own devices.
    pub fn ensure_property(&self, name: &str, initial: impl FnOnce() -> Self) {
        let Some(object) = self.object_ptr() else {
            return;
        };
        // SAFETY: reads the class of a live object.
        let is_its_own = unsafe {
            let class = &*(*object).ce;
            let declared = &raw const class.properties_info;
            !class.__get.is_null()
                || !ffi::zend_hash_str_find(declared, name.as_ptr().cast(), name.len()).is_null()
        };
        if !is_its_own && !self.has_dynamic_property(name) {
            self.put_dynamic_property(name, initial());
        }
    }

    /// Runs no magic method.
    pub fn has_dynamic_property(&self, name: &str) -> bool {
        // SAFETY: a live object's table is null or live.
        self.object_ptr().is_some_and(|object| unsafe {
            let table = (*object).properties;
            !table.is_null()
                && !ffi::zend_hash_str_find(table, name.as_ptr().cast(), name.len()).is_null()
        })
    }

    /// Adds a property unless the object has it. Runs no magic method and raises no notice.
    pub fn put_dynamic_property(&self, name: &str, value: Self) {
        let Some(object) = self.object_ptr() else {
            return;
        };
        let key = name.as_ptr().cast();
        // SAFETY: a table that others share is copied first; it takes over the value's reference.
        unsafe {
            let table = engine(|| ffi::zend_std_get_properties(object));
            if self.has_dynamic_property(name) {
                return;
            }
            if (*table).gc.refcount > 1 {
                (*object).properties = engine(|| ffi::zend_array_dup(table));
                (*table).gc.refcount -= u32::from((*table).gc.u.type_info & ffi::GC_IMMUTABLE == 0);
            }
            let mut value = ManuallyDrop::new(value);
            engine(|| {
                ffi::zend_hash_str_update((*object).properties, key, name.len(), value.as_mut_ptr())
            });
        }
    }
}
