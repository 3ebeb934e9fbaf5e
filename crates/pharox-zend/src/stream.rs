//! Reading from any of PHP's streams.

use std::io::{self, Read};
use std::ptr::{null, null_mut};

use crate::boundary::engine;
use crate::{Throw, Value, c_string, ffi};

const TYPE_MASK: u32 = 0o170_000;

#[derive(Debug, Clone, Copy)]
pub struct Stat {
    /// File type and permissions.
    pub mode: u32,
    pub size: u64,
    pub modified: i64,
    pub inode: u64,
}

impl Stat {
    pub const FILE: u32 = 0o100_000;
    pub const DIRECTORY: u32 = 0o040_000;
    pub const LINK: u32 = 0o120_000;

    pub fn is_dir(&self) -> bool {
        self.mode & TYPE_MASK == Self::DIRECTORY
    }

    /// Quietly asks the wrapper of a path or URL.
    pub fn of(url: &[u8]) -> Option<Self> {
        let (url, quiet) = (c_string(url), ffi::PHP_STREAM_URL_STAT_QUIET as i32);
        // SAFETY: fills the buffer; the context may be null.
        Self::fetch(|buffer| unsafe {
            ffi::_php_stream_stat_path(url.as_ptr(), quiet, buffer, default_context())
        })
    }

    fn fetch(fill: impl FnOnce(*mut ffi::php_stream_statbuf) -> i32) -> Option<Self> {
        // SAFETY: the struct is all integers.
        let mut buffer: ffi::php_stream_statbuf = unsafe { std::mem::zeroed() };
        let found = engine(|| fill(&raw mut buffer)) == 0;
        let stat = buffer.sb;
        found.then_some(Self {
            mode: stat.st_mode,
            size: stat.st_size as u64,
            modified: stat.st_mtim.tv_sec,
            inode: stat.st_ino,
        })
    }

    /// The other fields get the values that PHP's own wrappers report for a file that is on no disk.
    pub(crate) fn to_buffer(self) -> ffi::php_stream_statbuf {
        // SAFETY: the struct is all integers.
        let mut buffer: ffi::php_stream_statbuf = unsafe { std::mem::zeroed() };
        let stat = &mut buffer.sb;
        (stat.st_mode, stat.st_size, stat.st_ino) = (self.mode, self.size as i64, self.inode);
        (
            stat.st_dev,
            stat.st_nlink,
            stat.st_rdev,
            stat.st_blksize,
            stat.st_blocks,
        ) = (12, 1, !0, -1, -1);
        for time in [&mut stat.st_atim, &mut stat.st_mtim, &mut stat.st_ctim] {
            time.tv_sec = self.modified;
        }
        buffer
    }
}

/// What `stream_context_set_default()` has set, or null. PHP's own functions pass it too.
fn default_context() -> *mut ffi::php_stream_context {
    // SAFETY: reads a field of this thread's globals.
    unsafe { (*ffi::ext_php_rs_file_globals()).default_context }
}

/// A stream resource. It is looked up for every operation, since PHP code can close it.
pub struct PhpStream(Value);

impl PhpStream {
    /// `None` unless `value` is an open stream.
    pub fn from_value(value: &Value) -> Option<Self> {
        Some(Self(value.clone())).filter(|stream| stream.raw().is_some())
    }

    /// Opens a path or URL for reading. With `warn`, PHP says why it could not.
    pub fn open(url: &[u8], warn: bool) -> Option<Self> {
        let (url, options) = (
            c_string(url),
            if warn { ffi::REPORT_ERRORS as i32 } else { 0 },
        );
        // SAFETY: returns a stream, whose resource has one reference that we take, or null.
        unsafe {
            let stream = engine(|| {
                ffi::_php_stream_open_wrapper_ex(
                    url.as_ptr(),
                    c"rb".as_ptr(),
                    options,
                    null_mut(),
                    default_context(),
                )
            });
            Some(Self(Value::adopt(
                stream.as_ref()?.res,
                ffi::IS_RESOURCE_EX,
            )))
        }
    }

    fn raw(&self) -> Option<*mut ffi::php_stream> {
        // SAFETY: without a name, the lookup returns null for anything else and does not throw.
        let stream = unsafe {
            ffi::zend_fetch_resource2_ex(
                self.0.as_ptr(),
                null(),
                ffi::php_file_le_stream(),
                ffi::php_file_le_pstream(),
            )
        };
        (!stream.is_null()).then_some(stream.cast())
    }

    /// Does not ask a userland wrapper, which warns if it has no answer.
    pub fn stat(&self) -> Option<Stat> {
        let stream = self.raw()?;
        // SAFETY: the stream is open, and its label is static.
        if unsafe { crate::c_bytes((*(*stream).ops).label) } == b"user-space" {
            return None;
        }
        // SAFETY: the stream is open.
        Stat::fetch(|buffer| unsafe { ffi::_php_stream_stat(stream, buffer) })
    }
}

impl Read for PhpStream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let stream = self
            .raw()
            .ok_or_else(|| io::Error::other("the stream was closed"))?;
        // SAFETY: the stream is open, and writes at most `len` bytes.
        let count = engine(|| unsafe {
            ffi::_php_stream_read(stream, buffer.as_mut_ptr().cast(), buffer.len())
        });
        let count = usize::try_from(count)
            .ok()
            .filter(|_| Throw::check().is_ok());
        count.ok_or_else(|| io::Error::other("the stream could not be read"))
    }
}
