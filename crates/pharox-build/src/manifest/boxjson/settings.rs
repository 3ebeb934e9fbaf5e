//! The keys of `box.json`, checked but not yet compared with the project.

use std::path::{Path, PathBuf};

use pharox_core::{Algorithm, Compression};
use serde_json::Value;

use super::files::Selection;
use super::placeholders::Placeholders;
use super::stub::StubSettings;
use super::{compactors, date};
use crate::fields::Fields;
use crate::process::Processor;
use crate::{Context, Error, Result, paths};

const COMPRESSIONS: [(&str, Compression); 3] = [
    ("GZ", Compression::Gzip),
    ("BZ2", Compression::Bzip2),
    ("NONE", Compression::None),
];

const ALGORITHMS: [(&str, Algorithm); 7] = [
    ("MD5", Algorithm::Md5),
    ("SHA1", Algorithm::Sha1),
    ("SHA256", Algorithm::Sha256),
    ("SHA512", Algorithm::Sha512),
    ("OPENSSL", Algorithm::OpenSsl),
    ("OPENSSL_SHA256", Algorithm::OpenSslSha256),
    ("OPENSSL_SHA512", Algorithm::OpenSslSha512),
];

pub enum Main {
    Guessed,
    Named(String),
    None,
}

pub struct Settings {
    pub base: PathBuf,
    pub main: Main,
    pub output: Option<String>,
    pub mode: u32,
    pub selection: Selection,
    pub dumps_autoloader: Option<bool>,
    pub excludes_dev: Option<bool>,
    pub excludes_composer_files: bool,
    pub stub: StubSettings,
    pub placeholders: Placeholders,
    pub compression: Compression,
    pub algorithm: Algorithm,
    pub key: Option<String>,
    pub passphrase: Option<String>,
    pub metadata: Option<Value>,
    pub date: Option<i64>,
    pub processor: Processor,
    pub scoper_config: Option<String>,
}

impl Settings {
    pub fn read(fields: Fields, folder: &Path, context: &Context) -> Result<Self> {
        let main = fields.typed("main", "a path or false", |value| match value {
            Value::Bool(false) => Some(Main::None),
            other => other.as_str().map(|path| Main::Named(path.to_owned())),
        })?;
        let mode = fields.typed(
            "chmod",
            "octal digits in quotes, such as \"0755\"",
            |value| {
                let mode = u32::from_str_radix(value.as_str()?.trim().trim_start_matches("0o"), 8);
                mode.ok().filter(|&mode| mode <= 0o7777)
            },
        )?;
        let passphrase = fields.typed("key-pass", "a string, true or false", |value| {
            (value.is_string() || value.is_boolean()).then(|| value.as_str().map(str::to_owned))
        })?;
        let algorithm = fields
            .choice("algorithm", &ALGORITHMS)?
            .unwrap_or(Algorithm::Sha512);
        Ok(Self {
            base: match fields.text("base-path")? {
                Some(path) => paths::resolve(&context.working_dir, &path),
                None => folder.to_owned(),
            },
            main: main.unwrap_or(Main::Guessed),
            output: fields.text("output")?,
            mode: mode.unwrap_or(0o755),
            selection: Selection::read(fields)?,
            dumps_autoloader: fields.flag("dump-autoload")?,
            excludes_dev: fields.flag("exclude-dev-files")?,
            excludes_composer_files: fields.flag("exclude-composer-files")?.unwrap_or(true),
            stub: StubSettings::read(fields)?,
            placeholders: Placeholders::read(fields)?,
            compression: fields
                .choice("compression", &COMPRESSIONS)?
                .unwrap_or_default(),
            algorithm,
            key: read_key(fields, algorithm)?,
            passphrase: passphrase.flatten(),
            metadata: fields.get("metadata").cloned(),
            date: fields
                .text("timestamp")?
                .as_deref()
                .map(date::parse)
                .transpose()?,
            // Last, so that "not supported" means that all else is in order.
            processor: compactors::read(fields)?,
            scoper_config: fields.text("php-scoper")?,
        })
    }
}

fn read_key(fields: Fields, algorithm: Algorithm) -> Result<Option<String>> {
    match (fields.text("key")?, algorithm.needs_key()) {
        (None, true) => Err(Error::new("an OPENSSL signature needs a private key")
            .hint("set \"key\" to the path of a PEM file")),
        (_, false) => Ok(None),
        (key, _) => Ok(key),
    }
}
