//! PHP's words for the core's errors, and its exception classes. Programs depend on both.

use std::path::Path;

use pharox_core::{
    Algorithm, Compression, Error, ExtractFault, Format, PharFault, SignatureFault, TarFault,
};
use pharox_zend::Throw;

use crate::filename;

pub const READONLY: &str = "Write operations disabled by the php.ini setting phar.readonly";

pub const MAGIC: &str =
    "phar error: cannot directly access magic \".phar\" directory or files within it";

pub fn phar_exception(message: impl Into<String>) -> Throw {
    Throw::new("Pharox\\PharException", message)
}

/// The `PharException` for an error of the archive at this path.
pub fn exception(error: &Error, archive: &Path) -> Throw {
    phar_exception(describe(error, archive))
}

pub fn bad_call(message: impl Into<String>) -> Throw {
    Throw::new("BadMethodCallException", message)
}

pub fn unexpected_value(message: impl Into<String>) -> Throw {
    Throw::new("UnexpectedValueException", message)
}

pub fn runtime_exception(message: impl Into<String>) -> Throw {
    Throw::new("RuntimeException", message)
}

pub fn invalid_argument(message: impl Into<String>) -> Throw {
    Throw::new("InvalidArgumentException", message)
}

/// Cuts a name that would drown its message.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(50) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

pub fn empty_name(archive: &Path) -> String {
    let verb = if cfg!(php84) { "must not" } else { "cannot" };
    format!(
        "phar error: file \"\" in phar \"{}\" {verb} be empty",
        archive.display()
    )
}

/// A file of no bytes can be added to, but there is nothing to read in it.
pub fn no_bytes(archive: &Path) -> String {
    describe(&PharFault::TooShort.into(), archive)
}

pub fn describe(error: &Error, archive: &Path) -> String {
    let path = archive.display();
    match error {
        Error::Phar(PharFault::ManifestTooLarge | PharFault::EmptyName) => {
            format!("{} in phar \"{path}\"", cause(error))
        }
        Error::Phar(PharFault::NoHalt) if filename::format(archive) == Some(Format::Tar) => {
            format!("phar error: \"{path}\" is not a tar file or is truncated")
        }
        Error::Phar(PharFault::Version(version)) => {
            format!("phar \"{path}\" is API version {version}, and cannot be processed")
        }
        Error::Phar(fault) => format!("internal corruption of phar \"{path}\" ({fault})"),
        Error::Tar(TarFault::AliasTooLong) => format!(
            "phar error: tar-based phar \"{path}\" has {}, cannot process",
            cause(error)
        ),
        Error::Tar(TarFault::EntriesAfterSignature) => {
            format!("phar error: \"{path}\" has entries after signature, invalid phar")
        }
        Error::Tar(fault @ TarFault::DanglingHardLink(_)) => {
            format!("phar error: \"{path}\" is a corrupted tar file - {fault}")
        }
        Error::Tar(fault) => format!("phar error: \"{path}\" is a corrupted tar file ({fault})"),
        Error::Zip(fault) => format!("phar error: {fault} in zip-based phar \"{path}\""),
        Error::Alias(Format::Phar, _) => format!("Cannot open archive \"{path}\", invalid alias"),
        Error::Alias(format, alias) => format!(
            "phar error: invalid alias \"{}\" in {format}-based phar \"{path}\"",
            shortened(alias)
        ),
        Error::Signature(format, fault) => describe_signature(*format, *fault, archive),
        Error::Content { .. } => {
            format!("phar error: internal corruption of phar \"{path}\" ({error})")
        }
        Error::Unpack(method, cause) => {
            let packed = match method {
                Compression::Gzip => "gzipped".into(),
                Compression::Bzip2 => "bzipped".into(),
                other => format!("{other}-compressed"),
            };
            format!("unable to decompress {packed} phar archive \"{path}\": {cause}")
        }
        _ => format!("phar error: archive \"{path}\": {error}"),
    }
}

fn cause(error: &Error) -> String {
    match error {
        Error::Phar(fault) => fault.to_string(),
        Error::Tar(fault) => fault.to_string(),
        other => other.to_string(),
    }
}

fn describe_signature(format: Format, fault: SignatureFault, archive: &Path) -> String {
    use SignatureFault::{
        BadPrivateKey, HashMismatch, Missing, NotKeySigned, UnknownAlgorithm, Unreadable,
    };
    let path = archive.display();
    let hash_name = |algorithm: Algorithm| algorithm.name().replace('-', "");
    match (format, fault) {
        (Format::Phar, BadPrivateKey) => format!("phar error: unable to write signature: {fault}"),
        (_, BadPrivateKey) => {
            format!("phar error: unable to write signature to {format}-based phar: {fault}")
        }
        (Format::Phar, Missing) => format!("phar \"{path}\" does not have a signature"),
        (Format::Phar, Unreadable) => format!("phar \"{path}\" has a broken signature"),
        (Format::Phar, UnknownAlgorithm) => format!("phar \"{path}\" has a {fault}"),
        (Format::Phar, HashMismatch(hash) | NotKeySigned(hash)) => format!(
            "phar \"{path}\" {} signature could not be verified: {fault}",
            hash_name(hash)
        ),
        (Format::Phar, _) => {
            format!("phar \"{path}\" openssl signature could not be verified: {fault}")
        }
        (Format::Tar, Missing) => format!("tar-based phar \"{path}\" does not have a signature"),
        (Format::Tar, Unreadable) => format!("phar error: tar-based phar \"{path}\" {fault}"),
        (Format::Tar, _) => {
            format!("phar error: tar-based phar \"{path}\" signature cannot be verified: {fault}")
        }
        (Format::Zip, Missing | Unreadable) => {
            format!("phar error: {fault} in zip-based phar \"{path}\"")
        }
        (Format::Zip, _) => format!(
            "phar error: signature cannot be verified: {fault} in zip-based phar \"{path}\""
        ),
    }
}

pub fn describe_extraction(error: &Error, archive: &Path, destination: &str) -> String {
    let cause = match error {
        Error::Extract {
            name,
            fault: fault @ ExtractFault::NameTooLong,
        } => {
            format!(
                "Cannot extract \"{}\" to \"{destination}...\", {fault}",
                shortened(name)
            )
        }
        Error::Extract {
            name,
            fault: ExtractFault::Directory(directory, cause),
        } => {
            format!(
                "Cannot extract \"{name}\", could not create directory \"{destination}/{directory}\": {cause}"
            )
        }
        Error::Extract { name, fault } => {
            format!("Cannot extract \"{name}\" to \"{destination}/{name}\", {fault}")
        }
        Error::Content { name, .. } => {
            format!(
                "Cannot extract \"{name}\" to \"{destination}/{name}\", unable to open internal file pointer: {}",
                describe(error, archive)
            )
        }
        other => other.to_string(),
    };
    format!(
        "Extraction from phar \"{}\" failed: {cause}",
        archive.display()
    )
}
