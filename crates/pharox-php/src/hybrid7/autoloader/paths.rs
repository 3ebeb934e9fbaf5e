//! Paths and URLs, as maps and their users write them.

use pharox_core::classmap::MAP_NAME;
use pharox_core::{name, os};
use pharox_zend::{Call, Result, Stat, runtime};

use crate::filename;
use crate::settings::mode;

pub const PHAR: &[u8] = b"phar://";

/// What follows the scheme of an archive's URL, whichever extension serves it.
pub fn strip_phar(url: &[u8]) -> Option<&[u8]> {
    url.strip_prefix(PHAR).or_else(|| mode::strip_scheme(url))
}

/// So that a later `chdir()` changes nothing.
pub fn absolute(path: &[u8]) -> Vec<u8> {
    match strip_phar(path) {
        // Its first part may be an alias rather than a file.
        Some(rest) if containing_file(rest).is_some() => {
            [&path[..path.len() - rest.len()], &absolute(rest)].concat()
        }
        _ if filename::is_url(path) => path.to_vec(),
        _ => {
            let path: std::path::PathBuf = filename::absolute(path).components().collect();
            os::bytes_of(&path).to_vec()
        }
    }
}

pub fn is_file(path: &[u8]) -> bool {
    is_allowed(path) && Stat::of(path).is_some_and(|stat| !stat.is_dir())
}

pub fn is_directory(path: &[u8]) -> bool {
    is_allowed(path) && Stat::of(path).is_some_and(|stat| stat.is_dir())
}

fn is_allowed(path: &[u8]) -> bool {
    !path.contains(&0)
        && (filename::is_url(path) || filename::basedir_allows(&filename::absolute(path), false))
}

/// The archive on disk that a path leads into.
fn containing_file(path: &[u8]) -> Option<Vec<u8>> {
    let path = filename::absolute(path);
    let file = path.ancestors().find(|path| path.is_file())?;
    filename::basedir_allows(file, false).then(|| os::bytes_of(file).to_vec())
}

/// The archive that a URL leads into.
pub fn archive_of(url: &[u8]) -> Option<Vec<u8>> {
    containing_file(strip_phar(url)?)
}

/// The URL of the root of the phar that `script` is in, or whose stub it is.
pub fn phar_base(script: &[u8]) -> Option<Vec<u8>> {
    let archive = archive_of(script).or_else(|| {
        let root = [PHAR, &absolute(script), b"/"].concat();
        // PHP source is cheap to tell from an archive by name, and is what callers mostly are.
        let is_archive = !script.ends_with(b".php") && is_file(script) && Stat::of(&root).is_some();
        is_archive.then(|| absolute(script))
    })?;
    Some([PHAR, &archive].concat())
}

pub fn parent(path: &[u8]) -> Vec<u8> {
    match name::parent(path) {
        b"" => b"/".to_vec(),
        parent => parent.to_vec(),
    }
}

/// A file stands for its directory.
pub fn directory(path: &[u8]) -> Vec<u8> {
    let path = absolute(path);
    let is_script = path.ends_with(b".php") && !is_directory(&path);
    if is_script || is_file(&path) {
        parent(&path)
    } else {
        path
    }
}

/// The path of a `.phar` stands for the map at its root.
pub fn map_file(path: &[u8]) -> Vec<u8> {
    let path = absolute(path);
    let is_phar = name::file_name(&path)
        .to_ascii_lowercase()
        .ends_with(b".phar");
    match (is_phar, filename::is_url(&path)) {
        (true, false) => [PHAR, &path, b"/", MAP_NAME].concat(),
        (true, true) => name::join(&path, MAP_NAME),
        (false, _) => path,
    }
}

/// At the root of the calling script's phar, or else beside that script.
pub fn default_map_file() -> Vec<u8> {
    let script = runtime::executing_file();
    name::join(
        &phar_base(&script).unwrap_or_else(|| parent(&absolute(&script))),
        MAP_NAME,
    )
}

pub fn is_relative(file: &[u8]) -> bool {
    let path = strip_phar(file).unwrap_or(file);
    !path.starts_with(b"/") && !filename::is_url(path)
}

/// Whether a map's path is not below the directory that it starts from.
pub fn leads_outside(file: &[u8]) -> bool {
    let path = strip_phar(file).unwrap_or(file);
    !is_relative(file) || name::components(path).next() == Some(b"..")
}

/// A map's `file` with the map's own `base` before it, unless it is absolute.
pub fn rebased(file: &[u8], base: &[u8]) -> Vec<u8> {
    match strip_phar(file) {
        _ if !is_relative(file) => file.to_vec(),
        Some(inner) => [PHAR, &name::join(base, inner)].concat(),
        None => name::join(base, file),
    }
}

/// Where a map's `file` may be, the likeliest place first. A map in a phar can describe what is
/// in the phar, or what is beside it.
pub fn candidates(file: &[u8], base: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let inner = strip_phar(file);
    let under = move |directory: &[u8]| match inner {
        Some(inner) => [PHAR, &name::join(directory, inner)].concat(),
        None => name::join(directory, file),
    };
    let is_relative = is_relative(file);
    (0..3).filter_map(move |choice| match choice {
        0 if is_relative && (inner.is_none() || !filename::is_url(base)) => Some(under(base)),
        1 if is_relative => Some(under(&parent(&archive_of(base)?))),
        // An alias looks like a relative path.
        2 if !is_relative || inner.is_some() => Some(file.to_vec()),
        _ => None,
    })
}

/// An argument that is one directory or a list of them. Empty for null.
pub fn directories(call: &Call, index: usize) -> Result<Vec<Vec<u8>>> {
    let given = match call.value(index) {
        Some(list) if list.is_array() => list.pairs().map(|(_, item)| item).collect(),
        Some(one) if !one.is_null() => vec![one.clone()],
        _ => return Ok(Vec::new()),
    };
    let paths: Option<Vec<_>> = given
        .iter()
        .map(|item| {
            item.as_bytes()
                .filter(|path| !path.is_empty() && !path.contains(&0))
                .map(absolute)
        })
        .collect();
    paths
        .filter(|paths| !paths.is_empty())
        .ok_or_else(|| call.value_error(index, "must be a path or a non-empty list of paths"))
}
