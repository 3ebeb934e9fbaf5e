//! Box's `box.json`. It also describes a project that has no manifest.

mod compactors;
mod comparison;
mod date;
mod discovery;
mod files;
mod finder;
mod placeholders;
mod stub;

use std::path::{Path, PathBuf};

use pharox_core::{Algorithm, Compression, name};
use serde_json::Value;

use super::fields::Fields;
use super::{Target, Targets, existing};
use crate::composer::{AutoloadDump, Project};
use crate::plan::{Metadata, PrivateKey};
use crate::process::Processor;
use crate::{Context, Error, Plan, Result, paths, text};
use files::Selection;
use placeholders::Placeholders;
use stub::StubSettings;

const KEYS: &str = "$schema algorithm alias annotations banner banner-file base-path blacklist \
    check-requirements chmod compactors compression datetime datetime-format datetime_format \
    directories directories-bin dump-autoload exclude-composer-files exclude-dev-files files \
    files-bin finder finder-bin force-autodiscovery git git-commit git-commit-short git-tag \
    git-version intercept key key-pass main map metadata output php-scoper replacement-sigil \
    replacements shebang stub timestamp";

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

enum Main {
    Guessed,
    Named(String),
    None,
}

struct Settings {
    base: PathBuf,
    main: Main,
    output: Option<String>,
    mode: u32,
    selection: Selection,
    dumps_autoloader: bool,
    excludes_dev: bool,
    excludes_composer_files: bool,
    stub: StubSettings,
    placeholders: Placeholders,
    compression: Compression,
    algorithm: Algorithm,
    key: Option<String>,
    passphrase: Option<String>,
    metadata: Option<Value>,
    date: Option<i64>,
    processor: Processor,
}

pub(super) fn read(text: &str, folder: &Path, context: &Context) -> Result<Targets> {
    let json = text::parse_json(text)?;
    let fields = Fields::new(&json, "the manifest", KEYS)?;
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
    let settings = Settings {
        base: match fields.text("base-path")? {
            Some(path) => paths::resolve(&context.working_dir, &path),
            None => folder.to_owned(),
        },
        main: main.unwrap_or(Main::Guessed),
        output: fields.text("output")?,
        mode: mode.unwrap_or(0o755),
        selection: Selection::read(fields)?,
        dumps_autoloader: fields.flag("dump-autoload")?.unwrap_or(true),
        excludes_dev: fields.flag("exclude-dev-files")?.unwrap_or(true),
        excludes_composer_files: fields.flag("exclude-composer-files")?.unwrap_or(true),
        stub: StubSettings::read(fields)?,
        placeholders: Placeholders::read(fields)?,
        compression: fields
            .choice("compression", &COMPRESSIONS)?
            .unwrap_or_default(),
        algorithm,
        key: read_key(fields, algorithm, context)?,
        passphrase: passphrase.flatten(),
        metadata: fields.get("metadata").cloned(),
        date: fields
            .text("timestamp")?
            .as_deref()
            .map(date::parse)
            .transpose()?,
        // Last, so that "not supported" means that all else is in order.
        processor: compactors::read(fields)?,
    };
    Ok(vec![Box::new(settings)])
}

fn read_key(fields: Fields, algorithm: Algorithm, context: &Context) -> Result<Option<String>> {
    match (fields.text("key")?, algorithm.needs_key()) {
        (None, true) => Err(Error::new("an OPENSSL signature needs a private key")
            .hint("set \"key\" to the path of a PEM file")),
        (Some(_), false) => {
            context
                .host
                .warn("\"key\" has no effect unless \"algorithm\" is OPENSSL");
            Ok(None)
        }
        (key, _) => Ok(key),
    }
}

impl Target for Settings {
    fn plan(&self, context: &Context) -> Result<Plan> {
        let base = &existing(self.base.clone(), "base-path", context)?;
        let project = Project::read(base, context)?;
        let dumps = self.dumps_autoloader && project.exists();
        let main = self.main_path(&project, context)?;
        let output = match (&self.output, &main) {
            (Some(output), _) => paths::resolve(base, output),
            (None, Some(main)) => main.with_extension("phar"),
            (None, None) => base.join("test.phar"),
        };
        let mut plan = Plan {
            mode: self.mode,
            compression: self.compression,
            algorithm: self.algorithm,
            date: self.date,
            processor: self.processor.clone(),
            ..Plan::new(output)
        };
        if let Some(key) = &self.key {
            plan.key = Some(PrivateKey {
                path: existing(paths::resolve(base, key), "key", context)?,
                passphrase: self.passphrase.clone(),
            });
        }
        plan.metadata = self.metadata.clone().map(|value| Metadata {
            value,
            autoloader: project.vendor.join("autoload.php"),
        });
        let date = self.date.unwrap_or_else(|| context.options.now());
        plan.processor.replacements = self.placeholders.values(base, date, context)?;

        if dumps {
            project.check_installed()?;
            plan.autoload = Some(self.autoload_dump(&project)?);
        }
        self.selection
            .add_to(&mut plan, &project, dumps && self.excludes_dev, context)?;
        let name_of = |path: &Path| self.selection.name_of(base, path);
        if let Some(main) = main {
            plan.main = Some(name_of(&main));
            plan.add(name_of(&main), main, false)?;
        }
        if self.excludes_composer_files {
            plan.transient = project
                .manifests()
                .iter()
                .map(|path| name_of(path))
                .collect();
        }
        self.stub.apply(&mut plan, &project, context)?;
        Ok(plan)
    }
}

impl Settings {
    fn main_path(&self, project: &Project, context: &Context) -> Result<Option<PathBuf>> {
        let path = |given| paths::resolve(&project.root, given);
        match (&self.main, project.first_bin()) {
            (Main::None, _) => Ok(None),
            (Main::Named(given), _) => existing(path(given), "main", context).map(Some),
            (Main::Guessed, Some(bin)) => existing(path(bin), "bin", context).map(Some),
            (Main::Guessed, None) if path("index.php").is_file() => {
                existing(path("index.php"), "main", context).map(Some)
            }
            (Main::Guessed, None) => Err(Error::new(format!(
                "found no script for the phar to run in \"{}\"",
                project.root.display()
            ))
            .hint("add an index.php, a \"bin\" to composer.json, or a \"main\" to box.json")),
        }
    }

    fn autoload_dump(&self, project: &Project) -> Result<AutoloadDump> {
        let vendor = paths::relative(&project.root, &project.vendor);
        if name::check(&vendor).is_err() {
            return Err(
                Error::new("Composer's \"vendor-dir\" lies outside the project")
                    .hint("install the packages inside it, or set \"dump-autoload\" to false"),
            );
        }
        let manifest = self
            .selection
            .name_of(&project.root, &project.root.join("composer.json"));
        Ok(AutoloadDump {
            root: name::parent(&manifest).to_vec(),
            vendor,
            includes_dev: !self.excludes_dev,
        })
    }
}
