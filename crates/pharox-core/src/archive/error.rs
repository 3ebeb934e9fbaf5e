use std::io;
use std::path::{Path, PathBuf};

use crate::archive::name::lossy;
use crate::archive::{
    Compression, ContentFault, ExtractFault, Format, Limit, PharFault, SignatureFault, TarFault,
    ZipFault,
};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong. Messages leave out the archive's path, which the caller knows.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("cannot {action} \"{}\": {source}", path.display())]
    File {
        action: &'static str,
        path: PathBuf,
        source: io::Error,
    },
    #[error("malformed phar: {0}")]
    Phar(#[from] PharFault),
    #[error("malformed tar: {0}")]
    Tar(#[from] TarFault),
    #[error("unreadable zip: {0}")]
    Zip(#[from] ZipFault),
    #[error("invalid alias \"{1}\"")]
    Alias(Format, String),
    #[error("{1}")]
    Signature(Format, SignatureFault),
    #[error("{fault} on file \"{name}\"")]
    Content { name: String, fault: ContentFault },
    #[error("the {0} stream is damaged: {1}")]
    Unpack(Compression, io::Error),
    #[error("{0} is not supported")]
    Unsupported(&'static str),
    #[error(
        "an executable archive cannot use {0}, since PHP's built-in extension could not run it"
    )]
    NotPortable(Compression),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("the {format} format cannot hold \"{name}\": {reason}")]
    Unrepresentable {
        format: Format,
        name: String,
        reason: &'static str,
    },
    #[error("cannot extract \"{name}\": {fault}")]
    Extract { name: String, fault: ExtractFault },
    #[error(transparent)]
    Update(#[from] crate::archive::update::UpdateFault),
    #[error("the file was overwritten while it was open")]
    Overwritten,
    #[error("it was only partly overwritten ({cause}); the whole new archive is in \"{}\"", copy.display())]
    HalfSaved { cause: io::Error, copy: PathBuf },
    #[error("it was not saved, because it would not open again: {0}")]
    WouldNotOpen(Box<Error>),
}

impl Error {
    /// For `map_err`: an I/O error that names its file.
    pub(crate) fn file(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File {
            action,
            path: path.to_owned(),
            source,
        }
    }

    pub(crate) fn content(name: &[u8], fault: ContentFault) -> Self {
        Self::Content {
            name: lossy(name),
            fault,
        }
    }

    pub(crate) fn unrepresentable(format: Format, name: &[u8], reason: &'static str) -> Self {
        Self::Unrepresentable {
            format,
            name: lossy(name),
            reason,
        }
    }
}
