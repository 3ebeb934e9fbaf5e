//! Checks a call's arguments, with the engine's own conversions and in its words.

use std::ptr::null_mut;

use ext_php_rs::types::Zval;

use crate::boundary::engine;
use crate::{Call, Class, Result, Throw, Value, c_bytes, c_string, ffi, string_bytes};

impl Call {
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
        let require = |fits: bool, name: &str| match (fits, is_nullable, name.contains('|')) {
            (true, ..) => Ok(()),
            (_, false, _) => Err(self.type_error(index, name)),
            (_, true, false) => Err(self.type_error(index, &format!("?{name}"))),
            (_, true, true) => Err(self.type_error(index, &format!("{name}|null"))),
        };
        if !declared.ptr.is_null() {
            // SAFETY: no parameter names two classes, so the engine made this one a string.
            let name = String::from_utf8_lossy(unsafe { string_bytes(declared.ptr.cast()) });
            return require(Class::find(&name).is_some_and(|it| value.is_a(it)), &name);
        }
        match declared.type_mask & (ffi::MAY_BE_ANY | ffi::MAY_BE_CALLABLE) & !ffi::MAY_BE_NULL {
            ffi::MAY_BE_STRING => require(self.make_string(index)?, "string"),
            ffi::MAY_BE_LONG => require(self.make_scalar(index, weak_int)?, "int"),
            ffi::MAY_BE_BOOL => require(self.make_scalar(index, weak_bool)?, "bool"),
            ffi::MAY_BE_ARRAY => require(false, "array"),
            ARRAY_OR_STRING => require(self.make_string(index)?, "array|string"),
            ffi::MAY_BE_CALLABLE => check_callable(value, index, is_nullable),
            _ => Ok(()),
        }
    }

    /// Converts an argument that is no string. False if PHP's rules do not allow that.
    pub(crate) fn make_string(&self, index: usize) -> Result<bool> {
        let (Some(slot), number) = (self.slot(index), index as u32 + 1) else {
            return Ok(true);
        };
        #[cfg(not(php86))]
        // SAFETY: converts the argument in place, and stores a pointer that owns nothing.
        let fits =
            engine(|| unsafe { ffi::zend_parse_arg_str_slow(slot, &mut null_mut(), number) });
        #[cfg(php86)]
        // SAFETY: as above, but it returns that pointer.
        let fits = !engine(|| unsafe { ffi::zend_parse_arg_str_slow(slot, number) }).is_null();
        Throw::check().map(|()| fits)
    }

    fn make_scalar(&self, index: usize, convert: Conversion) -> Result<bool> {
        // SAFETY: the slot holds an argument of the running call.
        let convert = |slot| engine(|| unsafe { convert(slot, index as u32 + 1) });
        let scalar = self.slot(index).and_then(convert);
        Throw::check()?;
        Ok(scalar.map(|it| self.replace(index, it)).is_some())
    }
}

/// Takes a live argument of the running call, and its number.
type Conversion = unsafe fn(*mut Zval, u32) -> Option<Value>;

unsafe fn weak_int(argument: *mut Zval, number: u32) -> Option<Value> {
    let mut int = 0;
    // SAFETY: the caller's promise.
    unsafe { ffi::zend_parse_arg_long_slow(argument, &raw mut int, number) }.then(|| int.into())
}

#[cfg(not(php86))]
unsafe fn weak_bool(argument: *mut Zval, number: u32) -> Option<Value> {
    let mut flag = false;
    // SAFETY: the caller's promise.
    unsafe { ffi::zend_parse_arg_bool_slow(argument, &raw mut flag, number) }.then(|| flag.into())
}

#[cfg(php86)]
unsafe fn weak_bool(argument: *mut Zval, number: u32) -> Option<Value> {
    // SAFETY: the caller's promise.
    match unsafe { ffi::zend_parse_arg_bool_slow(argument, number) } {
        ffi::zpp_parse_bool_status_ZPP_PARSE_BOOL_STATUS_TRUE => Some(true.into()),
        ffi::zpp_parse_bool_status_ZPP_PARSE_BOOL_STATUS_FALSE => Some(false.into()),
        _ => None,
    }
}

fn check_callable(value: &Value, index: usize, is_nullable: bool) -> Result<()> {
    let (callable, mut cause) = (value.as_ptr(), null_mut());
    // SAFETY: reads a live value. If it stores a cause, that is ours to free.
    let (is_callable, cause) = unsafe {
        let is_callable = engine(|| {
            ffi::zend_is_callable_ex(callable, null_mut(), 0, null_mut(), null_mut(), &mut cause)
        });
        let text = c_string(c_bytes(cause));
        if !cause.is_null() {
            ffi::_efree(cause.cast());
        }
        (is_callable, text)
    };
    Throw::check()?;
    if !is_callable {
        let format = if is_nullable {
            c"must be a valid callback or null, %s"
        } else {
            c"must be a valid callback, %s"
        };
        // SAFETY: the format takes one string.
        engine(|| unsafe {
            ffi::zend_argument_type_error(index as u32 + 1, format.as_ptr(), cause.as_ptr())
        });
    }
    Throw::check()
}
