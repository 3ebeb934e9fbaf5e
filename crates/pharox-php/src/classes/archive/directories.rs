//! Whole directories: an archive from one, a new one in it, and patterns over them.

use pharox_core::GlobOptions;
use pharox_zend::{Array, Call, Class, Function, Result, Value};

use super::{add, entries, this};
use crate::classes::{PHAR, PHAR_DATA};
use crate::constants::glob_options;

pub(super) fn methods(is_data: bool) -> Vec<Function> {
    vec![
        match is_data {
            true => Function::new(
                "static create(string $filename, string $directory): ~PharData",
                |call: &Call| create(call, PHAR_DATA),
            ),
            false => Function::new(
                "static create(string $filename, string $directory): ~Phar",
                |call: &Call| create(call, PHAR),
            ),
        },
        Function::new(
            "createDirectory(string $directory): ~SplFileInfo",
            create_directory,
        ),
        Function::new("glob(string $pattern, int $flags = 0): ~array", glob),
    ]
}

fn create(call: &Call, class: &str) -> Result<Value> {
    let (filename, directory) = (call.path(0)?, call.path(1)?);
    let archive = Class::named(class)?.instantiate(&[filename.into()])?;
    archive.call_method("buildfromdirectory", &[directory.into()])?;
    // Its listing was made while it was still empty.
    Class::named(class)?.instantiate(&[filename.into()])
}

fn create_directory(call: &Call) -> Result<Value> {
    let (given, handle) = (call.path(0)?, this(call)?);
    add::add_directory(&handle, given)?;
    entries::get(&handle, given, call)
}

fn glob(call: &Call) -> Result<Array> {
    let options = GlobOptions {
        recursive: true,
        ..glob_options(call.int(1).unwrap_or(0))?
    };
    Ok(this(call)?
        .archive()
        .entries
        .glob(call.path(0)?, options)
        .into_iter()
        .collect())
}
