//! Rust objects as PHP streams.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::io::SeekFrom;
use std::ptr::null;

use crate::boundary::{engine, enter};
use crate::runtime::warn;
use crate::{FAILURE, SUCCESS, Stat, ffi};

/// An open file. Methods must not run PHP code: an `Err` is shown as a warning after they return.
pub trait Stream {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, String>;
    fn is_at_end(&mut self) -> bool;
    /// `None` if the position is refused.
    fn seek(&mut self, to: SeekFrom) -> Option<u64>;
    fn stat(&mut self) -> Stat;
    fn write(&mut self, bytes: &[u8]) -> Result<usize, String>;
    fn truncate(&mut self, len: u64) -> Result<(), String>;

    /// Also called on closing.
    fn flush(&mut self) -> Result<(), String> {
        Ok(())
    }
}

/// A name in a directory.
pub struct Child {
    pub name: Vec<u8>,
    pub kind: ChildKind,
}

/// What spares a recursive iterator a `stat()`. The numbers are those of `d_type`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChildKind {
    /// Always safe.
    Unknown = 0,
    Directory = 4,
    File = 8,
}

impl ChildKind {
    /// Whether this PHP looks at it.
    pub const IS_USED: bool = cfg!(php83);
}

struct Listing {
    names: Vec<Child>,
    position: usize,
}

pub(crate) const fn file_operations(label: &'static CStr) -> ffi::php_stream_ops {
    ffi::php_stream_ops {
        write: Some(write),
        read: Some(read),
        close: Some(close),
        flush: Some(flush),
        label: label.as_ptr(),
        seek: Some(seek),
        cast: None,
        stat: Some(stat),
        set_option: Some(set_option),
    }
}

pub(crate) const fn directory_operations(label: &'static CStr) -> ffi::php_stream_ops {
    ffi::php_stream_ops {
        write: Some(refuse_write),
        read: Some(read_name),
        close: Some(close_listing),
        flush: Some(flush_nothing),
        label: label.as_ptr(),
        seek: Some(seek_name),
        cast: None,
        stat: None,
        set_option: None,
    }
}

fn allocate<T>(
    operations: &'static ffi::php_stream_ops,
    state: T,
    mode: &CStr,
) -> *mut ffi::php_stream {
    // SAFETY: the state is filled in before any operation can run. It comes second so that a
    // bailout drops it.
    unsafe {
        let stream = engine(|| {
            ffi::_php_stream_alloc(operations, std::ptr::null_mut(), null(), mode.as_ptr())
        });
        (*stream).abstract_ = Box::into_raw(Box::new(state)).cast();
        stream
    }
}

pub(crate) fn file(
    operations: &'static ffi::php_stream_ops,
    stream: Box<dyn Stream>,
    mode: &CStr,
) -> *mut ffi::php_stream {
    allocate(operations, stream, mode)
}

pub(crate) fn directory(
    operations: &'static ffi::php_stream_ops,
    names: Vec<Child>,
) -> *mut ffi::php_stream {
    allocate(operations, Listing { names, position: 0 }, c"r")
}

/// # Safety
/// `stream` came from [`file`] and is still open.
unsafe fn operate<R: Copy>(
    stream: *mut ffi::php_stream,
    failed: R,
    operation: impl FnOnce(&mut dyn Stream) -> Result<R, String>,
) -> R {
    enter(failed, || {
        // SAFETY: the caller's promise. The borrow ends before an error handler can run.
        operation(unsafe { &mut **(*stream).abstract_.cast::<Box<dyn Stream>>() }).unwrap_or_else(
            |message| {
                warn(&message);
                failed
            },
        )
    })
}

unsafe extern "C" fn read(stream: *mut ffi::php_stream, buffer: *mut c_char, len: usize) -> isize {
    // SAFETY: PHP passes our stream and a buffer of `len` bytes, which we initialize.
    unsafe {
        buffer.write_bytes(0, len);
        operate(stream, -1, |file| {
            let count = file.read(std::slice::from_raw_parts_mut(buffer.cast(), len));
            (*stream).set_eof((count.is_err() || file.is_at_end()).into());
            count.map(|count| count as isize)
        })
    }
}

unsafe extern "C" fn write(
    stream: *mut ffi::php_stream,
    bytes: *const c_char,
    len: usize,
) -> isize {
    // SAFETY: PHP passes our stream and `len` bytes.
    unsafe {
        operate(stream, -1, |file| {
            Ok(file.write(std::slice::from_raw_parts(bytes.cast(), len))? as isize)
        })
    }
}

unsafe extern "C" fn flush(stream: *mut ffi::php_stream) -> c_int {
    // SAFETY: PHP passes our stream.
    unsafe { operate(stream, FAILURE, |file| file.flush().map(|()| SUCCESS)) }
}

unsafe extern "C" fn close(stream: *mut ffi::php_stream, _: c_int) -> c_int {
    enter(FAILURE, || {
        // SAFETY: PHP passes our stream, for the last time.
        let flushed =
            unsafe { Box::from_raw((*stream).abstract_.cast::<Box<dyn Stream>>()) }.flush();
        flushed
            .inspect_err(|message| warn(message))
            .map_or(FAILURE, |()| SUCCESS)
    })
}

unsafe extern "C" fn seek(
    stream: *mut ffi::php_stream,
    offset: i64,
    whence: c_int,
    position: *mut i64,
) -> c_int {
    // SAFETY: PHP passes our stream and its position field.
    unsafe {
        operate(stream, FAILURE, |file| {
            let reached = seek_from(offset, whence).and_then(|to| file.seek(to));
            // PHP drops its read buffer even after a refusal, so go back to where it believes we are.
            let at = reached.or_else(|| file.seek(SeekFrom::Start(*position as u64)));
            *position = at.map_or(-1, |at| at as i64);
            Ok(reached.map_or(FAILURE, |_| SUCCESS))
        })
    }
}

fn seek_from(offset: i64, whence: c_int) -> Option<SeekFrom> {
    match whence {
        0 => offset.try_into().ok().map(SeekFrom::Start),
        1 => Some(SeekFrom::Current(offset)),
        2 => Some(SeekFrom::End(offset)),
        _ => None,
    }
}

unsafe extern "C" fn stat(
    stream: *mut ffi::php_stream,
    buffer: *mut ffi::php_stream_statbuf,
) -> c_int {
    // SAFETY: PHP passes our stream and a buffer to fill.
    unsafe {
        operate(stream, FAILURE, |file| {
            buffer.write(file.stat().to_buffer());
            Ok(SUCCESS)
        })
    }
}

unsafe extern "C" fn set_option(
    stream: *mut ffi::php_stream,
    option: c_int,
    action: c_int,
    argument: *mut c_void,
) -> c_int {
    match (option as u32, action as u32) {
        (ffi::PHP_STREAM_OPTION_TRUNCATE_API, ffi::PHP_STREAM_TRUNCATE_SUPPORTED) => SUCCESS,
        // SAFETY: PHP passes our stream and, for this action, a size.
        (ffi::PHP_STREAM_OPTION_TRUNCATE_API, ffi::PHP_STREAM_TRUNCATE_SET_SIZE) => unsafe {
            operate(stream, FAILURE, |file| {
                file.truncate(*argument.cast::<usize>() as u64)
                    .map(|()| SUCCESS)
            })
        },
        _ => ffi::PHP_STREAM_OPTION_RETURN_NOTIMPL,
    }
}

unsafe extern "C" fn read_name(
    stream: *mut ffi::php_stream,
    buffer: *mut c_char,
    len: usize,
) -> isize {
    if len != size_of::<ffi::php_stream_dirent>() {
        return -1;
    }
    // SAFETY: PHP passes our stream and one directory record, which is all bytes.
    unsafe {
        let listing = &mut *(*stream).abstract_.cast::<Listing>();
        let Some(child) = listing.names.get(listing.position) else {
            return 0;
        };
        listing.position += 1;
        buffer.write_bytes(0, len);
        let record = &mut *buffer.cast::<ffi::php_stream_dirent>();
        // PHP 8.3 has room for only 255 bytes.
        let count = child.name.len().min(record.d_name.len() - 1);
        let field = record.d_name.as_mut_ptr();
        field.copy_from_nonoverlapping(child.name.as_ptr().cast(), count);
        #[cfg(php83)]
        {
            record.d_type = child.kind as u8;
        }
    }
    len as isize
}

unsafe extern "C" fn seek_name(
    stream: *mut ffi::php_stream,
    offset: i64,
    whence: c_int,
    position: *mut i64,
) -> c_int {
    // SAFETY: PHP passes our stream.
    let listing = unsafe { &mut *(*stream).abstract_.cast::<Listing>() };
    let target = match seek_from(offset, whence) {
        Some(SeekFrom::Start(index)) => Some(index as usize),
        Some(SeekFrom::Current(by)) => listing.position.checked_add_signed(by as isize),
        Some(SeekFrom::End(by)) => listing.names.len().checked_add_signed(by as isize),
        None => None,
    };
    let Some(target) = target else { return FAILURE };
    listing.position = target.min(listing.names.len());
    // SAFETY: PHP passes the stream's position field.
    unsafe { *position = listing.position as i64 };
    SUCCESS
}

unsafe extern "C" fn close_listing(stream: *mut ffi::php_stream, _: c_int) -> c_int {
    // SAFETY: PHP passes our stream, for the last time.
    drop(unsafe { Box::from_raw((*stream).abstract_.cast::<Listing>()) });
    SUCCESS
}

extern "C" fn refuse_write(_: *mut ffi::php_stream, _: *const c_char, _: usize) -> isize {
    -1
}

extern "C" fn flush_nothing(_: *mut ffi::php_stream) -> c_int {
    SUCCESS
}
