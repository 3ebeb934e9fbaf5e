//! Compression, and conversion between formats.

use std::rc::Rc;

use pharox_core::name::lossy;
use pharox_core::{Archive, Compression, Format, Saving, os};
use pharox_zend::{Call, Class, Function, Result, Value};

use super::{change, refuse_no_bytes, this, whole, writable};
use crate::classes::{PHAR, PHAR_DATA, since_84};
use crate::constants::{
    any_compression_from_code, compression_code, format_from_code, unless_legacy_null,
};
use crate::messages::{bad_call, phar_exception, unexpected_value};
use crate::registry::{self, Handle, Lease};
use crate::{filename, messages, settings};

pub(super) fn methods(is_data: bool) -> Vec<Function> {
    let pick = |data, executable| if is_data { data } else { executable };
    vec![
        Function::new("compressFiles(int $compression): ~void", compress_files),
        Function::new(
            since_84("decompressFiles(): ~true", "decompressFiles()"),
            decompress_files,
        ),
        Function::new(
            pick(
                "compress(int $compression, ?string $extension = null): ~?PharData",
                "compress(int $compression, ?string $extension = null): ~?Phar",
            ),
            compress,
        ),
        Function::new(
            pick(
                "decompress(?string $extension = null): ~?PharData",
                "decompress(?string $extension = null): ~?Phar",
            ),
            decompress,
        ),
        Function::new(
            "convertToExecutable(?int $format = null, ?int $compression = null, ?string $extension = null): ~?Phar",
            to_executable,
        ),
        Function::new(
            "convertToData(?int $format = null, ?int $compression = null, ?string $extension = null): ~?PharData",
            to_data,
        ),
        Function::new("isCompressed(): ~int|false", is_compressed),
        Function::new("isFileFormat(int $format): ~bool", is_file_format),
    ]
}

fn known_compression(code: Option<i64>, is_for_whole: bool) -> Result<Compression> {
    let known = code
        .and_then(any_compression_from_code)
        .filter(|&method| is_for_whole || (method != Compression::None && method.is_portable()));
    known.ok_or_else(|| {
        bad_call("Unknown compression specified, please pass one of Phar::GZ or Phar::BZ2")
    })
}

fn is_compressed(call: &Call) -> Result<Value> {
    Ok(match this(call)?.archive().compression {
        Compression::None => false.into(),
        compression => compression_code(compression).into(),
    })
}

fn is_file_format(call: &Call) -> Result<bool> {
    let own = this(call)?.format();
    Ok(own
        == call
            .int(0)
            .and_then(format_from_code)
            .ok_or_else(|| phar_exception("Unknown file format specified"))?)
}

fn recompress_files(call: &Call, wanted: impl FnOnce() -> Result<Compression>) -> Result<()> {
    let handle = writable(call, || {
        bad_call("Phar is readonly, cannot change compression")
    })?;
    match (handle.format(), wanted()?) {
        (Format::Tar, Compression::None) => Ok(()),
        (Format::Tar, _) => Err(bad_call(
            "Cannot compress with Gzip compression, tar archives cannot compress individual files, use compress() to compress the whole archive",
        )),
        (_, wanted) => change(&handle, |archive| {
            archive
                .entries
                .entries_mut()
                .filter(|entry| entry.is_file())
                .for_each(|entry| entry.compression = wanted)
        }),
    }
}

fn compress_files(call: &Call) -> Result<()> {
    recompress_files(call, || known_compression(call.int(0), false))
}

fn decompress_files(call: &Call) -> Result<bool> {
    recompress_files(call, || Ok(Compression::None)).map(|()| true)
}

fn recompress(
    call: &Call,
    verb: &str,
    code: Option<i64>,
    extension: Option<&[u8]>,
) -> Result<Value> {
    let handle = writable(call, || {
        unexpected_value(format!("Cannot {verb} phar archive, phar is read-only"))
    })?;
    if handle.format() == Format::Zip {
        return Err(unexpected_value(format!(
            "Cannot {verb} zip-based archives with whole-archive compression"
        )));
    }
    convert(
        &handle,
        handle.format(),
        known_compression(code, true)?,
        !handle.is_data(),
        extension,
    )
}

fn compress(call: &Call) -> Result<Value> {
    recompress(call, "compress", call.int(0), call.optional_path(1)?)
}

fn decompress(call: &Call) -> Result<Value> {
    recompress(call, "decompress", Some(0), call.optional_path(0)?)
}

fn to_executable(call: &Call) -> Result<Value> {
    let handle = whole(call)?;
    if settings::is_readonly() {
        return Err(unexpected_value(
            "Cannot write out executable phar archive, phar is read-only",
        ));
    }
    let format = wanted_format(&handle, call).ok_or_else(|| {
        bad_call(
            "Unknown file format specified, please pass one of Phar::PHAR, Phar::TAR or Phar::ZIP",
        )
    })?;
    convert(
        &handle,
        format,
        wanted_compression(&handle, format, true, call)?,
        true,
        call.optional_path(2)?,
    )
}

fn to_data(call: &Call) -> Result<Value> {
    let handle = whole(call)?;
    match wanted_format(&handle, call) {
        None => Err(bad_call(
            "Unknown file format specified, please pass one of Phar::TAR or Phar::ZIP",
        )),
        Some(Format::Phar) => Err(unexpected_value(
            "Cannot write out data phar archive, use Phar::TAR or Phar::ZIP",
        )),
        Some(format) => convert(
            &handle,
            format,
            wanted_compression(&handle, format, false, call)?,
            false,
            call.optional_path(2)?,
        ),
    }
}

fn wanted_format(handle: &Handle, call: &Call) -> Option<Format> {
    unless_legacy_null(call.int(0))
        .filter(|&code| code != 0)
        .map_or(Some(handle.format()), format_from_code)
}

fn wanted_compression(
    handle: &Handle,
    format: Format,
    executable: bool,
    call: &Call,
) -> Result<Compression> {
    let Some(code) = unless_legacy_null(call.int(1)) else {
        let own = handle.archive().compression;
        let can_stay = format != Format::Zip && (own.is_portable() || !executable);
        return Ok(if can_stay { own } else { Compression::None });
    };
    let method = known_compression(Some(code), true)?;
    let name = match method {
        _ if format != Format::Zip => return Ok(method),
        Compression::None => return Ok(method),
        Compression::Bzip2 => "bz2".into(),
        other => other.to_string(),
    };
    Err(bad_call(format!(
        "Cannot compress entire archive with {name}, zip archives do not support whole-archive compression"
    )))
}

/// Writes a copy beside the archive, and returns an object for it.
fn convert(
    source: &Rc<Handle>,
    format: Format,
    compression: Compression,
    executable: bool,
    extension: Option<&[u8]>,
) -> Result<Value> {
    refuse_no_bytes(source)?;
    let default = filename::default_extension(format, compression, executable);
    let extension = extension.map_or(default.as_bytes(), |given| {
        given.strip_prefix(b".").unwrap_or(given)
    });
    let path = filename::with_extension(source.path(), extension);
    let shown = path.display();
    if extension.contains(&b'/') || !filename::is_valid(&path, executable) {
        let kind = if executable { "phar" } else { "data phar" };
        return Err(bad_call(format!(
            "{kind} \"{shown}\" has invalid extension {}",
            lossy(extension)
        )));
    }
    let path = registry::resolve_path(os::bytes_of(&path))
        .map_err(|error| bad_call(error.describe(&path)))?;
    if registry::find(&path).is_some_and(|open| {
        path.exists() || !open.versions().is_saved() && !open.archive().entries.is_empty()
    }) {
        return Err(bad_call(format!(
            "Unable to add newly converted phar \"{shown}\" to the list of phars, a phar with that name already exists"
        )));
    }
    if path.symlink_metadata().is_ok() {
        return Err(bad_call(format!(
            "phar \"{shown}\" exists and must be unlinked prior to conversion"
        )));
    }

    let options = settings::options();
    let written = source
        .archive()
        .converted(format, compression, executable, &options)
        .and_then(|mut copy| {
            match_built_in(&mut copy, source.format());
            copy.save(
                &path,
                Saving::Edit {
                    is_held_open: false,
                },
                &options,
            )
            .map(|()| copy)
        });
    let copy = registry::create(
        &path,
        written.map_err(|error| bad_call(messages::describe(&error, &path)))?,
        !executable,
    );
    copy.usage().mounts().copy_from(source.usage().mounts());
    copy.versions().note_written();
    let _until_the_object_has_one = Lease::new(&copy);
    pharox_zend::runtime::clear_stat_cache();
    Class::named(if executable { PHAR } else { PHAR_DATA })?
        .instantiate(&[os::bytes_of(&path).into()])
}

/// The copy is open beside its source, so it cannot share the alias, and it has no public key
/// under its new name. A phar's stub may count on the bytes behind it.
fn match_built_in(copy: &mut Archive, source_format: Format) {
    copy.alias = None;
    if copy.is_executable() {
        copy.signer = Some(Default::default());
        if source_format == Format::Phar && copy.format != Format::Phar {
            copy.stub = Some(pharox_core::stub::default_for(copy.format));
        }
    }
}
