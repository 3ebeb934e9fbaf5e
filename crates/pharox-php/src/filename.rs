//! What an archive's file name says about it.

use std::os::unix::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf};

use memchr::memmem;
use pharox_core::{Compression, Format, Limits};

/// Longest first. A conversion replaces the one that fits, or else the last extension.
const KNOWN_EXTENSIONS: [&str; 12] = [
    ".phar.tar.bz2",
    ".phar.tar.gz",
    ".phar.php",
    ".phar.bz2",
    ".phar.zip",
    ".phar.tar",
    ".phar.gz",
    ".tar.bz2",
    ".tar.gz",
    ".phar",
    ".tar",
    ".zip",
];

const MAX_EXTENSION: usize = 49;

pub fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_bytes()
}

pub fn to_path(bytes: &[u8]) -> &Path {
    Path::new(std::ffi::OsStr::from_bytes(bytes))
}

/// The dotted parts of the file name after its stem. A leading dot belongs to the stem.
fn extensions(path: &Path) -> impl Iterator<Item = &[u8]> {
    let name = path.file_name().unwrap_or_default().as_bytes();
    name.get(1..)
        .unwrap_or_default()
        .split(|&byte| byte == b'.')
        .skip(1)
}

/// `app.phar`, `app.phar.tar.gz`, `app.phar.php`.
pub fn is_executable(path: &Path) -> bool {
    extensions(path).any(|part| part == b"phar")
}

/// Whether a new archive of that kind may have this name.
pub fn is_valid(path: &Path, executable: bool) -> bool {
    let has_extension = extensions(path)
        .next()
        .is_some_and(|part| (1..MAX_EXTENSION).contains(&part.len()));
    is_executable(path) == executable && (executable || has_extension)
}

/// The format that the name asks for, if it does.
pub fn format(path: &Path) -> Option<Format> {
    let mut parts = extensions(path);
    if is_executable(path) {
        parts.find(|part| *part == b"phar");
    }
    parts
        .filter_map(|part| match part {
            b"zip" => Some(Format::Zip),
            b"tar" => Some(Format::Tar),
            _ => None,
        })
        .last()
}

pub fn is_url(path: &[u8]) -> bool {
    let is_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    // The one scheme that PHP knows without slashes.
    path.starts_with(b"data:")
        || memmem::find(path, b"://")
            .is_some_and(|end| end > 1 && path[..end].iter().all(is_scheme))
}

pub fn default_extension(format: Format, compression: Compression, executable: bool) -> String {
    let base = match (format, executable) {
        (Format::Phar, _) => "phar".to_owned(),
        (_, true) => format!("phar.{format}"),
        (_, false) => format.to_string(),
    };
    match compression {
        Compression::None => base,
        Compression::Gzip => base + ".gz",
        Compression::Bzip2 => base + ".bz2",
    }
}

pub fn with_extension(path: &Path, extension: &[u8]) -> PathBuf {
    let name = path.file_name().unwrap_or_default().as_bytes();
    let known = KNOWN_EXTENSIONS
        .iter()
        .find_map(|known| name.strip_suffix(known.as_bytes()));
    let stem = known
        .filter(|stem| !stem.is_empty())
        .or(path.file_stem().map(OsStrExt::as_bytes));
    path.with_file_name(to_path(&[stem.unwrap_or(name), b".", extension].concat()))
}

/// Where an absolute path leads, even if its end, or a link's target, does not exist yet.
pub fn real_path(path: &Path) -> PathBuf {
    fn resolve(path: &Path, links_left: &mut usize) -> PathBuf {
        let mut real = PathBuf::new();
        for component in path.components() {
            if component == Component::ParentDir {
                real.pop();
                continue;
            }
            let next = real.join(component);
            real = match next.read_link() {
                Ok(target) if *links_left > 0 => {
                    *links_left -= 1;
                    resolve(&real.join(target), links_left)
                }
                _ => next,
            };
        }
        real
    }
    resolve(path, &mut Limits::MAX_LINKS_FOLLOWED.clone())
}
