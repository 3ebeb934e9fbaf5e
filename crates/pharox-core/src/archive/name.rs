//! Entry names: bytes joined by `/`, with no leading or trailing slash. The root is empty.

use std::borrow::Cow;

pub use crate::text::lossy;

pub fn components(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    name.split(|&byte| byte == b'/')
}

/// Drops empty and `.` components and applies `..`, which stops at the root.
pub fn normalize(path: &[u8]) -> Cow<'_, [u8]> {
    let trimmed = path.strip_prefix(b"/").unwrap_or(path);
    if components(trimmed).all(|part| !matches!(part, b"" | b"." | b"..")) {
        return Cow::Borrowed(trimmed);
    }
    let mut kept = Vec::new();
    for part in components(trimmed) {
        match part {
            b"" | b"." => {}
            b".." => drop(kept.pop()),
            _ => kept.push(part),
        }
    }
    Cow::Owned(kept.join(&b'/'))
}

pub fn parent(name: &[u8]) -> &[u8] {
    memchr::memrchr(b'/', name).map_or(&[], |slash| &name[..slash])
}

/// The name itself, then each directory above it but the root.
pub fn ancestors(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(Some(name), |name| Some(parent(name))).take_while(|it| !it.is_empty())
}

pub fn file_name(name: &[u8]) -> &[u8] {
    memchr::memrchr(b'/', name).map_or(name, |slash| &name[slash + 1..])
}

pub fn join(directory: &[u8], rest: &[u8]) -> Vec<u8> {
    match (directory, rest) {
        (b"", only) | (only, b"") => only.to_vec(),
        _ => [directory, b"/", rest].concat(),
    }
}

/// What is left of `name` below `directory`: empty for the directory itself.
pub fn strip_directory<'a>(name: &'a [u8], directory: &[u8]) -> Option<&'a [u8]> {
    match name.strip_prefix(directory)? {
        rest if rest.is_empty() || directory.is_empty() => Some(rest),
        rest => rest.strip_prefix(b"/"),
    }
}

/// Why a name cannot be stored as given.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum NameFault {
    #[error("empty directory")]
    Empty,
    #[error("double slash")]
    DoubleSlash,
    #[error("upper directory reference")]
    Parent,
    #[error("current directory reference")]
    Current,
    #[error("back-slash")]
    Backslash,
    #[error("star")]
    Star,
    #[error("illegal character")]
    IllegalCharacter,
}

/// Checks a name given for a new entry, and trims a leading `/` or `./` and a trailing `/`.
pub fn check(given: &[u8]) -> Result<&[u8], NameFault> {
    let name = given.strip_prefix(b"./").or(given.strip_prefix(b"/"));
    let name = name.unwrap_or(given);
    if name.is_empty() {
        return Err(NameFault::Empty);
    }
    let name = name.strip_suffix(b"/").unwrap_or(name);
    for part in components(name) {
        match part {
            b"" => return Err(NameFault::DoubleSlash),
            b"." => return Err(NameFault::Current),
            b".." => return Err(NameFault::Parent),
            _ if part.contains(&0) => return Err(NameFault::IllegalCharacter),
            _ => {}
        }
    }
    Ok(name)
}

/// As [`check`], and also refuses what PHP's built-in extension cannot address in a URL:
/// an executable archive has to run there too.
pub fn check_portable(given: &[u8]) -> Result<&[u8], NameFault> {
    let name = check(given)?;
    for byte in name {
        match byte {
            b'\\' => return Err(NameFault::Backslash),
            b'*' => return Err(NameFault::Star),
            0..0x1a => return Err(NameFault::IllegalCharacter),
            _ => {}
        }
    }
    std::str::from_utf8(name).map_err(|_| NameFault::IllegalCharacter)?;
    Ok(name)
}
