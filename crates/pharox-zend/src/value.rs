use std::mem::ManuallyDrop;

use ext_php_rs::types::Zval;

use crate::boundary::engine;
use crate::{Result, Throw, c_bytes, ffi, string_bytes};

/// A PHP value that holds one reference. Accessors look through PHP references.
#[repr(transparent)]
pub struct Value(ManuallyDrop<Zval>);

impl Value {
    pub fn null() -> Self {
        Self(ManuallyDrop::new(Zval::new()))
    }

    /// # Safety
    /// `zval` is initialized, and stays alive and unchanged for `'a`.
    pub(crate) unsafe fn borrow<'a>(zval: *const Zval) -> &'a Self {
        // SAFETY: `Value` is a transparent wrapper.
        unsafe { &*zval.cast() }
    }

    /// Takes over one reference to `pointer`.
    ///
    /// # Safety
    /// `pointer` is a live value of the type that `type_info` names.
    pub(crate) unsafe fn adopt<T>(pointer: *mut T, type_info: u32) -> Self {
        let mut value = Self::null();
        value.0.value.ptr = pointer.cast();
        value.0.u1.type_info = type_info;
        value
    }

    /// # Safety
    /// `text` is a live string, and the caller gives up one reference to it.
    pub(crate) unsafe fn adopt_string(text: *mut ffi::zend_string) -> Self {
        // SAFETY: the caller's promise. Interned strings are not counted.
        unsafe {
            let is_interned = (*text).gc.u.type_info & ffi::GC_IMMUTABLE != 0;
            Self::adopt(
                text,
                if is_interned {
                    ffi::IS_INTERNED_STRING_EX
                } else {
                    ffi::IS_STRING_EX
                },
            )
        }
    }

    /// # Safety
    /// `text` is a live string.
    pub(crate) unsafe fn share_string(text: *mut ffi::zend_string) -> Self {
        // SAFETY: the caller's promise. The reference that is adopted is counted here.
        unsafe {
            let value = Self::adopt_string(text);
            if value.is_counted() {
                (*text).gc.refcount += 1;
            }
            value
        }
    }

    /// For engine functions that only read the value.
    pub(crate) fn as_ptr(&self) -> *mut Zval {
        (&raw const *self.0).cast_mut()
    }

    pub(crate) fn as_mut_ptr(&mut self) -> *mut Zval {
        &raw mut *self.0
    }

    pub(crate) fn zval(&self) -> &Zval {
        self.0.dereference()
    }

    /// The string, for engine functions that take one. Null for any other type.
    pub(crate) fn string_ptr(&self) -> *mut ffi::zend_string {
        if self.zval().is_string() {
            // SAFETY: the type is checked first.
            unsafe { self.zval().value.str_ }
        } else {
            std::ptr::null_mut()
        }
    }

    pub(crate) fn into_string_ptr(self) -> *mut ffi::zend_string {
        ManuallyDrop::new(self).string_ptr()
    }

    /// # Safety
    /// `slot` is writable and holds nothing that needs releasing.
    pub(crate) unsafe fn move_to(self, slot: *mut Zval) {
        let value = ManuallyDrop::new(self);
        // SAFETY: the caller's promise. The slot's third field belongs to its container.
        unsafe {
            (*slot).value = value.0.value;
            (*slot).u1.type_info = value.0.u1.type_info;
        }
    }

    /// Lets go of an object that was held until the request was over. The engine has emptied it by
    /// then, and is about to free all memory.
    pub fn abandon(self) {
        #[cfg(php_debug)]
        if let Some(object) = self.object_ptr() {
            // SAFETY: our reference has kept its memory.
            unsafe { crate::debug_build::release_emptied(object) };
        }
        std::mem::forget(self);
    }

    fn is_counted(&self) -> bool {
        // SAFETY: every member of the union is an integer.
        unsafe { self.0.u1.v.type_flags != 0 }
    }

    /// Gives up our reference if that is all there is to do: others remain, and the cycle
    /// collector has noted the value already or never looks at its type.
    fn release_shared(&mut self) -> bool {
        // SAFETY: the caller checked that the value is counted.
        let header = unsafe { &mut (*self.0.value.counted).gc };
        // SAFETY: the union's one member is an integer.
        let is_settled =
            unsafe { header.u.type_info } & (ffi::GC_INFO_MASK | ffi::GC_NOT_COLLECTABLE) != 0;
        let is_enough = header.refcount > 1 && is_settled && !self.0.is_reference();
        header.refcount -= u32::from(is_enough);
        is_enough
    }

    pub fn is_null(&self) -> bool {
        self.zval().is_null()
    }

    pub fn is_array(&self) -> bool {
        self.zval().is_array()
    }

    pub fn is_resource(&self) -> bool {
        self.zval().is_resource()
    }

    pub fn as_bool(&self) -> Option<bool> {
        self.zval().bool()
    }

    pub fn as_int(&self) -> Option<i64> {
        self.zval().long()
    }

    pub fn as_float(&self) -> Option<f64> {
        self.zval().double()
    }

    /// `===`.
    pub fn is_identical(&self, other: &Self) -> bool {
        let [left, right] = [self, other].map(|value| std::ptr::from_ref(value.zval()).cast_mut());
        // SAFETY: reads two live values.
        engine(|| unsafe { ffi::zend_is_identical(left, right) })
    }

    pub fn as_bytes(&self) -> Option<&[u8]> {
        let text = self.string_ptr();
        // SAFETY: we hold a reference to the string.
        (!text.is_null()).then(|| unsafe { string_bytes(text) })
    }

    pub fn is_truthy(&self) -> bool {
        // SAFETY: reads a live value.
        engine(|| i64::from(unsafe { ffi::zend_is_true(self.as_ptr()) }) != 0)
    }

    /// As PHP names it in a `TypeError`.
    pub fn type_name(&self) -> String {
        #[cfg(not(php83))]
        use ffi::zend_zval_type_name as name_of;
        #[cfg(php83)]
        use ffi::zend_zval_value_name as name_of;
        // SAFETY: the name is static or belongs to the value's class.
        String::from_utf8_lossy(unsafe { c_bytes(name_of(self.as_ptr())) }).into_owned()
    }

    /// `(string) $value`.
    pub fn cast_to_bytes(&self) -> Result<Vec<u8>> {
        // SAFETY: returns a new reference, or null after throwing.
        let text = engine(|| unsafe { ffi::zval_try_get_string_func(self.as_ptr()) });
        if text.is_null() {
            return Err(Throw::Pending);
        }
        // SAFETY: that reference is ours.
        Ok(unsafe { Self::adopt_string(text) }
            .as_bytes()
            .unwrap_or_default()
            .to_vec())
    }

    /// A string of `len` bytes that `fill` writes, without a copy in between.
    pub fn filled<E>(len: usize, fill: impl FnOnce(&mut [u8]) -> Result<(), E>) -> Result<Self, E> {
        let size = size_of::<ffi::zend_string>()
            .saturating_add(len)
            .min(isize::MAX as usize);
        // SAFETY: the allocator bails out rather than return null. The header is set as
        // `zend_string_alloc` sets it, and the struct's own last byte holds the terminator.
        let (value, bytes) = unsafe {
            let text = engine(|| ffi::_emalloc(size)).cast::<ffi::zend_string>();
            text.cast::<u8>().write_bytes(0, size);
            (*text).gc.refcount = 1;
            (*text).gc.u.type_info = ffi::IS_STRING | ffi::GC_NOT_COLLECTABLE;
            (*text).len = len;
            (
                Self::adopt_string(text),
                std::slice::from_raw_parts_mut((&raw mut (*text).val).cast(), len),
            )
        };
        fill(bytes).map(|()| value)
    }
}

impl Clone for Value {
    /// Copies the value, never a PHP reference to it.
    fn clone(&self) -> Self {
        // SAFETY: a bitwise copy, made valid by counting the new reference.
        unsafe {
            let mut copy = Self(ManuallyDrop::new(std::ptr::read(self.zval())));
            if copy.is_counted() {
                (*copy.0.value.counted).gc.refcount += 1;
            }
            copy
        }
    }
}

impl Value {
    /// Apart from `drop`, so that what most values need there is small enough to inline.
    #[inline(never)]
    fn release_through_engine(&mut self) {
        // During a bailout no PHP code may run; the end of the request frees the memory.
        if !std::thread::panicking() {
            // SAFETY: releases the reference that we hold.
            engine(|| unsafe { ffi::zval_ptr_dtor(self.as_mut_ptr()) });
        }
    }
}

impl Drop for Value {
    #[inline]
    fn drop(&mut self) {
        if self.is_counted() && !self.release_shared() {
            self.release_through_engine();
        }
    }
}

impl From<()> for Value {
    fn from((): ()) -> Self {
        Self::null()
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        let mut value = Self::null();
        value.0.set_bool(flag);
        value
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        let mut value = Self::null();
        value.0.set_long(number);
        value
    }
}

impl From<&[u8]> for Value {
    fn from(bytes: &[u8]) -> Self {
        // SAFETY: copies the bytes into a new string, whose one reference we take.
        unsafe {
            Self::adopt_string(engine(|| {
                ffi::ext_php_rs_zend_string_init(bytes.as_ptr().cast(), bytes.len(), false)
            }))
        }
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_bytes().into()
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Self::null, Into::into)
    }
}
