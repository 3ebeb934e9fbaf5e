//! Adding single entries.

use std::io::Read;

use pharox_core::name::lossy;
use pharox_core::{Bytes, Content, Entry, Kind, Options, magic};
use pharox_zend::{Call, Function, PhpStream, Result, Stat, Throw};

use super::this;
use crate::messages::{bad_call, runtime_exception};
use crate::registry::Handle;
use crate::{filename, settings};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("addEmptyDir(string $directory): ~void", |call: &Call| {
            add_directory(&*this(call)?, call.path(0)?)
        }),
        Function::new(
            "addFile(string $filename, ?string $localName = null): ~void",
            add_file,
        ),
        Function::new(
            "addFromString(string $localName, string $contents): ~void",
            add_from_string,
        ),
    ]
}

pub(super) fn is_magic(given: &[u8]) -> bool {
    let name = given.strip_prefix(b"/").unwrap_or(given);
    magic::is_reserved(name) || name.starts_with(b".phar\\")
}

fn disabled(handle: &Handle, given: &[u8]) -> std::result::Result<(), String> {
    if !handle.is_readonly() {
        return Ok(());
    }
    Err(format!(
        "phar error: file \"{}\" in phar \"{}\" cannot be opened for writing, disabled by ini setting",
        lossy(given),
        handle.path().display()
    ))
}

/// The name under which a file given as `given` will be stored.
fn name_for_file<'a>(handle: &Handle, given: &'a [u8]) -> Result<&'a [u8]> {
    if is_magic(given) {
        return Err(bad_call(
            "Cannot create any files in magic \".phar\" directory",
        ));
    }
    let checked = disabled(handle, given).and_then(|()| handle.check_new_file(given));
    checked.map_err(|cause| {
        bad_call(format!(
            "Entry {} does not exist and cannot be created: {cause}",
            lossy(given)
        ))
    })
}

/// Reads a source to its end now, since it may change or vanish before the next save.
pub(super) fn read_entry(
    handle: &Handle,
    source: &mut dyn Read,
    stat: Option<Stat>,
    options: &Options,
) -> Result<Entry> {
    let content = handle.absorb(source, options);
    Throw::check()?;
    let content = content.map_err(handle.exception())?;
    Ok(match stat.filter(|stat| stat.modified != 0) {
        Some(stat) => entry_from_stat(Kind::File, &stat, content, options),
        None => new_file(content, options),
    })
}

pub(super) fn entry_from_stat(
    kind: Kind,
    stat: &Stat,
    content: Content,
    options: &Options,
) -> Entry {
    let modified = options.fixed_date.unwrap_or(stat.modified);
    Entry::new(kind, stat.mode & 0o777, modified, content)
}

fn new_file(content: Content, options: &Options) -> Entry {
    Entry::fresh(Kind::File, settings::apply_umask(0o666), content, options)
}

pub(super) fn store(handle: &Handle, entries: Vec<(Bytes, Entry)>) -> Result<()> {
    handle.add(entries).map_err(handle.exception())
}

pub(super) fn store_bytes(handle: &Handle, given: &[u8], bytes: &[u8]) -> Result<()> {
    let (name, options) = (name_for_file(handle, given)?, settings::options());
    let content = handle.keep(bytes, &options).map_err(handle.exception())?;
    store(handle, vec![(name.into(), new_file(content, &options))])
}

pub(super) fn store_stream(handle: &Handle, given: &[u8], mut stream: PhpStream) -> Result<()> {
    let (name, stat) = (name_for_file(handle, given)?, stream.stat());
    let entry = read_entry(handle, &mut stream, stat, &settings::options())?;
    store(handle, vec![(name.into(), entry)])
}

fn add_from_string(call: &Call) -> Result<()> {
    let name = call.path(0)?;
    store_bytes(&*this(call)?, name, call.string(1)?)
}

fn add_file(call: &Call) -> Result<()> {
    let (source, local_name, handle) = (call.path(0)?, call.optional_path(1)?, this(call)?);
    let given = local_name.unwrap_or(source);
    let cannot_open = |cause| {
        runtime_exception(format!(
            "phar error: unable to open file \"{}\" to add to phar archive{cause}",
            lossy(source)
        ))
    };
    if filename::is_url(source) {
        return store_stream(
            &handle,
            given,
            PhpStream::open(source, false).ok_or_else(|| cannot_open(""))?,
        );
    }
    let path = filename::absolute(source);
    if !filename::basedir_allows(&path, true) {
        return Err(cannot_open(", open_basedir restrictions prevent this"));
    }
    let mut file = std::fs::File::open(&path).map_err(|_| cannot_open(""))?;
    let metadata = file
        .metadata()
        .ok()
        .filter(|metadata| !metadata.is_dir())
        .ok_or_else(|| cannot_open(""))?;
    let (name, options) = (name_for_file(&handle, given)?, settings::options());
    let entry = match metadata.is_file() {
        true => Entry::from_disk(&path, &metadata, &options),
        false => read_entry(&handle, &mut file, None, &options)?,
    };
    store(&handle, vec![(name.into(), entry)])
}

pub(in crate::classes) fn add_directory(handle: &Handle, given: &[u8]) -> Result<()> {
    if is_magic(given) {
        return Err(bad_call(
            "Cannot create a directory in magic \".phar\" directory",
        ));
    }
    let refuse = |cause| {
        bad_call(format!(
            "Directory {} does not exist and cannot be created: {cause}",
            lossy(given)
        ))
    };
    disabled(handle, given).map_err(refuse)?;
    // The root is always there.
    if matches!(given, b"/" | b"./") {
        return Ok(());
    }
    let name = handle.check_new_name(given).map_err(refuse)?;
    let existing = handle.archive().entries.get(name).map(Entry::is_dir);
    match existing {
        Some(true) => Ok(()),
        Some(false) => Err(refuse(format!(
            "phar error: unable to add new entry \"{}\" to phar \"{}\"",
            lossy(name),
            handle.path().display()
        ))),
        None => store(
            handle,
            vec![(
                name.into(),
                Entry::fresh(
                    Kind::Directory,
                    0o777,
                    Content::default(),
                    &settings::options(),
                ),
            )],
        ),
    }
}
