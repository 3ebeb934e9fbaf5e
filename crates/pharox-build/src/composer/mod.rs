//! What Composer's files say about a project.

mod constraint;
mod dump;
mod requirements;

use std::path::{Path, PathBuf};

use serde_json::Value;

pub use dump::AutoloadDump;

use crate::{Context, Error, Result, paths, text};

/// A file that does not exist is `Value::Null`, in which every look-up finds nothing.
pub struct Project {
    pub root: PathBuf,
    pub vendor: PathBuf,
    json: Value,
    lock: Value,
    installed: Value,
}

impl Project {
    pub fn read(root: &Path, context: &Context) -> Result<Self> {
        let read = |path: PathBuf| match path.is_file() {
            true => {
                text::parse_json(&context.read_text(&path)?).map_err(|error| error.within(&path))
            }
            false => Ok(Value::Null),
        };
        let json = read(root.join("composer.json"))?;
        let vendor = paths::resolve(
            root,
            json["config"]["vendor-dir"].as_str().unwrap_or("vendor"),
        );
        Ok(Self {
            root: root.to_owned(),
            lock: read(root.join("composer.lock"))?,
            installed: read(vendor.join("composer/installed.json"))?,
            json,
            vendor,
        })
    }

    pub fn exists(&self) -> bool {
        !self.json.is_null()
    }

    pub fn first_bin(&self) -> Option<&str> {
        strings(&self.json["bin"]).first().copied()
    }

    /// Composer's own files, as far as they exist.
    pub fn manifests(&self) -> Vec<PathBuf> {
        let mut all = vec![
            self.root.join("composer.json"),
            self.root.join("composer.lock"),
            self.vendor.join("composer/installed.json"),
        ];
        all.retain(|path| path.is_file());
        all
    }

    /// The files and folders of the `autoload` section, wildcards expanded.
    pub fn autoload_paths(&self, context: &Context) -> Result<Vec<PathBuf>> {
        let root = glob::Pattern::escape(&self.root.to_string_lossy());
        let mut found = Vec::new();
        for section in ["psr-4", "psr-0", "classmap", "files"] {
            for path in strings(&self.json["autoload"][section]) {
                match (path.split_once('*'), glob::glob(&format!("{root}/{path}"))) {
                    (Some((fixed, _)), Ok(matches)) => {
                        context
                            .host
                            .check_path(&paths::resolve(&self.root, fixed))?;
                        found.extend(matches.flatten().map(|it| paths::normalize(&it)));
                    }
                    _ => found.push(paths::resolve(&self.root, path)),
                }
            }
        }
        Ok(found)
    }

    pub fn check_installed(&self) -> Result<()> {
        let mut required = self.json["require"].as_object().into_iter().flatten();
        if self.installed.is_null() && required.any(|(name, _)| name.contains('/')) {
            let error = Error::new("the packages that composer.json requires are not installed");
            return Err(error.hint("run: composer install"));
        }
        Ok(())
    }

    /// The folders of the packages that only development needs.
    pub fn dev_packages(&self) -> Vec<PathBuf> {
        let folder = |name: &str| {
            let package = list(&self.installed["packages"])
                .iter()
                .find(|it| it["name"] == name);
            match package.and_then(|package| package["install-path"].as_str()) {
                Some(path) => paths::resolve(&self.vendor.join("composer"), path),
                None => self.vendor.join(name),
            }
        };
        self.dev_package_names().into_iter().map(folder).collect()
    }

    fn dev_package_names(&self) -> Vec<&str> {
        let locked = list(&self.lock["packages-dev"]).iter();
        let mut names = strings(&self.installed["dev-package-names"]);
        names.extend(locked.filter_map(|package| package["name"].as_str()));
        names
    }

    fn production_packages(&self) -> Vec<&Value> {
        let source = if self.lock.is_null() {
            &self.installed
        } else {
            &self.lock
        };
        let dev = self.dev_package_names();
        let is_dev = |package: &Value| dev.iter().any(|name| package["name"] == *name);
        list(&source["packages"])
            .iter()
            .filter(|it| !is_dev(it))
            .collect()
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Every string in a value, however deep.
fn strings(value: &Value) -> Vec<&str> {
    match value {
        Value::String(text) => vec![text],
        Value::Array(items) => items.iter().flat_map(strings).collect(),
        Value::Object(fields) => fields.values().flat_map(strings).collect(),
        _ => Vec::new(),
    }
}
