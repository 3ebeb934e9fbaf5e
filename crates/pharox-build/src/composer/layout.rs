//! Where Composer keeps a project's things, given its settings and the environment.

use std::path::{Path, PathBuf};

use pharox_core::os::environment;
use serde_json::Value;

use crate::{Context, Error, Result, paths, text};

#[derive(Debug, Default)]
pub struct Layout {
    pub root: PathBuf,
    pub manifest: PathBuf,
    pub lock: PathBuf,
    pub vendor: PathBuf,
}

impl Layout {
    /// The layout where nothing says otherwise.
    pub fn usual(root: &Path) -> Self {
        Self {
            root: root.to_owned(),
            manifest: root.join("composer.json"),
            lock: root.join("composer.lock"),
            vendor: root.join("vendor"),
        }
    }

    /// Also gives what the manifest says.
    pub fn read(root: &Path, context: &Context) -> Result<(Self, Value)> {
        let mut layout = Self::usual(root);
        if let Some(given) = variable("COMPOSER") {
            let manifest = in_project(root, paths::resolve(root, &given));
            if !manifest.is_file() && layout.manifest.is_file() {
                let error = Error::new(format!("COMPOSER names \"{given}\", which is not a file"));
                return Err(error.hint("set it to Composer's manifest, or unset it"));
            }
            layout.lock = match manifest.extension().is_some_and(|it| it == "json") {
                true => manifest.with_extension("lock"),
                false => manifest.with_added_extension("lock"),
            };
            layout.manifest = manifest;
        }
        let json = read_json(&layout.manifest, context)?;
        let setting = |json: &Value| json["config"]["vendor-dir"].as_str().map(str::to_owned);
        let mut vendor = variable("COMPOSER_VENDOR_DIR").or_else(|| setting(&json));
        if vendor.is_none() && !json.is_null() {
            let global = composer_home().map(|home| home.join("config.json"));
            // What the host may not see does not exist for it.
            if let Some(global) = global.filter(|it| context.host.check_path(it).is_ok()) {
                vendor = setting(&read_json(&global, context)?);
            }
        }
        if let Some(given) = vendor {
            layout.vendor = in_project(root, paths::resolve(root, &expand(&given)?));
        }
        Ok((layout, json))
    }

    pub fn autoloader(&self) -> PathBuf {
        self.vendor.join("autoload.php")
    }

    pub fn installed(&self) -> PathBuf {
        self.vendor.join("composer/installed.json")
    }

    /// The files that describe the project, as far as they exist.
    pub fn descriptions(&self) -> Vec<PathBuf> {
        let mut all = vec![self.manifest.clone(), self.lock.clone(), self.installed()];
        all.retain(|path| path.is_file());
        all
    }
}

/// A file that does not exist is `Value::Null`, in which every look-up finds nothing.
pub fn read_json(path: &Path, context: &Context) -> Result<Value> {
    match path.is_file() {
        true => text::parse_json(&context.read_text(path)?).map_err(|error| error.within(path)),
        false => Ok(Value::Null),
    }
}

fn variable(name: &str) -> Option<String> {
    environment::text(name).filter(|it| !it.trim().is_empty())
}

fn composer_home() -> Option<PathBuf> {
    variable("COMPOSER_HOME").map(PathBuf::from).or_else(|| {
        let home = environment::home_dir()?;
        let settings = variable("XDG_CONFIG_HOME").map_or(home.join(".config"), PathBuf::from);
        let candidates = [settings.join("composer"), home.join(".composer")];
        candidates.into_iter().find(|it| it.is_dir())
    })
}

/// Replaces a leading `~`, `$NAME`, `%NAME%` or `{$home}`.
fn expand(given: &str) -> Result<String> {
    let is_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
    let (start, rest) = if given.starts_with("~/") || given.starts_with("~\\") {
        (environment::home_dir(), &given[1..])
    } else if let Some(rest) = given.strip_prefix("{$home}") {
        (composer_home(), rest)
    } else if let Some((name, rest)) = given.strip_prefix('%').and_then(|it| it.split_once('%')) {
        (environment::variable(name).map(PathBuf::from), rest)
    } else if let Some(tail) = given.strip_prefix('$').filter(|it| it.starts_with(is_word)) {
        let (name, rest) = tail.split_at(tail.find(|it| !is_word(it)).unwrap_or(tail.len()));
        (environment::variable(name).map(PathBuf::from), rest)
    } else {
        (Some(PathBuf::new()), given)
    };
    match start.filter(|_| !rest.contains("{$")) {
        Some(start) => Ok(format!("{}{rest}", start.display())),
        None => Err(Error::new(format!(
            "cannot tell which folder Composer's \"vendor-dir\" means by \"{given}\""
        ))
        .hint("set the variable that it names, or give the folder in COMPOSER_VENDOR_DIR")),
    }
}

/// An absolute path may reach the project by a link, as when the home folder is one.
fn in_project(root: &Path, path: PathBuf) -> PathBuf {
    if path.starts_with(root) {
        return path;
    }
    let real_root = root.canonicalize().ok();
    let is_root = |it: &&Path| real_root.is_some() && it.canonicalize().ok() == real_root;
    let rest = (path.ancestors().find(is_root)).and_then(|it| path.strip_prefix(it).ok());
    rest.map_or(path.clone(), |rest| paths::normalize(&root.join(rest)))
}
