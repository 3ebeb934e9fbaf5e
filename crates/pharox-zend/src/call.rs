use ext_php_rs::types::Zval;

use crate::boundary::engine;
use crate::{Result, Throw, Value, c_string, ffi};

/// The arguments of one call from PHP. Indexes start at 0; `None` means null or not passed.
pub struct Call {
    pub(crate) frame: *mut ffi::zend_execute_data,
}

impl Call {
    /// # Safety
    /// `frame` is the running frame of an internal function, and outlives the result.
    pub(crate) unsafe fn new(frame: *mut ffi::zend_execute_data) -> Self {
        Self { frame }
    }

    pub fn count(&self) -> usize {
        // SAFETY: a frame keeps its argument count there.
        unsafe { (*self.frame).This.u2.num_args as usize }
    }

    pub(crate) fn slot(&self, index: usize) -> Option<*mut Zval> {
        let first = size_of::<ffi::zend_execute_data>().div_ceil(size_of::<Zval>());
        // SAFETY: the arguments follow the frame.
        (index < self.count()).then(|| unsafe { self.frame.cast::<Zval>().add(first + index) })
    }

    /// `$this`. Not an object in a static call.
    pub fn this(&self) -> Value {
        // SAFETY: the low byte is the type; the rest of that word is the frame's own flags.
        unsafe {
            let this = &(*self.frame).This;
            if u32::from(this.u1.v.type_) != ffi::IS_OBJECT {
                return Value::null();
            }
            (*this.value.obj).gc.refcount += 1;
            Value::adopt(this.value.obj, ffi::IS_OBJECT_EX)
        }
    }

    /// Whether this call fetches an outer element of `$a[$x][$y] = ...`.
    pub fn is_on_the_way_to_assignment(&self) -> bool {
        // SAFETY: the frame of PHP code points at its current instruction, and a fetch is never the last one.
        unsafe {
            let Some(caller) = (*self.frame).prev_execute_data.as_ref() else {
                return false;
            };
            let is_php_code = caller
                .func
                .as_ref()
                .is_some_and(|function| u32::from(function.type_) != ffi::ZEND_INTERNAL_FUNCTION);
            let opcode = |ahead| u32::from((*caller.opline.add(ahead)).opcode);
            is_php_code
                && opcode(0) == ffi::ZEND_FETCH_DIM_W
                && matches!(opcode(1), ffi::ZEND_FETCH_DIM_W | ffi::ZEND_ASSIGN_DIM)
        }
    }

    /// The argument, even if it is null.
    pub fn value(&self, index: usize) -> Option<&Value> {
        // SAFETY: the frame holds its arguments until the call returns.
        self.slot(index).map(|slot| unsafe { Value::borrow(slot) })
    }

    /// The arguments from `index` on.
    pub fn rest(&self, index: usize) -> &[Value] {
        self.slot(index).map_or(&[], |first| {
            // SAFETY: an internal function's arguments are contiguous, and `Value` is a zval.
            unsafe { std::slice::from_raw_parts(first.cast(), self.count() - index) }
        })
    }

    /// The named arguments that a variadic parameter collected, as an array.
    pub fn extra_named(&self) -> Option<Value> {
        // SAFETY: the flag says whether the frame holds the table, to which we add a reference.
        unsafe {
            let frame = &*self.frame;
            (frame.This.u1.type_info & ffi::ZEND_CALL_HAS_EXTRA_NAMED_PARAMS != 0).then(|| {
                (*frame.extra_named_params).gc.refcount += 1;
                Value::adopt(frame.extra_named_params, ffi::IS_ARRAY_EX)
            })
        }
    }

    pub fn bytes(&self, index: usize) -> Option<&[u8]> {
        self.value(index)?.as_bytes()
    }

    pub fn int(&self, index: usize) -> Option<i64> {
        self.value(index)?.as_int()
    }

    pub fn bool(&self, index: usize) -> Option<bool> {
        self.value(index)?.as_bool()
    }

    /// A required string, converted as PHP would if the declaration gives it no type.
    pub fn string(&self, index: usize) -> Result<&[u8]> {
        if self.bytes(index).is_none() && !self.make_string(index)? {
            return Err(self.type_error(index, "string"));
        }
        Ok(self.bytes(index).unwrap_or_default())
    }

    /// A required string that may hold no NUL byte.
    pub fn path(&self, index: usize) -> Result<&[u8]> {
        match self.string(index)? {
            path if path.contains(&0) => {
                Err(self.value_error(index, "must not contain any null bytes"))
            }
            path => Ok(path),
        }
    }

    pub fn optional_path(&self, index: usize) -> Result<Option<&[u8]>> {
        self.bytes(index).map(|_| self.path(index)).transpose()
    }

    /// Throws a `ValueError` that names the function and the argument.
    pub fn value_error(&self, index: usize, complaint: &str) -> Throw {
        let complaint = c_string(complaint.as_bytes());
        // SAFETY: the format takes one string.
        engine(|| unsafe {
            ffi::zend_argument_value_error(index as u32 + 1, c"%s".as_ptr(), complaint.as_ptr())
        });
        Throw::Pending
    }

    pub fn type_error(&self, index: usize, expected: &str) -> Throw {
        let given = self.value(index).map(Value::type_name).unwrap_or_default();
        let complaint = c_string(format!("must be of type {expected}, {given} given").as_bytes());
        // SAFETY: the format takes one string.
        engine(|| unsafe {
            ffi::zend_argument_type_error(index as u32 + 1, c"%s".as_ptr(), complaint.as_ptr())
        });
        Throw::Pending
    }

    /// No borrow of the old argument may be in use.
    pub(crate) fn replace(&self, index: usize, value: Value) {
        if let Some(slot) = self.slot(index) {
            // SAFETY: the frame's reference to the old value moves to `_old`.
            unsafe {
                let _old = slot.cast::<Value>().read();
                value.move_to(slot);
            }
        }
    }
}
