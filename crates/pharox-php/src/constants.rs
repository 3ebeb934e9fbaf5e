//! The constants of `Phar`, and their meaning in the core.

use pharox_core::{Algorithm, Compression, Format, GlobOptions};
use pharox_zend::{Result, call_function};

pub const API_VERSION: &str = "1.1.1";

const GZ: i64 = 0x1000;
const BZ2: i64 = 0x2000;
// The two bits that `COMPRESSED` has left, so that no test for the others is met.
const ZSTD: i64 = 0x4000;
const XZ: i64 = 0x8000;
pub const RUN_AS_PHP: i64 = 0;
pub const SHOW_AS_SOURCE: i64 = 1;

pub const ALL: &[(&str, i64)] = &[
    ("BZ2", BZ2),
    ("GZ", GZ),
    ("NONE", 0),
    ("PHAR", 1),
    ("TAR", 2),
    ("ZIP", 3),
    ("COMPRESSED", 0xf000),
    ("PHP", RUN_AS_PHP),
    ("PHPS", SHOW_AS_SOURCE),
    ("MD5", Algorithm::Md5 as i64),
    ("OPENSSL", Algorithm::OpenSsl as i64),
    ("OPENSSL_SHA256", Algorithm::OpenSslSha256 as i64),
    ("OPENSSL_SHA512", Algorithm::OpenSslSha512 as i64),
    ("SHA1", Algorithm::Sha1 as i64),
    ("SHA256", Algorithm::Sha256 as i64),
    ("SHA512", Algorithm::Sha512 as i64),
    ("ZSTD", ZSTD),
    ("XZ", XZ),
];

/// Older PHP versions took this number for "not given", and programs still pass it.
pub fn unless_legacy_null(code: Option<i64>) -> Option<i64> {
    code.filter(|&code| code != 9_021_976)
}

/// The methods that an entry can be given.
pub fn compression_from_code(code: i64) -> Option<Compression> {
    match code {
        0 => Some(Compression::None),
        GZ => Some(Compression::Gzip),
        BZ2 => Some(Compression::Bzip2),
        _ => None,
    }
}

/// Also those that only a data tar can be given, as a whole.
pub fn any_compression_from_code(code: i64) -> Option<Compression> {
    match code {
        ZSTD => Some(Compression::Zstd),
        XZ => Some(Compression::Xz),
        _ => compression_from_code(code),
    }
}

pub fn compression_code(compression: Compression) -> i64 {
    match compression {
        Compression::None => 0,
        Compression::Gzip | Compression::Deflate64 => GZ,
        Compression::Bzip2 => BZ2,
        Compression::Zstd => ZSTD,
        Compression::Xz => XZ,
    }
}

pub fn format_code(format: Format) -> i64 {
    match format {
        Format::Phar => 1,
        Format::Tar => 2,
        Format::Zip => 3,
    }
}

pub fn format_from_code(code: i64) -> Option<Format> {
    [Format::Phar, Format::Tar, Format::Zip]
        .into_iter()
        .find(|&format| format_code(format) == code)
}

/// The `GLOB_*` constants have the C library's values, so PHP is asked for them.
pub fn glob_options(flags: i64) -> Result<GlobOptions> {
    let has = |name: &str| -> Result<bool> {
        let is_defined = flags != 0 && call_function("defined", &[name.into()])?.is_truthy();
        Ok(is_defined
            && call_function("constant", &[name.into()])?
                .as_int()
                .is_some_and(|bit| flags & bit != 0))
    };
    Ok(GlobOptions {
        braces: has("GLOB_BRACE")?,
        no_escape: has("GLOB_NOESCAPE")?,
        only_directories: has("GLOB_ONLYDIR")?,
        mark: has("GLOB_MARK")?,
        recursive: false,
    })
}
