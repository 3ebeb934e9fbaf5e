use std::path::{Path, PathBuf};

use pharox_core::magic;
use pharox_core::name::lossy;
use pharox_zend::{Call, Class, Function, Result, Value, runtime};

use super::{refuse_no_bytes, whole};
use crate::classes::FILE_INFO;
use crate::messages::{self, invalid_argument, phar_exception, runtime_exception};
use crate::registry::Handle;
use crate::{filename, settings};

const MAX_PATH: usize = 4096;

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            "extractTo(string $directory, array|string|null $files = null, bool $overwrite = false): ~bool",
            extract_to,
        ),
        Function::new(
            "extractFiltered(string $directory, callable $filter, bool $overwrite = false): ~void",
            extract_filtered,
        ),
    ]
}

fn extract_to(call: &Call) -> Result<bool> {
    let (given, handle) = (call.path(0)?, whole(call)?);
    let directory = prepare_destination(&handle, given)?;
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
    extract(call, &handle, &directory, selection).map(|()| true)
}

/// The filter sees every entry before anything is written.
fn extract_filtered(call: &Call) -> Result<()> {
    let (given, handle) = (call.path(0)?, whole(call)?);
    let (info_class, mut chosen) = (Class::named(FILE_INFO)?, Vec::new());
    for (name, _) in handle
        .archive()
        .entries
        .iter()
        .filter(|(name, _)| !magic::is_reserved(name))
    {
        let arguments = [
            info_class.instantiate(&[handle.url(name).into()])?,
            (&**name).into(),
        ];
        if call
            .value(1)
            .map(|filter| filter.call(&arguments))
            .transpose()?
            .is_some_and(|answer| answer.is_truthy())
        {
            chosen.push(name.to_vec());
        }
    }
    extract(
        call,
        &handle,
        &prepare_destination(&handle, given)?,
        Some(Selection(chosen)),
    )
}

fn prepare_destination(handle: &Handle, given: &[u8]) -> Result<PathBuf> {
    let shown = lossy(given);
    refuse_no_bytes(handle)?;
    if handle.is_blank() {
        return Err(invalid_argument(format!(
            "Invalid argument, {} cannot be found",
            handle.path().display()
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
            messages::shortened(&shown)
        )));
    }
    let local = given.strip_prefix(b"file://").unwrap_or(given);
    if filename::is_url(local) {
        return Err(runtime_exception(format!(
            "Unable to create path \"{shown}\" for extraction, it is not a local directory"
        )));
    }
    let directory = filename::real_path(&filename::absolute(local));
    if filename::basedir_allows(&directory, true) && directory.exists() && !directory.is_dir() {
        return Err(runtime_exception(format!(
            "Unable to use path \"{shown}\" for extraction, it is a file, must be a directory"
        )));
    }
    if !filename::basedir_allows(&directory, false) || std::fs::create_dir_all(&directory).is_err()
    {
        return Err(runtime_exception(format!(
            "Unable to create path \"{shown}\" for extraction"
        )));
    }
    Ok(directory)
}

fn extract(
    call: &Call,
    handle: &Handle,
    directory: &Path,
    selection: Option<Selection>,
) -> Result<()> {
    let shown = lossy(call.path(0)?);
    let (archive, options) = (handle.archive(), settings::options());
    let overwrite = call.bool(2).unwrap_or(false);
    let outcome = match &selection {
        None => archive.extract(directory, overwrite, &options, |_| true),
        Some(Selection(names)) => {
            let names = names.iter().map(Vec::as_slice);
            archive.extract_named(directory, overwrite, &options, names)
        }
    };
    runtime::forget_paths();
    for skipped in outcome.map_err(|error| {
        phar_exception(messages::describe_extraction(&error, handle.path(), &shown))
    })? {
        runtime::warn(&format!(
            "Skipped \"{}\": {}",
            lossy(&skipped.name),
            skipped.reason
        ));
    }
    Ok(())
}

/// Names of entries. One that ends in a slash takes in everything below it.
struct Selection(Vec<Vec<u8>>);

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
                None => entries.get(name).is_some() || handle.usage().mounts().has_point(name),
            };
            let missing = || {
                format!(
                    "phar error: attempted to extract non-existent file or directory \"{}\" from phar \"{}\"",
                    lossy(name),
                    handle.path().display()
                )
            };
            exists
                .then(|| name.to_vec())
                .ok_or_else(|| phar_exception(missing()))
        };
        names.iter().map(check).collect::<Result<_>>().map(Self)
    }
}
