//! The php.ini settings, and what they make of the core's options.

mod directories;
pub mod mode;

use std::path::PathBuf;

use pharox_core::os::environment;
use pharox_core::{Limits, NameEncoding, Options, Trust, os};
use pharox_zend::ini::{self, Change, Setting};
use pharox_zend::runtime;

use crate::filename;

pub use directories::{are_absolute, real_directories, split_paths};

pub const REPLACE: &str = "pharox.replace";
pub const POLICY_SUFFIX: &str = "pharox.policy.phar_suffix";
pub const POLICY_METADATA: &str = "pharox.policy.scalar_metadata";
pub const POLICY_DIRECTORIES: &str = "pharox.policy.directories";
const THREADS: &str = "pharox.threads";
const MAX_ENTRIES: &str = "pharox.max_entries";
const MAX_RATIO: &str = "pharox.max_ratio";
const MAX_NAME_BYTES: &str = "pharox.max_name_bytes";
const ZIP_ENCODING: &str = "pharox.zip_encoding";
const READONLY: &str = "phar.readonly";
const REQUIRE_HASH: &str = "phar.require_hash";
const CACHE_LIST: &str = "phar.cache_list";

pub static OWN: &[Setting] = &[
    Setting {
        name: REPLACE,
        default: "0",
        allows: None,
    },
    Setting {
        name: THREADS,
        default: "0",
        allows: Some(is_count),
    },
    Setting {
        name: MAX_ENTRIES,
        default: "2000000",
        allows: Some(is_count),
    },
    Setting {
        name: MAX_RATIO,
        default: "2000",
        allows: Some(is_count),
    },
    Setting {
        name: MAX_NAME_BYTES,
        default: "134217728",
        allows: Some(is_count),
    },
    Setting {
        name: ZIP_ENCODING,
        default: "",
        allows: Some(|change| NameEncoding::named(change.wanted).is_some()),
    },
    Setting {
        name: POLICY_SUFFIX,
        default: "0",
        allows: Some(keeps_current_guard),
    },
    Setting {
        name: POLICY_METADATA,
        default: "0",
        allows: Some(keeps_current_guard),
    },
    Setting {
        name: POLICY_DIRECTORIES,
        default: "",
        allows: Some(|change| directories::narrows(change.current, change.wanted)),
    },
];

/// Registered unless the built-in extension has them.
pub static PHAR: &[Setting] = &[
    Setting {
        name: READONLY,
        default: "1",
        allows: Some(keeps_configured_guard),
    },
    Setting {
        name: REQUIRE_HASH,
        default: "1",
        allows: Some(keeps_configured_guard),
    },
    Setting {
        name: CACHE_LIST,
        default: "",
        allows: None,
    },
];

fn keeps_configured_guard(change: &Change) -> bool {
    ini::is_on(change.wanted) || !ini::is_on(change.configured)
}

fn keeps_current_guard(change: &Change) -> bool {
    ini::is_on(change.wanted) || !ini::is_on(change.current)
}

fn is_count(change: &Change) -> bool {
    parse::<u64>(change.wanted).is_some()
}

fn parse<T: std::str::FromStr>(text: &[u8]) -> Option<T> {
    std::str::from_utf8(text).ok()?.trim().parse().ok()
}

fn count(name: &str) -> Option<u64> {
    ini::with(name, parse).flatten()
}

pub fn is_readonly() -> bool {
    ini::flag(READONLY)
}

pub fn trust() -> Trust<'static> {
    if ini::flag(REQUIRE_HASH) {
        Trust::Require
    } else {
        Trust::Verify
    }
}

pub fn cache_list() -> Vec<Vec<u8>> {
    split_paths(&ini::text(CACHE_LIST).unwrap_or_default())
}

pub fn zip_encoding() -> NameEncoding {
    // Only php.ini can hold an unknown one. Then a name that needs it is refused, not guessed at.
    let named = ini::with(ZIP_ENCODING, |label| {
        NameEncoding::named(label).or_else(|| NameEncoding::named(b"UTF-8"))
    });
    named.flatten().unwrap_or_default()
}

pub fn limits() -> Limits {
    let defaults = Limits::default();
    Limits {
        max_entries: count(MAX_ENTRIES).unwrap_or(defaults.max_entries),
        max_ratio: count(MAX_RATIO).unwrap_or(defaults.max_ratio),
        max_name_bytes: count(MAX_NAME_BYTES).unwrap_or(defaults.max_name_bytes),
    }
}

pub fn options() -> Options {
    Options {
        limits: limits(),
        threads: count(THREADS).unwrap_or(0) as usize,
        temp_dir: temp_dir(),
        zip_encoding: zip_encoding(),
        fixed_date: environment::text("SOURCE_DATE_EPOCH").and_then(|text| parse(text.as_bytes())),
    }
}

/// Not `sys_get_temp_dir()`: its cache may be gone when streams are closed at the end of a request.
fn temp_dir() -> Option<PathBuf> {
    let configured = ini::with("sys_temp_dir", |path| {
        (!path.is_empty()).then(|| os::path_of(path).to_owned())
    })
    .flatten();
    if !runtime::IS_THREAD_SAFE {
        return configured;
    }
    let path = configured.unwrap_or_else(environment::temp_dir);
    Some(filename::absolute(os::bytes_of(&path)))
}

/// The permissions that a new file asking for `mode` would get.
pub fn apply_umask(mode: u32) -> u32 {
    mode & 0o777 & !os::umask()
}
