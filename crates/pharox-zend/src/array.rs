use std::mem::ManuallyDrop;

use crate::boundary::engine;
use crate::{Value, ffi};

/// An array being built. Nobody else refers to it, so it can change in place.
pub struct Array(Value);

impl Default for Array {
    fn default() -> Self {
        // SAFETY: takes the one reference to a new array.
        Self(unsafe { Value::adopt(engine(|| ffi::_zend_new_array(0)), ffi::IS_ARRAY_EX) })
    }
}

impl Array {
    /// A copy of `value`, if that is an array.
    pub fn copy_of(value: &Value) -> Option<Self> {
        let table = value.table()?;
        // SAFETY: takes the one reference to the copy.
        Some(Self(unsafe {
            Value::adopt(engine(|| ffi::zend_array_dup(table)), ffi::IS_ARRAY_EX)
        }))
    }

    pub fn push(&mut self, value: impl Into<Value>) {
        let (Some(table), mut value) = (self.0.table(), ManuallyDrop::new(value.into())) else {
            return;
        };
        // SAFETY: the table is ours alone, and takes over the value's reference.
        engine(|| unsafe { ffi::zend_hash_next_index_insert(table, value.as_mut_ptr()) });
    }

    pub fn has(&self, key: impl AsRef<[u8]>) -> bool {
        self.0.get(key).is_some()
    }

    /// Like `$array[$key] = $value`: a key that spells an integer becomes one.
    pub fn set(&mut self, key: impl AsRef<[u8]>, value: impl Into<Value>) {
        let (Some(table), mut value) = (self.0.table(), ManuallyDrop::new(value.into())) else {
            return;
        };
        let (key, index) = (key.as_ref(), as_index(key.as_ref()));
        // SAFETY: as in `push`.
        engine(|| unsafe {
            match index {
                Some(index) => ffi::zend_hash_index_update(table, index, value.as_mut_ptr()),
                None => ffi::zend_hash_str_update(
                    table,
                    key.as_ptr().cast(),
                    key.len(),
                    value.as_mut_ptr(),
                ),
            }
        });
    }
}

fn as_index(key: &[u8]) -> Option<u64> {
    key.last().filter(|byte| byte.is_ascii_digit())?;
    let number: i64 = std::str::from_utf8(key).ok()?.parse().ok()?;
    (number.to_string().as_bytes() == key).then_some(number as u64)
}

impl From<Array> for Value {
    fn from(array: Array) -> Self {
        array.0
    }
}

impl<T: Into<Value>> FromIterator<T> for Array {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut array = Self::default();
        items.into_iter().for_each(|item| array.push(item));
        array
    }
}

impl Value {
    pub(crate) fn table(&self) -> Option<*mut ffi::HashTable> {
        // SAFETY: the type is checked first.
        self.is_array().then(|| unsafe { self.zval().value.arr })
    }

    /// The number of elements of an array; 0 for any other type.
    pub fn count(&self) -> usize {
        // SAFETY: we hold the array.
        self.table()
            .map_or(0, |table| unsafe { (*table).nNumOfElements } as usize)
    }

    /// `$this[$key]`, if this is an array that has it.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Option<Self> {
        let (table, key) = (self.table()?, key.as_ref());
        // SAFETY: we hold the array, and copy the element before anything else can run.
        unsafe {
            let slot = match as_index(key) {
                Some(index) => ffi::zend_hash_index_find(table, index),
                None => ffi::zend_hash_str_find(table, key.as_ptr().cast(), key.len()),
            };
            (!slot.is_null()).then(|| Self::borrow(slot).clone())
        }
    }

    /// The keys and values of an array; nothing for any other type.
    pub fn pairs(&self) -> impl Iterator<Item = (Self, Self)> + use<> {
        let array = self.clone();
        let mut position = 0;
        std::iter::from_fn(move || {
            let table = array.table()?;
            let mut key = Self::null();
            // SAFETY: while we hold a reference, anyone who changes the array copies it first.
            unsafe {
                let slot = ffi::zend_hash_get_current_data_ex(table, &raw mut position);
                if slot.is_null() {
                    return None;
                }
                ffi::zend_hash_get_current_key_zval_ex(table, key.as_mut_ptr(), &raw mut position);
                ffi::zend_hash_move_forward_ex(table, &raw mut position);
                Some((key, Self::borrow(slot).clone()))
            }
        })
    }
}
