//! Whether a name may be given to a new entry, however it is added.

use pharox_core::name::{self, NameFault, lossy};
use pharox_core::{Limits, magic};

use crate::registry::{Access, Handle};
use crate::wording;

/// Returns the name as it will be stored.
pub fn check_new_name<'a>(handle: &Handle, given: &'a [u8]) -> Result<&'a [u8], String> {
    let checked = if handle.is_data.get() {
        name::check(given)
    } else {
        name::check_portable(given)
    };
    match checked {
        Err(NameFault::Empty) => Err(wording::empty_name(&handle.path)),
        Err(fault) => Err(format!(
            "phar error: invalid path \"{}\" contains {fault}",
            lossy(given)
        )),
        Ok(name) if name.len() > Limits::MAX_NAME => {
            Err(format!("phar error: {}", pharox_core::Limit::Name))
        }
        Ok(name) if magic::is_reserved(name) => Err(
            "phar error: cannot directly access magic \".phar\" directory or files within it"
                .into(),
        ),
        Ok(name) => Ok(name),
    }
}

pub fn check_new_file<'a>(handle: &Handle, given: &'a [u8]) -> Result<&'a [u8], String> {
    let name = check_file_name(handle, given)?;
    if handle.has_stream(name, Access::Read) {
        return Err(busy_message(handle, name, Access::Write));
    }
    Ok(name)
}

/// As [`check_new_file`], where streams may go on reading the file that has the name now.
pub fn check_file_name<'a>(handle: &Handle, given: &'a [u8]) -> Result<&'a [u8], String> {
    let name = check_new_name(handle, given)?;
    if handle.archive().entries.is_stored_directory(name) {
        return Err(format!(
            "phar error: path \"{}\" is a directory",
            lossy(name)
        ));
    }
    if handle.has_stream(name, Access::Write) {
        return Err(busy_message(handle, name, Access::Write));
    }
    Ok(name)
}

pub fn busy_message(handle: &Handle, name: &[u8], wanted: Access) -> String {
    let (action, others) = if wanted == Access::Write {
        ("writing", "readable")
    } else {
        ("reading", "writable")
    };
    format!(
        "phar error: file \"{}\" in phar \"{}\" cannot be opened for {action}, {others} file pointers are open",
        lossy(name),
        handle.path.display()
    )
}
