use std::ptr::NonNull;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::boundary::engine;
use crate::function::invoke;
use crate::signature::Rename;
use crate::{
    Function, Result, SUCCESS, Throw, Value, compiler_globals, ffi, find_pointer, string_bytes,
};

/// A class. One that a script declared must not be kept past its request.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Class(pub(crate) NonNull<ffi::zend_class_entry>);

/// Keeps one of our own classes at hand, where looking it up by name would cost too much.
pub struct ClassSlot(AtomicPtr<ffi::zend_class_entry>);

impl ClassSlot {
    pub const fn empty() -> Self {
        Self(AtomicPtr::new(std::ptr::null_mut()))
    }

    /// Only while the module starts.
    pub fn set(&self, class: Class) {
        self.0.store(class.as_ptr(), Relaxed);
    }

    pub fn get(&self) -> Class {
        Class(NonNull::new(self.0.load(Relaxed)).expect("a registered class"))
    }
}

/// A class to register while the module starts.
pub struct ClassSpec<'a> {
    pub name: &'a str,
    pub parent: Option<&'a str>,
    pub interfaces: &'a [&'a str],
    pub constants: &'a [(&'a str, i64)],
    pub methods: &'a [Function],
    pub rename: Rename,
}

impl<'a> ClassSpec<'a> {
    /// A class that has nothing but methods.
    pub fn plain(name: &'a str, methods: &'a [Function]) -> Self {
        Self {
            name,
            parent: None,
            interfaces: &[],
            constants: &[],
            methods,
            rename: |name| name,
        }
    }

    /// Panics if the parent or an interface does not exist.
    pub fn register(&self) -> Class {
        let find = |name| {
            Class::find(name)
                .expect("a class that PHP always has")
                .as_ptr()
        };
        // SAFETY: the engine copies a zeroed entry that has a name and a method table.
        let class = unsafe {
            let mut entry: ffi::zend_class_entry = std::mem::zeroed();
            entry.name = permanent_string(self.name);
            entry.info.internal.builtin_functions = Function::table(self.methods, self.rename);
            let parent = self.parent.map_or(std::ptr::null_mut(), find);
            engine(|| ffi::zend_register_internal_class_ex(&raw mut entry, parent))
        };
        for interface in self.interfaces.iter().copied().map(find) {
            // SAFETY: both classes are registered.
            engine(|| unsafe { ffi::zend_do_implement_interface(class, interface) });
        }
        let class = Class(NonNull::new(class).expect("a registered class"));
        for &(name, value) in self.constants {
            class.declare_constant(name, value);
        }
        class
    }
}

pub(crate) fn permanent_string(text: &str) -> *mut ffi::zend_string {
    // SAFETY: the engine sets this hook before modules start.
    unsafe {
        ffi::zend_string_init_interned.expect("the engine is up")(
            text.as_ptr().cast(),
            text.len(),
            true,
        )
    }
}

impl Class {
    /// Does not autoload.
    pub fn find(name: &str) -> Option<Self> {
        // SAFETY: the class table holds classes, under lower-case names.
        let entry = unsafe {
            ffi::zend_hash_str_find_ptr_lc(
                (*compiler_globals()).class_table,
                name.as_ptr().cast(),
                name.len(),
            )
        };
        NonNull::new(entry.cast()).map(Self)
    }

    pub fn named(name: &str) -> Result<Self> {
        Self::find(name).ok_or_else(|| Throw::new("Error", format!("Class \"{name}\" not found")))
    }

    pub(crate) fn as_ptr(self) -> *mut ffi::zend_class_entry {
        self.0.as_ptr()
    }

    /// As messages show it: an anonymous class's name goes on after a NUL byte.
    pub fn name(self) -> String {
        let shown = self.name_bytes().split(|&byte| byte == 0).next();
        String::from_utf8_lossy(shown.unwrap_or_default()).into_owned()
    }

    pub(crate) fn name_bytes(&self) -> &[u8] {
        // SAFETY: a class has a name.
        unsafe { string_bytes((*self.as_ptr()).name) }
    }

    /// Only while the module starts.
    pub fn add_alias(self, alias: &str) {
        // SAFETY: the engine copies the name.
        engine(|| unsafe {
            ffi::zend_register_class_alias_ex(
                alias.as_ptr().cast(),
                alias.len(),
                self.as_ptr(),
                true,
            )
        });
    }

    fn declare_constant(self, name: &str, value: i64) {
        #[cfg(not(php83))]
        // SAFETY: the engine copies the name.
        unsafe {
            ffi::zend_declare_class_constant_long(
                self.as_ptr(),
                name.as_ptr().cast(),
                name.len(),
                value,
            )
        };
        #[cfg(php83)]
        // SAFETY: the name is permanent and the value is an integer, as its type says.
        unsafe {
            let int = ffi::zend_type {
                ptr: std::ptr::null_mut(),
                type_mask: ffi::MAY_BE_LONG,
            };
            let (mut value, public) = (Value::from(value), ffi::ZEND_ACC_PUBLIC as i32);
            ffi::zend_declare_typed_class_constant(
                self.as_ptr(),
                permanent_string(name),
                value.as_mut_ptr(),
                public,
                std::ptr::null_mut(),
                int,
            )
        };
    }

    /// Only while the module starts.
    pub fn make_final(self) -> Self {
        self.add_flags(ffi::ZEND_ACC_FINAL);
        self
    }

    pub(crate) fn add_flags(self, flags: u32) {
        // SAFETY: classes are set up on one thread, before any request.
        unsafe { (*self.as_ptr()).ce_flags |= flags };
    }

    /// A new object whose constructor has not run.
    pub fn allocate(self) -> Result<Value> {
        let mut object = Value::null();
        // SAFETY: fills the slot, or throws and leaves it empty.
        if engine(|| unsafe { ffi::object_init_ex(object.as_mut_ptr(), self.as_ptr()) }) != SUCCESS
        {
            return Err(Throw::Pending);
        }
        Ok(object)
    }

    /// `new $class(...$arguments)`.
    pub fn instantiate(self, arguments: &[Value]) -> Result<Value> {
        self.instantiate_named(arguments, None)
    }

    /// `new $class(...$arguments, ...$named)`.
    pub fn instantiate_named(self, arguments: &[Value], named: Option<&Value>) -> Result<Value> {
        let object = self.allocate()?;
        // SAFETY: reads a field of a live class.
        let constructor = unsafe { (*self.as_ptr()).constructor };
        if let Some(this) = object.object_ptr().filter(|_| !constructor.is_null()) {
            // SAFETY: the object is of the constructor's class.
            unsafe { invoke(constructor, this, arguments, named) }.inspect_err(|_| {
                // SAFETY: we hold the object. As with `new`, its destructor must not run.
                unsafe { (*this).gc.u.type_info |= ffi::IS_OBJ_DESTRUCTOR_CALLED };
            })?;
        }
        Ok(object)
    }

    /// Calls this class's own version of a method, as `parent::method()` does.
    pub fn call_on(
        self,
        object: &Value,
        lower_case_name: &str,
        arguments: &[Value],
    ) -> Result<Value> {
        // SAFETY: a class's function table holds its methods.
        let method: *mut ffi::zend_function = unsafe {
            find_pointer(
                &raw const (*self.as_ptr()).function_table,
                lower_case_name.as_bytes(),
            )
        };
        match object
            .object_ptr()
            .filter(|_| !method.is_null() && object.is_a(self))
        {
            // SAFETY: both were just checked.
            Some(object) => unsafe { invoke(method, object, arguments, None) },
            None => Err(Throw::new(
                "Error",
                format!(
                    "Call to undefined method {}::{lower_case_name}()",
                    self.name()
                ),
            )),
        }
    }
}
