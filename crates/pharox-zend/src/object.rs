use std::ptr::NonNull;

use crate::{Class, Result, Throw, Value, ffi};

impl Value {
    pub(crate) fn object_ptr(&self) -> Option<*mut ffi::zend_object> {
        // SAFETY: the type is checked first.
        self.zval()
            .is_object()
            .then(|| unsafe { self.zval().value.obj })
    }

    pub fn class(&self) -> Option<Class> {
        // SAFETY: we hold the object.
        NonNull::new(unsafe { (*self.object_ptr()?).ce }).map(Class)
    }

    /// `instanceof`.
    pub fn is_a(&self, class: Class) -> bool {
        self.class().is_some_and(|own| {
            // SAFETY: both classes are live.
            own == class || unsafe { ffi::instanceof_function_slow(own.as_ptr(), class.as_ptr()) }
        })
    }

    pub fn is_instance_of(&self, class: &str) -> bool {
        self.class()
            .is_some_and(|own| own.name_bytes() == class.as_bytes())
            || Class::find(class).is_some_and(|class| self.is_a(class))
    }

    pub fn call_method(&self, lower_case_name: &str, arguments: &[Self]) -> Result<Self> {
        let not_an_object = || {
            Throw::new(
                "Error",
                format!(
                    "Call to a member function {lower_case_name}() on {}",
                    self.type_name()
                ),
            )
        };
        self.class()
            .ok_or_else(not_an_object)?
            .call_on(self, lower_case_name, arguments)
    }
}
