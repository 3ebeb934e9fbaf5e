//! Opening archives for the commands that read them. None of an archive's code is ever run.

use std::path::Path;

use clap::ValueEnum;
use pharox_build::{Context, Error, Result};
use pharox_core::{Archive, Compression, PharFault, SignatureFault, Trust};

#[derive(Clone, Copy, ValueEnum)]
pub enum CompressionName {
    None,
    #[value(alias = "gz")]
    Gzip,
    #[value(alias = "bz2")]
    Bzip2,
}

impl From<CompressionName> for Compression {
    fn from(name: CompressionName) -> Self {
        match name {
            CompressionName::None => Self::None,
            CompressionName::Gzip => Self::Gzip,
            CompressionName::Bzip2 => Self::Bzip2,
        }
    }
}

/// For commands that pass the contents on, which a bad signature must stop.
pub fn open_verified(path: &Path, skips_check: bool, context: &Context) -> Result<Archive> {
    let trust = if skips_check {
        Trust::Skip
    } else {
        Trust::Verify
    };
    Archive::open(path, trust, &context.options).map_err(|error| match error {
        pharox_core::Error::Signature(..) => {
            let error = explain(path, error);
            let hint = format!(
                "{}; --no-verify reads it anyway",
                error.hint.as_deref().unwrap_or_default()
            );
            error.hint(hint)
        }
        other => explain(path, other),
    })
}

/// For commands that only look. Also gives what is wrong with the signature.
pub fn open_to_inspect(path: &Path, context: &Context) -> Result<(Archive, Option<Error>)> {
    match Archive::open(path, Trust::Verify, &context.options) {
        Err(fault @ pharox_core::Error::Signature(..)) => Ok((
            open_verified(path, true, context)?,
            Some(explain(path, fault)),
        )),
        result => Ok((result.map_err(|error| explain(path, error))?, None)),
    }
}

pub fn open_with_warning(path: &Path, context: &Context) -> Result<Archive> {
    let (archive, fault) = open_to_inspect(path, context)?;
    if let Some(fault) = fault {
        context.host.warn(&fault.message);
    }
    Ok(archive)
}

pub fn explain(path: &Path, error: pharox_core::Error) -> Error {
    use pharox_core::Error::{Content, File, NotPortable, Phar, Signature, Tar, Unpack, Zip};
    let hint = match &error {
        File { .. } => return error.into(),
        Phar(PharFault::NoHalt | PharFault::TooShort) => {
            return Error::new(format!(
                "\"{}\" is not a phar, tar or zip archive",
                path.display()
            ));
        }
        Signature(_, SignatureFault::NoPublicKey | SignatureFault::BadPublicKey) => {
            format!(
                "put the publisher's public key in {}",
                Archive::public_key_path(path).display()
            )
        }
        Signature(_, SignatureFault::KeyMismatch | SignatureFault::NotKeySigned(_)) => {
            "it was changed, or not signed with this key".into()
        }
        NotPortable(_) => "unpack it with another tool first".into(),
        Signature(_, SignatureFault::Missing) => "nothing shows that it is intact".into(),
        Signature(..) | Content { .. } | Phar(_) | Tar(_) | Zip(_) | Unpack(..) => {
            "it is damaged or was changed, so get a fresh copy".into()
        }
        _ => return Error::from(error).within(path),
    };
    Error::from(error).within(path).hint(hint)
}
