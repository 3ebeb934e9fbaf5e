use std::io;

use crate::archive::name::lossy;
use crate::archive::{Bytes, Error};

#[derive(Debug, thiserror::Error)]
pub enum ExtractFault {
    #[error("path already exists")]
    Exists,
    #[error("a link in the destination leads outside it")]
    Escapes,
    #[error("extracted filename is too long for filesystem")]
    NameTooLong,
    #[error("could not create directory \"{0}\": {1}")]
    Directory(String, io::Error),
    #[error("{0}")]
    Write(io::Error),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum SkipReason {
    #[error("it is a link that leads outside the destination")]
    LinkEscapes,
    #[error("it is a link, and a directory is in its place")]
    LinkOverDirectory,
    #[error("it is a link with no usable target")]
    LinkUnusable,
    #[error("it is a link, and the destination's file system has none")]
    LinkRefused,
    #[error("it is a device or a FIFO")]
    Special,
}

/// An entry that was left out on purpose.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Skipped {
    pub name: Bytes,
    pub reason: SkipReason,
}

/// As `cap_std` reports a way out: an error that has no system code.
pub(super) fn escape() -> io::Error {
    io::ErrorKind::PermissionDenied.into()
}

pub(super) fn is_escape(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::PermissionDenied && error.raw_os_error().is_none()
}

pub(super) fn failure_or(
    name: &[u8],
    error: io::Error,
    otherwise: impl FnOnce(io::Error) -> ExtractFault,
) -> Error {
    Error::Extract {
        name: lossy(name),
        fault: match error.kind() {
            _ if is_escape(&error) => ExtractFault::Escapes,
            io::ErrorKind::InvalidFilename => ExtractFault::NameTooLong,
            _ => otherwise(error),
        },
    }
}

/// For `map_err`: makes an error of the system name the entry.
pub(super) fn failure<E: Into<Error>>(name: &[u8]) -> impl FnOnce(E) -> Error {
    move |error| match error.into() {
        Error::Io(error) => failure_or(name, error, |error| match error.kind() {
            io::ErrorKind::AlreadyExists => ExtractFault::Exists,
            _ => ExtractFault::Write(error),
        }),
        other => other,
    }
}
