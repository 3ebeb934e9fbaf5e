//! The compression of one entry.

use pharox_core::{Compression, Format};
use pharox_zend::{Call, Function, Result};

use super::{FileInfo, this};
use crate::classes::since_84;
use crate::constants::{
    any_compression_from_code, compression_code, compression_from_code, unless_legacy_null,
};
use crate::messages::bad_call;

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            since_84(
                "compress(int $compression): ~true",
                "compress(int $compression)",
            ),
            compress,
        ),
        Function::new(since_84("decompress(): ~true", "decompress()"), decompress),
        Function::new("uncompress(): ~bool", decompress),
        Function::new("getCompressedSize(): ~int", |call: &Call| {
            Ok(this(call)?.entry()?.content.stored_size() as i64)
        }),
        Function::new(
            "isCompressed(?int $compression = null): ~bool",
            is_compressed,
        ),
    ]
}

fn compress(call: &Call) -> Result<bool> {
    let info = this(call)?;
    if info.handle.format() == Format::Tar {
        return Err(bad_call(
            "Cannot compress with Gzip compression, not possible with tar-based phar archives",
        ));
    }
    if info.location().node(false).is_none() {
        return Err(bad_call("Cannot compress deleted file"));
    }
    let current = current_compression(&info)?;
    if info.handle.is_readonly() {
        return Err(bad_call("Phar is readonly, cannot change compression"));
    }
    let wanted = known_compression(call.int(0).and_then(compression_from_code))?;
    if wanted != current {
        info.change(|entry| entry.compression = wanted)?;
    }
    Ok(true)
}

fn decompress(call: &Call) -> Result<bool> {
    let info = this(call)?;
    match current_compression(&info)? {
        Compression::None => Ok(true),
        _ if info.handle.is_readonly() => Err(bad_call("Phar is readonly, cannot decompress")),
        _ => info
            .change(|entry| entry.compression = Compression::None)
            .map(|()| true),
    }
}

fn current_compression(info: &FileInfo) -> Result<Compression> {
    match info.entry()? {
        entry if entry.is_dir() => Err(bad_call(
            "Phar entry is a directory, cannot set compression",
        )),
        entry => Ok(entry.compression),
    }
}

fn known_compression(method: Option<Compression>) -> Result<Compression> {
    let known = method.filter(|&compression| compression != Compression::None);
    known.ok_or_else(|| bad_call("Unknown compression type specified"))
}

fn is_compressed(call: &Call) -> Result<bool> {
    let compression = this(call)?.entry()?.compression;
    let Some(code) = unless_legacy_null(call.int(0)) else {
        return Ok(compression != Compression::None);
    };
    known_compression(any_compression_from_code(code))?;
    Ok(compression_code(compression) == code)
}
