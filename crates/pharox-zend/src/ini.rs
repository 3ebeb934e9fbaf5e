//! php.ini settings.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

use crate::boundary::{engine, enter};
use crate::{FAILURE, SUCCESS, executor, ffi, find_pointer, leak_c_string, string_bytes};

pub struct Setting {
    pub name: &'static str,
    pub default: &'static str,
    /// Whether a script may make a change. `None` keeps the setting to php.ini.
    pub allows: Option<fn(&Change) -> bool>,
}

/// What a script, or a per-directory file, wants to set.
pub struct Change<'a> {
    pub configured: &'a [u8],
    pub current: &'a [u8],
    pub wanted: &'a [u8],
}

thread_local! {
    static REVISION: Cell<u64> = const { Cell::new(0) };
}

/// A number that moves whenever a registered setting may have changed on this thread.
pub fn revision() -> u64 {
    REVISION.get()
}

pub fn register(settings: &'static [Setting]) {
    let definition = |setting: &'static Setting| ffi::zend_ini_entry_def {
        name: leak_c_string(setting.name),
        name_length: setting.name.len() as u16,
        value: leak_c_string(setting.default),
        value_length: setting.default.len() as u32,
        on_modify: Some(on_modify),
        mh_arg1: std::ptr::from_ref(setting).cast_mut().cast(),
        modifiable: if setting.allows.is_some() {
            ffi::PHP_INI_ALL
        } else {
            ffi::PHP_INI_SYSTEM
        } as u8,
        ..ffi::zend_ini_entry_def::end()
    };
    let table = settings
        .iter()
        .map(definition)
        .chain([ffi::zend_ini_entry_def::end()]);
    let table = table.collect::<Vec<_>>().leak().as_ptr();
    // SAFETY: the table is permanent, and a module is starting.
    engine(|| unsafe {
        ffi::zend_register_ini_entries(table, (*(*executor()).current_module).module_number)
    });
}

unsafe extern "C" fn on_modify(
    entry: *mut ffi::zend_ini_entry,
    wanted: *mut ffi::zend_string,
    setting: *mut c_void,
    _: *mut c_void,
    _: *mut c_void,
    stage: c_int,
) -> c_int {
    REVISION.set(REVISION.get() + 1);
    if stage as u32 & (ffi::ZEND_INI_STAGE_RUNTIME | ffi::ZEND_INI_STAGE_HTACCESS) == 0 {
        return SUCCESS;
    }
    // SAFETY: the engine passes a live entry and the setting that `register` gave it.
    let (setting, change) = unsafe {
        let entry = &*entry;
        let configured = if u32::from(entry.modified) == 0 {
            entry.value
        } else {
            entry.orig_value
        };
        let change = Change {
            configured: string_bytes(configured),
            current: string_bytes(entry.value),
            wanted: string_bytes(wanted),
        };
        (&*setting.cast::<Setting>(), change)
    };
    enter(FAILURE, || {
        if setting.allows.is_some_and(|allows| allows(&change)) {
            SUCCESS
        } else {
            FAILURE
        }
    })
}

/// Shows `read` a setting's current text. `None` if there is no such setting.
pub fn with<T>(name: &str, read: fn(&[u8]) -> T) -> Option<T> {
    // SAFETY: the table holds settings, and a plain function cannot keep the text.
    unsafe {
        let entry: *mut ffi::zend_ini_entry =
            find_pointer((*executor()).ini_directives, name.as_bytes());
        Some(read(string_bytes(entry.as_ref()?.value)))
    }
}

pub fn text(name: &str) -> Option<Vec<u8>> {
    with(name, <[u8]>::to_vec)
}

pub fn flag(name: &str) -> bool {
    with(name, is_on).unwrap_or(false)
}

pub fn is_on(text: &[u8]) -> bool {
    let digits = text
        .trim_ascii_start()
        .iter()
        .skip_while(|byte| matches!(byte, b'-' | b'+'));
    let is_word = [&b"on"[..], b"yes", b"true"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    is_word
        || digits
            .take_while(|byte| byte.is_ascii_digit())
            .any(|&digit| digit != b'0')
}

/// Reads php.ini itself, for decisions that come before settings are registered.
pub fn configured_flag(name: &str) -> bool {
    let (name, mut text) = (crate::c_string(name.as_bytes()), std::ptr::null_mut());
    // SAFETY: on success `text` points into the permanent configuration.
    unsafe {
        ffi::cfg_get_string(name.as_ptr(), &raw mut text) == SUCCESS && is_on(crate::c_bytes(text))
    }
}
