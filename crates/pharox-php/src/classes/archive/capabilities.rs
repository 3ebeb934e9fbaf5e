//! What the extension can do, and which names it takes.

use pharox_core::Algorithm;
use pharox_zend::{Array, Call, Function, Result};

use crate::constants::API_VERSION;
use crate::{filename, settings};

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new("final static apiVersion(): string", |_: &Call| {
            Ok(API_VERSION)
        }),
        Function::new(
            "final static canCompress(int $compression = 0): bool",
            |_: &Call| Ok(true),
        ),
        Function::new("final static canWrite(): bool", |_: &Call| {
            Ok(!settings::is_readonly())
        }),
        Function::new(
            "final static getSupportedCompression(): array",
            |_: &Call| Ok(Array::from_iter(["GZ", "BZIP2"])),
        ),
        Function::new(
            "final static getSupportedSignatures(): array",
            |_: &Call| Ok(Array::from_iter(Algorithm::ALL.map(Algorithm::name))),
        ),
        Function::new(
            "final static isValidPharFilename(string $filename, bool $executable = true): bool",
            is_valid_filename,
        ),
    ]
}

fn is_valid_filename(call: &Call) -> Result<bool> {
    let (path, executable) = (
        filename::absolute(call.path(0)?),
        call.bool(1).unwrap_or(true),
    );
    let archive = path.ancestors().take_while(|path| !path.is_dir()).last();
    Ok(archive.is_some_and(|archive| {
        filename::is_valid(archive, executable) && filename::basedir_allows(archive, false)
    }))
}
