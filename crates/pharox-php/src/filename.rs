//! Paths as scripts write them, and what an archive's file name says about it.

use std::path::{Component, Path, PathBuf};

use pharox_core::os::{bytes_of, path_of};
use pharox_core::{Compression, Format, Limits, name};
use pharox_zend::runtime;

/// Longest first. A conversion replaces the one that fits, or else the last extension.
const KNOWN_EXTENSIONS: [&str; 14] = [
    ".phar.tar.bz2",
    ".phar.tar.gz",
    ".phar.php",
    ".phar.bz2",
    ".phar.zip",
    ".phar.tar",
    ".phar.gz",
    ".tar.bz2",
    ".tar.zst",
    ".tar.gz",
    ".tar.xz",
    ".phar",
    ".tar",
    ".zip",
];

const MAX_EXTENSION: usize = 49;

/// The dotted parts of the file name after its stem. A leading dot belongs to the stem.
fn extensions(path: &Path) -> impl Iterator<Item = &[u8]> {
    let file_name = bytes_of(path.file_name().unwrap_or_default());
    name::extensions(file_name.get(1..).unwrap_or_default())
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
    let end = path.iter().take_while(|byte| is_scheme(byte)).count();
    // `data:` is the one scheme that PHP knows without slashes.
    path.starts_with(b"data:") || (end > 1 && path[end..].starts_with(b"://"))
}

pub fn default_extension(format: Format, compression: Compression, executable: bool) -> String {
    let base = match (format, executable) {
        (Format::Phar, _) => "phar".to_owned(),
        (_, true) => format!("phar.{format}"),
        (_, false) => format.to_string(),
    };
    match compression {
        Compression::None | Compression::Deflate64 => base,
        Compression::Gzip => base + ".gz",
        Compression::Bzip2 => base + ".bz2",
        Compression::Zstd => base + ".zst",
        Compression::Xz => base + ".xz",
    }
}

pub fn with_extension(path: &Path, extension: &[u8]) -> PathBuf {
    let name = bytes_of(path.file_name().unwrap_or_default());
    let known = KNOWN_EXTENSIONS
        .iter()
        .find_map(|known| name.strip_suffix(known.as_bytes()));
    let stem = known
        .filter(|stem| !stem.is_empty())
        .or(path.file_stem().map(bytes_of));
    path.with_file_name(path_of(&[stem.unwrap_or(name), b".", extension].concat()))
}

/// Makes a path absolute against PHP's working directory, which threaded builds keep per thread.
pub fn absolute(path: &[u8]) -> PathBuf {
    match path_of(path) {
        path if path.is_absolute() => path.to_owned(),
        path => path_of(&runtime::working_directory()).join(path),
    }
}

/// Rust's file calls bypass `open_basedir`, so every path of the user's passes here first.
pub fn basedir_allows(path: &Path, warn: bool) -> bool {
    runtime::basedir_allows(bytes_of(path), warn)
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
