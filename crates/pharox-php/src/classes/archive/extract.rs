use std::collections::HashSet;

use pharox_core::name::{self, lossy};

use super::this;
use crate::registry::Handle;
use crate::settings;
use crate::wording::{self, invalid_argument, phar_exception, runtime_exception};
use crate::zend::{Call, Function, Result, Value, runtime};

const MAX_PATH: usize = 4096;

pub(super) fn methods() -> Vec<Function> {
    vec![Function::new(
        "extractTo(string $directory, array|string|null $files = null, bool $overwrite = false): ~bool",
        extract_to,
    )]
}

fn extract_to(call: &Call) -> Result<bool> {
    let (given, handle) = (call.path(0)?, this(call)?);
    let shown = lossy(given);
    if !handle.is_saved() && handle.archive().entries.is_empty() {
        return Err(invalid_argument(format!(
            "Invalid argument, {} cannot be found",
            handle.path.display()
        )));
    }
    if given.is_empty() {
        return Err(invalid_argument(
            "Invalid argument, extraction path must be non-zero length",
        ));
    }
    if given.len() >= MAX_PATH {
        return Err(invalid_argument(format!(
            "Cannot extract to \"{}\", destination directory is too long for filesystem",
            wording::shortened(&shown)
        )));
    }
    let local = given.strip_prefix(b"file://").unwrap_or(given);
    if crate::filename::is_url(local) {
        return Err(runtime_exception(format!(
            "Unable to create path \"{shown}\" for extraction, it is not a local directory"
        )));
    }
    let directory = runtime::absolute(local);
    if runtime::basedir_allows(&directory, true) && directory.exists() && !directory.is_dir() {
        return Err(runtime_exception(format!(
            "Unable to use path \"{shown}\" for extraction, it is a file, must be a directory"
        )));
    }
    if !runtime::basedir_allows(&directory, false) || std::fs::create_dir_all(&directory).is_err() {
        return Err(runtime_exception(format!(
            "Unable to create path \"{shown}\" for extraction"
        )));
    }

    let selection = call
        .value(1)
        .filter(|files| !files.is_null())
        .map(|files| Selection::new(&handle, files))
        .transpose()?;
    if selection
        .as_ref()
        .is_some_and(|selection| selection.0.is_empty())
    {
        return Ok(false);
    }
    let is_wanted = |name: &[u8]| {
        selection
            .as_ref()
            .is_none_or(|selection| selection.includes(name))
    };
    let outcome = handle.archive().extract(
        &directory,
        call.bool(2).unwrap_or(false),
        &settings::options(),
        is_wanted,
    );
    runtime::clear_stat_cache();
    for skipped in outcome.map_err(|error| {
        phar_exception(wording::describe_extraction(&error, &handle.path, &shown))
    })? {
        runtime::warn(&format!(
            "Skipped \"{}\": {}",
            lossy(&skipped.name),
            skipped.reason
        ));
    }
    Ok(true)
}

/// Names of entries. One that ends in a slash takes in everything below it.
struct Selection(HashSet<Vec<u8>>);

impl Selection {
    fn new(handle: &Handle, files: &Value) -> Result<Self> {
        let names: Vec<Value> = if files.is_array() {
            files.pairs().map(|(_, name)| name).collect()
        } else {
            vec![files.clone()]
        };
        let check = |name: &Value| {
            let name = name.as_bytes().ok_or_else(|| {
                invalid_argument(
                    "Invalid argument, array of filenames to extract contains non-string value",
                )
            })?;
            let entries = &handle.archive().entries;
            let exists = match name.strip_suffix(b"/") {
                Some(directory) => !directory.is_empty() && entries.is_dir(directory),
                None => {
                    entries.get(name).is_some()
                        || handle
                            .mounts
                            .borrow()
                            .iter()
                            .any(|mount| mount.name == name)
                }
            };
            let missing = || {
                format!(
                    "phar error: attempted to extract non-existent file or directory \"{}\" from phar \"{}\"",
                    lossy(name),
                    handle.path.display()
                )
            };
            exists
                .then(|| name.to_vec())
                .ok_or_else(|| phar_exception(missing()))
        };
        names.iter().map(check).collect::<Result<_>>().map(Self)
    }

    fn includes(&self, name: &[u8]) -> bool {
        let mut directories = std::iter::successors(Some(name), |name| Some(name::parent(name)))
            .take_while(|name| !name.is_empty());
        self.0.contains(name)
            || directories.any(|directory| self.0.contains(&[directory, b"/"].concat()))
    }
}
