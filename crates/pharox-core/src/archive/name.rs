//! Entry names: bytes joined by `/`, with no leading or trailing slash. The root is empty.

use std::borrow::Cow;

pub use crate::text::lossy;

pub fn components(name: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    name.split(|&byte| byte == b'/')
}

/// A quick test that [`normalize`] would change nothing, and that a URL would end in no query.
/// Names of dot files fail it too.
pub fn is_surely_plain(name: &[u8]) -> bool {
    let is_odd = |a: u8, b: u8| (b == b'?') | ((a == b'/') & ((b == b'/') | (b == b'.')));
    // Without a branch, the compiler tests these 16 pairs at once.
    let has_odd =
        |window: &[u8; 17]| (0..16).fold(false, |odd, at| odd | is_odd(window[at], window[at + 1]));
    let is_odd_inside = match name.last_chunk() {
        Some(last) => has_odd(last) || name.array_windows().step_by(16).any(has_odd),
        None => name.array_windows().any(|&[a, b]| is_odd(a, b)),
    };
    !is_odd_inside
        && !name.first().is_some_and(|&first| is_odd(b'/', first))
        && !name.ends_with(b"/")
}

/// Drops empty and `.` components and applies `..`, which stops at the root.
pub fn normalize(path: &[u8]) -> Cow<'_, [u8]> {
    let trimmed = path.strip_prefix(b"/").unwrap_or(path);
    let is_plain = |part: &[u8]| !matches!(part, b"" | b"." | b"..");
    if is_surely_plain(trimmed) || components(trimmed).all(is_plain) {
        return Cow::Borrowed(trimmed);
    }
    let mut name = Vec::with_capacity(trimmed.len());
    append_normalized(&mut name, trimmed);
    Cow::Owned(name)
}

/// Appends what [`normalize`] makes of `path`.
pub fn append_normalized(out: &mut Vec<u8>, path: &[u8]) {
    let (root, mut start) = (out.len(), 0);
    for end in memchr::memchr_iter(b'/', path).chain([path.len()]) {
        match &path[std::mem::replace(&mut start, end + 1)..end] {
            b"" | b"." => {}
            b".." => out.truncate(root + parent(&out[root..]).len()),
            part => {
                if out.len() > root {
                    out.push(b'/');
                }
                out.extend_from_slice(part);
            }
        }
    }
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

/// The parts of a file name that follow a dot.
pub fn extensions(file_name: &[u8]) -> impl Iterator<Item = &[u8]> {
    file_name.split(|&byte| byte == b'.').skip(1)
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
    if !name.is_empty() && is_surely_plain(name) && memchr::memchr(0, name).is_none() {
        return Ok(name);
    }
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
    let is_refused = |byte: &u8| (*byte == b'\\') | (*byte == b'*') | (*byte < 0x1a);
    // Without a branch, the compiler tests many bytes at once.
    if name.iter().fold(false, |any, byte| any | is_refused(byte)) {
        return Err(match name.iter().find(|byte| is_refused(byte)) {
            Some(b'\\') => NameFault::Backslash,
            Some(b'*') => NameFault::Star,
            _ => NameFault::IllegalCharacter,
        });
    }
    std::str::from_utf8(name).map_err(|_| NameFault::IllegalCharacter)?;
    Ok(name)
}
