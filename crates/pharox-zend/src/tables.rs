//! Questions that take a walk through one of the engine's tables.

use crate::{Class, compiler_globals, executor, ffi, find_pointer, string_bytes};

/// # Safety
/// `table` is a live table whose values are `*mut T`, and does not change meanwhile.
unsafe fn pointers<T>(table: *mut ffi::HashTable) -> impl Iterator<Item = *mut T> {
    let mut position = 0;
    // SAFETY: the caller's promise.
    std::iter::from_fn(move || unsafe {
        let slot = ffi::zend_hash_get_current_data_ex(table, &raw mut position).as_ref()?;
        ffi::zend_hash_move_forward_ex(table, &raw mut position);
        Some(slot.value.ptr.cast())
    })
}

/// Whether PHP code has a stream open on the file with this device and inode. Scripts that are
/// being run do not count. Streams that extensions keep out of sight count with `hidden_too`.
pub fn is_held_open(inode: (u64, u64), hidden_too: bool) -> bool {
    // SAFETY: the list holds resources, and a closed one has lost its type. Nothing here runs PHP
    // code or allocates: a plain file's stat is one system call.
    unsafe {
        let mut resources = pointers::<ffi::zend_resource>(&raw mut (*executor()).regular_list);
        let types = [ffi::php_file_le_stream(), ffi::php_file_le_pstream()];
        resources.any(|resource| {
            let stream = (*resource).ptr.cast::<ffi::php_stream>();
            let mut stat: ffi::php_stream_statbuf = std::mem::zeroed();
            let is_in_sight = || {
                (*stream).__exposed() != 0 || (*stream).flags & ffi::PHP_STREAM_FLAG_NO_FCLOSE != 0
            };
            types.contains(&(*resource).type_)
                && std::ptr::eq((*stream).ops, &raw const ffi::php_stream_stdio_ops)
                && (hidden_too || is_in_sight())
                && ffi::_php_stream_stat(stream, &raw mut stat) == 0
                && (stat.sb.st_dev, stat.sb.st_ino) == inode
                && !is_a_script(stream)
        })
    }
}

fn is_a_script(stream: *mut ffi::php_stream) -> bool {
    // SAFETY: the list holds file handles, whose type says which member of the union is set.
    unsafe {
        let first = (*compiler_globals()).open_files.head.as_ref();
        std::iter::successors(first, |element| element.next.as_ref()).any(|element| {
            let script = (&raw const element.data).cast::<ffi::zend_file_handle>();
            u32::from((*script).type_) == ffi::zend_stream_type_ZEND_HANDLE_STREAM
                && (*script).handle.stream.handle == stream.cast()
        })
    }
}

/// Whether OPcache has preloaded a class or a function that the script at `path` declares.
pub fn declares_preloaded(path: &[u8]) -> bool {
    let is_preloaded = |flags: u32| flags & ffi::ZEND_ACC_PRELOADED != 0;
    // SAFETY: the tables hold classes and functions. Only those of scripts are preloaded.
    unsafe {
        let globals = &*compiler_globals();
        pointers::<ffi::zend_class_entry>(globals.class_table).any(|class| {
            (*class).type_ as u32 == ffi::USER_CLASS
                && is_preloaded((*class).ce_flags)
                && string_bytes((*class).info.user.filename) == path
        }) || pointers::<ffi::zend_function>(globals.function_table).any(|function| {
            u32::from((*function).type_) == ffi::ZEND_USER_FUNCTION
                && is_preloaded((*function).common.fn_flags)
                && string_bytes((*function).op_array.filename) == path
        })
    }
}

impl Class {
    /// Whether its version of a method is written in PHP.
    pub fn overrides(self, lower_case_method: &str) -> bool {
        // SAFETY: a class's function table holds its methods.
        unsafe {
            let table = &raw const (*self.as_ptr()).function_table;
            let method: *mut ffi::zend_function = find_pointer(table, lower_case_method.as_bytes());
            method
                .as_ref()
                .is_some_and(|method| u32::from(method.type_) == ffi::ZEND_USER_FUNCTION)
        }
    }
}
