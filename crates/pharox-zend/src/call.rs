use std::ffi::CStr;

use ext_php_rs::types::Zval;

use crate::boundary::engine;
use crate::{Class, Result, SUCCESS, Throw, Value, c_string, ffi, string_bytes};

/// The arguments of one call from PHP. Indexes start at 0; `None` means null or not passed.
pub struct Call {
    frame: *mut ffi::zend_execute_data,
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
        if self.bytes(index).is_none() {
            self.coerce_string(index, c"S")?;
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

    /// Holds the arguments to the declaration, converting them in place as PHP's rules allow.
    pub(crate) fn check_arguments(&self) -> Result<()> {
        // SAFETY: the frame's function is internal, with one record for each parameter.
        let (function, parameters) = unsafe {
            let function = &(*(*self.frame).func).internal_function;
            (
                function,
                std::slice::from_raw_parts(function.arg_info, function.num_args as usize),
            )
        };
        let most = if function.fn_flags & ffi::ZEND_ACC_VARIADIC == 0 {
            function.num_args
        } else {
            u32::MAX
        };
        if !(function.required_num_args..=most).contains(&(self.count() as u32)) {
            // SAFETY: only throws.
            engine(|| unsafe {
                ffi::zend_wrong_parameters_count_error(function.required_num_args, most)
            });
            return Err(Throw::Pending);
        }
        parameters
            .iter()
            .enumerate()
            .try_for_each(|(index, parameter)| self.check_argument(index, parameter.type_))
    }

    fn check_argument(&self, index: usize, declared: ffi::zend_type) -> Result<()> {
        const ARRAY_OR_STRING: u32 = ffi::MAY_BE_ARRAY | ffi::MAY_BE_STRING;
        let Some(value) = self.value(index) else {
            return Ok(());
        };
        // SAFETY: every member of the union is an integer.
        if declared.type_mask & (1 << unsafe { value.zval().u1.v.type_ }) != 0 {
            return Ok(());
        }
        let is_nullable = declared.type_mask & ffi::MAY_BE_NULL != 0;
        let spec = |plain, nullable| if is_nullable { nullable } else { plain };
        let mark = if is_nullable { "?" } else { "" };
        if !declared.ptr.is_null() {
            // SAFETY: no parameter names two classes, so the engine made this one a string.
            let name = String::from_utf8_lossy(unsafe { string_bytes(declared.ptr.cast()) });
            let fits = Class::find(&name).is_some_and(|class| value.is_a(class));
            return if fits {
                Ok(())
            } else {
                Err(self.type_error(index, &format!("{mark}{name}")))
            };
        }
        match declared.type_mask & (ffi::MAY_BE_ANY | ffi::MAY_BE_CALLABLE) & !ffi::MAY_BE_NULL {
            ffi::MAY_BE_STRING => self.coerce_string(index, spec(c"S", c"S!")),
            ffi::MAY_BE_LONG => self.coerce_scalar::<i64>(index, spec(c"l", c"l!")),
            ffi::MAY_BE_BOOL => self.coerce_scalar::<bool>(index, spec(c"b", c"b!")),
            ffi::MAY_BE_ARRAY => Err(self.type_error(index, &format!("{mark}array"))),
            ffi::MAY_BE_CALLABLE => {
                let mut info = std::mem::MaybeUninit::<(
                    ffi::zend_fcall_info,
                    ffi::zend_fcall_info_cache,
                )>::zeroed();
                let info = info.as_mut_ptr();
                // SAFETY: `f` fills these two structs, which own nothing afterwards.
                unsafe {
                    self.parse(
                        0,
                        index,
                        spec(c"f", c"f!"),
                        &raw mut (*info).0,
                        &raw mut (*info).1,
                    )
                }
            }
            ARRAY_OR_STRING => {
                // SAFETY: `S` stores one pointer.
                let quiet = unsafe {
                    self.parse(
                        ffi::ZEND_PARSE_PARAMS_QUIET,
                        index,
                        c"S",
                        &mut 0usize,
                        &mut false,
                    )
                };
                Throw::check()?;
                quiet.map_err(|_| {
                    self.type_error(
                        index,
                        if is_nullable {
                            "array|string|null"
                        } else {
                            "array|string"
                        },
                    )
                })
            }
            _ => Ok(()),
        }
    }

    fn coerce_string(&self, index: usize, spec: &CStr) -> Result<()> {
        // SAFETY: `S` converts the argument in place and stores one pointer.
        unsafe { self.parse(0, index, spec, &mut 0usize, &mut false) }
    }

    fn coerce_scalar<T: Default + Into<Value>>(&self, index: usize, spec: &CStr) -> Result<()> {
        let mut scalar = T::default();
        // SAFETY: callers pair `l` with `i64` and `b` with `bool`; `!` adds the second flag.
        unsafe { self.parse(0, index, spec, &mut scalar, &mut false) }?;
        self.replace(index, scalar.into());
        Ok(())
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

    /// # Safety
    /// `first` and `second` are what `spec` writes to.
    unsafe fn parse<A, B>(
        &self,
        flags: u32,
        index: usize,
        spec: &CStr,
        first: *mut A,
        second: *mut B,
    ) -> Result<()> {
        let Some(slot) = self.slot(index) else {
            return Ok(());
        };
        // SAFETY: the caller's promise.
        match engine(|| unsafe {
            ffi::zend_parse_parameter(
                flags as i32,
                index as u32 + 1,
                slot,
                spec.as_ptr(),
                first,
                second,
            )
        }) {
            SUCCESS => Throw::check(),
            _ => Err(Throw::Pending),
        }
    }
}
