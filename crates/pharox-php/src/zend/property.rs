//! The properties of objects.

use std::mem::ManuallyDrop;

use super::boundary::engine;
use super::class::permanent_string;
use super::{Array, Class, Result, Throw, Value, ffi};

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

    /// Gives an object that lacks the property an empty array in it, without PHP's notice about
    /// undeclared properties. A class with `__get` is left to its own devices.
    pub fn ensure_array_property(&self, name: &str) {
        let Some(object) = self.object_ptr() else {
            return;
        };
        let key = name.as_ptr().cast();
        // SAFETY: a table that others share is copied first; it takes over the array's reference.
        unsafe {
            let class = &*(*object).ce;
            if !class.__get.is_null()
                || !ffi::zend_hash_str_find(&raw const class.properties_info, key, name.len())
                    .is_null()
            {
                return;
            }
            let table = engine(|| ffi::zend_std_get_properties(object));
            if !ffi::zend_hash_str_find(table, key, name.len()).is_null() {
                return;
            }
            if (*table).gc.refcount > 1 {
                (*object).properties = engine(|| ffi::zend_array_dup(table));
                (*table).gc.refcount -= u32::from((*table).gc.u.type_info & ffi::GC_IMMUTABLE == 0);
            }
            let mut empty = ManuallyDrop::new(Self::from(Array::default()));
            engine(|| {
                ffi::zend_hash_str_update((*object).properties, key, name.len(), empty.as_mut_ptr())
            });
        }
    }
}
