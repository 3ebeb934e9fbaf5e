//! A URL scheme served by Rust.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use crate::boundary::{engine, enter};
use crate::runtime::{is_inside_function, warn};
use crate::{
    Child, FAILURE, SUCCESS, Stat, Stream, Throw, Value, c_bytes, c_string, compiler, ffi,
    find_pointer, leak_c_string, stream_ops,
};

/// Why an operation failed, a line for each cause. With none, PHP words the failure itself.
#[derive(Debug, Default)]
pub struct WrapperError(pub Vec<String>);

impl From<String> for WrapperError {
    fn from(message: String) -> Self {
        Self(vec![message])
    }
}

impl From<Throw> for WrapperError {
    fn from(throw: Throw) -> Self {
        throw.raise();
        Self::default()
    }
}

pub struct OpenRequest<'a> {
    pub url: &'a [u8],
    pub mode: &'a [u8],
    pub is_include: bool,
    context: *mut ffi::php_stream_context,
}

impl OpenRequest<'_> {
    /// An option of the stream context.
    pub fn option(&self, group: &CStr, name: &CStr) -> Option<Value> {
        // SAFETY: the context lives as long as the request to open; the value is copied at once.
        unsafe {
            let slot = ffi::php_stream_context_get_option(
                self.context.as_mut()?,
                group.as_ptr(),
                name.as_ptr(),
            );
            (!slot.is_null()).then(|| Value::borrow(slot).clone())
        }
    }
}

pub enum Opened<T> {
    Own(T),
    /// Let PHP open this path or URL in its place.
    Elsewhere(Vec<u8>),
}

/// The stream, and the path that PHP should know the file by.
pub type OpenFile = (Opened<Box<dyn Stream>>, Vec<u8>);

/// What `touch()`, `chmod()`, `chown()` and `chgrp()` change.
pub enum Attribute {
    /// `None` means now.
    Modified(Option<i64>),
    Mode(u32),
    Owner,
}

type Result<T> = std::result::Result<T, WrapperError>;

pub trait Wrapper {
    /// The `stream_type` that `stream_get_meta_data()` shows.
    const FILE_LABEL: &CStr;
    const DIRECTORY_LABEL: &CStr;

    fn open(request: &OpenRequest) -> Result<OpenFile>;
    fn open_directory(url: &[u8]) -> Result<Opened<Vec<Child>>>;
    fn stat(url: &[u8], follow_link: bool) -> Result<Stat>;
    fn unlink(url: &[u8]) -> Result<()>;
    fn rename(from: &[u8], to: &[u8]) -> Result<()>;
    fn make_directory(url: &[u8], mode: u32) -> Result<()>;
    fn remove_directory(url: &[u8]) -> Result<()>;
    fn set_attribute(url: &[u8], attribute: Attribute) -> Result<()>;
}

/// Marks our wrappers among all others.
static MARK: u8 = 0;

/// Only while the module starts. Such a wrapper is what `stream_wrapper_restore()` brings back.
pub fn register_wrapper<W: Wrapper>(scheme: &str) {
    let label = leak_c_string(scheme);
    let operations = ffi::php_stream_wrapper_ops {
        stream_opener: Some(open::<W>),
        stream_closer: None,
        stream_stat: None,
        url_stat: Some(stat::<W>),
        dir_opener: Some(open_directory::<W>),
        label,
        unlink: Some(unlink::<W>),
        rename: Some(rename::<W>),
        stream_mkdir: Some(make_directory::<W>),
        stream_rmdir: Some(remove_directory::<W>),
        stream_metadata: Some(set_attribute::<W>),
    };
    let wrapper = ffi::php_stream_wrapper {
        wops: Box::leak(Box::new(operations)),
        abstract_: (&raw const MARK).cast_mut().cast(),
        is_url: 0,
    };
    let wrapper: *const _ = Box::leak(Box::new(wrapper));
    // SAFETY: the wrapper is permanent.
    engine(|| unsafe { ffi::php_register_url_stream_wrapper(label, wrapper) });
}

/// For a registered scheme. False while a script has put a wrapper of its own in the place of ours.
pub fn is_active_wrapper(scheme: &[u8]) -> bool {
    // SAFETY: the request gets a table of wrappers once a script changes any.
    unsafe {
        let changed = (*ffi::ext_php_rs_file_globals()).stream_wrappers;
        changed.is_null()
            || find_pointer::<ffi::php_stream_wrapper>(changed, scheme)
                .as_ref()
                .is_some_and(|wrapper| std::ptr::eq(wrapper.abstract_.cast(), &MARK))
    }
}

/// PHP collects these, and shows them in its own "Failed to open" warning.
fn log(
    wrapper: *mut ffi::php_stream_wrapper,
    #[cfg_attr(not(php86), expect(unused))] context: *mut ffi::php_stream_context,
    options: c_int,
    error: WrapperError,
) -> *mut ffi::php_stream {
    for line in error.0.iter().map(|line| c_string(line.as_bytes())) {
        let (format, line) = (c"%s".as_ptr(), line.as_ptr());
        #[cfg(not(php86))]
        // SAFETY: the format takes one string.
        engine(|| unsafe { ffi::php_stream_wrapper_log_error(wrapper, options, format, line) });
        #[cfg(php86)]
        // SAFETY: as above; the context may be null.
        engine(|| unsafe {
            let (level, is_final) = (ffi::E_WARNING as c_int, true);
            let code = ffi::zend_enum_StreamErrorCode_ZEND_ENUM_StreamErrorCode_OpenFailed;
            ffi::php_stream_wrapper_log_error(
                wrapper, context, options, level, is_final, code, format, line,
            )
        });
    }
    null_mut()
}

unsafe extern "C" fn open<W: Wrapper>(
    wrapper: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    mode: *const c_char,
    options: c_int,
    opened_path: *mut *mut ffi::zend_string,
    context: *mut ffi::php_stream_context,
    // Where the call was made.
    #[cfg(php_debug)] _: c_int,
    #[cfg(php_debug)] _: *const c_char,
    #[cfg(php_debug)] _: u32,
    #[cfg(php_debug)] _: *const c_char,
    #[cfg(php_debug)] _: u32,
) -> *mut ffi::php_stream {
    enter(null_mut(), || {
        // SAFETY: PHP passes two C strings.
        let (url, mode) = unsafe { (c_bytes(url), CStr::from_ptr(mode)) };
        let is_include = options as u32 & ffi::STREAM_OPEN_FOR_INCLUDE != 0;
        let (opened, path) = match W::open(&OpenRequest {
            url,
            mode: mode.to_bytes(),
            is_include,
            context,
        }) {
            Ok(opened) => opened,
            Err(error) => return log(wrapper, context, options, error),
        };
        let stream = match opened {
            Opened::Own(stream) => {
                let operations = &const { stream_ops::file_operations(W::FILE_LABEL) };
                let stream = stream_ops::file(operations, stream, mode);
                // These read all at once and show no script the stream. A buffer only adds a copy.
                if is_include || is_inside_function(b"file_get_contents") {
                    // SAFETY: the stream is new.
                    unsafe { (*stream).flags |= ffi::PHP_STREAM_FLAG_NO_BUFFER };
                }
                stream
            }
            Opened::Elsewhere(other) => {
                let other = c_string(&other);
                // SAFETY: passes PHP's own arguments on.
                engine(|| unsafe {
                    ffi::_php_stream_open_wrapper_ex(
                        other.as_ptr(),
                        mode.as_ptr(),
                        options,
                        null_mut(),
                        context,
                    )
                })
            }
        };
        if !stream.is_null() && !opened_path.is_null() {
            // SAFETY: PHP passes an empty slot, and takes the reference.
            unsafe { *opened_path = Value::from(path).into_string_ptr() };
        }
        stream
    })
}

unsafe extern "C" fn open_directory<W: Wrapper>(
    wrapper: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    _: *const c_char,
    options: c_int,
    _: *mut *mut ffi::zend_string,
    context: *mut ffi::php_stream_context,
    // Where the call was made.
    #[cfg(php_debug)] _: c_int,
    #[cfg(php_debug)] _: *const c_char,
    #[cfg(php_debug)] _: u32,
    #[cfg(php_debug)] _: *const c_char,
    #[cfg(php_debug)] _: u32,
) -> *mut ffi::php_stream {
    enter(null_mut(), || {
        // SAFETY: PHP passes a C string.
        match W::open_directory(unsafe { c_bytes(url) }) {
            Ok(Opened::Own(names)) => stream_ops::directory(
                &const { stream_ops::directory_operations(W::DIRECTORY_LABEL) },
                names,
            ),
            Ok(Opened::Elsewhere(other)) => {
                let other = c_string(&other);
                // SAFETY: passes PHP's own arguments on.
                engine(|| unsafe { ffi::_php_stream_opendir(other.as_ptr(), options, context) })
            }
            Err(error) => log(wrapper, context, options, error),
        }
    })
}

unsafe extern "C" fn stat<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    flags: c_int,
    buffer: *mut ffi::php_stream_statbuf,
    _: *mut ffi::php_stream_context,
) -> c_int {
    let follow_link = flags as u32 & ffi::PHP_STREAM_URL_STAT_LINK == 0;
    // SAFETY: PHP passes a C string and a buffer to fill.
    enter(FAILURE, || unsafe {
        let dated = |modified| Stat {
            mode: Stat::FILE,
            size: 0,
            modified,
            inode: 0,
        };
        compiler::offered_date(url)
            .map_or_else(
                || W::stat(c_bytes(url), follow_link),
                |date| Ok(dated(date)),
            )
            .map(|stat| buffer.write(stat.to_buffer()))
            .map_or(FAILURE, |()| SUCCESS)
    })
}

/// Operations that change something warn by themselves, and return 1 for success.
///
/// # Safety
/// `url` is a C string.
unsafe fn change(url: *const c_char, operation: impl FnOnce(&[u8]) -> Result<()>) -> c_int {
    enter(0, || {
        // SAFETY: the caller's promise.
        let result = operation(unsafe { c_bytes(url) });
        result
            .inspect_err(|error| error.0.iter().for_each(|line| warn(line)))
            .is_ok()
            .into()
    })
}

unsafe extern "C" fn unlink<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    _: c_int,
    _: *mut ffi::php_stream_context,
) -> c_int {
    // SAFETY: PHP passes a C string.
    unsafe { change(url, W::unlink) }
}

unsafe extern "C" fn rename<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    from: *const c_char,
    to: *const c_char,
    _: c_int,
    _: *mut ffi::php_stream_context,
) -> c_int {
    // SAFETY: PHP passes two C strings.
    unsafe { change(from, |from| W::rename(from, c_bytes(to))) }
}

unsafe extern "C" fn make_directory<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    mode: c_int,
    _: c_int,
    _: *mut ffi::php_stream_context,
) -> c_int {
    // SAFETY: PHP passes a C string.
    unsafe { change(url, |url| W::make_directory(url, mode as u32)) }
}

unsafe extern "C" fn remove_directory<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    _: c_int,
    _: *mut ffi::php_stream_context,
) -> c_int {
    // SAFETY: PHP passes a C string.
    unsafe { change(url, W::remove_directory) }
}

unsafe extern "C" fn set_attribute<W: Wrapper>(
    _: *mut ffi::php_stream_wrapper,
    url: *const c_char,
    option: c_int,
    argument: *mut c_void,
    _: *mut ffi::php_stream_context,
) -> c_int {
    // SAFETY: PHP passes a C string and, by option, null or two times (access first), or a mode.
    unsafe {
        change(url, |url| match option as u32 {
            ffi::PHP_STREAM_META_TOUCH => W::set_attribute(
                url,
                Attribute::Modified(argument.cast::<[i64; 2]>().as_ref().map(|times| times[1])),
            ),
            ffi::PHP_STREAM_META_ACCESS => {
                W::set_attribute(url, Attribute::Mode(*argument.cast::<i64>() as u32))
            }
            _ => W::set_attribute(url, Attribute::Owner),
        })
    }
}
