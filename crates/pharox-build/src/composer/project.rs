//! A project's manifest, lock file and installed packages.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::autoload::Autoload;
use super::layout::{Layout, read_json};
use crate::walk::{Packages, Walk};
use crate::{Context, Result, paths};

#[derive(Debug, Default)]
pub struct Project {
    pub layout: Layout,
    pub packages: Vec<Package>,
    pub autoload: Autoload,
    /// Whether `require-dev` was installed, which Composer's autoloader then follows.
    pub is_dev_install: bool,
    pub(super) json: Value,
    pub(super) lock: Value,
    pub(super) is_installed: bool,
    places: Packages,
}

/// An installed package.
#[derive(Debug)]
pub struct Package {
    pub name: String,
    /// A metapackage has none.
    pub folder: Option<PathBuf>,
    pub is_dev: bool,
    pub(super) json: Value,
}

impl Project {
    pub fn read(root: &Path, context: &Context) -> Result<Self> {
        let (layout, json) = Layout::read(root, context)?;
        let lock = read_json(&layout.lock, context)?;
        let mut installed = read_json(&layout.installed(), context)?;
        let is_installed = !installed.is_null();
        let is_dev_install = installed["dev"] == true;
        // Composer 1 wrote a bare list.
        let described = match installed.get_mut("packages").map(Value::take) {
            Some(packages) => packages,
            None => installed.take(),
        };
        let mut dev_names = strings(&installed["dev-package-names"]);
        dev_names.extend(list(&lock["packages-dev"]).iter().map(name_of));
        let packages: Vec<Package> = match described {
            Value::Array(all) => (all.into_iter())
                .map(|json| Package::new(json, &dev_names, &layout.vendor))
                .collect(),
            _ => Vec::new(),
        };

        let mut autoload = Autoload::default();
        autoload.add(&json, "autoload", root, false, context)?;
        autoload.add(&json, "autoload-dev", root, true, context)?;
        let mut places = Packages::in_folder(&layout.vendor);
        for package in &packages {
            if let Some(folder) = &package.folder {
                autoload.add(&package.json, "autoload", folder, package.is_dev, context)?;
                places.add(folder);
            }
        }
        Ok(Self {
            layout,
            packages,
            autoload,
            is_dev_install,
            json,
            lock,
            is_installed,
            places,
        })
    }

    /// For manifests that name their files, and so can do without Composer's.
    pub fn read_or_warn(root: &Path, context: &Context) -> Self {
        Self::read(root, context).unwrap_or_else(|error| {
            let warning = format!("the phar's classes are not checked: {error}");
            context.host.warn(&warning);
            let layout = Layout::usual(root);
            Self {
                places: Packages::in_folder(&layout.vendor),
                layout,
                ..Self::default()
            }
        })
    }

    pub fn exists(&self) -> bool {
        !self.json.is_null()
    }

    pub fn first_bin(&self) -> Option<&str> {
        let bins = &self.json["bin"];
        bins.as_str().or(bins[0].as_str())
    }

    /// A walk that follows links, and knows which of them are packages.
    pub fn walk<'a>(&'a self, context: &'a Context) -> Walk<'a> {
        Walk::following_links(context, &self.places)
    }

    pub fn package_folders(&self, is_dev: bool) -> impl Iterator<Item = &Path> {
        let chosen = self.packages.iter().filter(move |it| it.is_dev == is_dev);
        chosen.filter_map(|it| it.folder.as_deref())
    }

    /// The descriptions of the packages outside `require-dev`.
    pub(super) fn production_packages(&self) -> Vec<&Value> {
        let installed = self.packages.iter().filter(|it| !it.is_dev);
        match self.lock.is_null() {
            true => installed.map(|it| &it.json).collect(),
            false => list(&self.lock["packages"]).iter().collect(),
        }
    }
}

impl Package {
    fn new(json: Value, dev_names: &[&str], vendor: &Path) -> Self {
        let name = name_of(&json).to_owned();
        let folder = match json.get("install-path") {
            _ if json["type"] == "metapackage" => None,
            Some(path) => (path.as_str()).map(|it| paths::resolve(&vendor.join("composer"), it)),
            None => Some(paths::resolve(vendor, &name)),
        };
        Self {
            is_dev: dev_names.iter().any(|it| it.eq_ignore_ascii_case(&name)),
            name,
            folder,
            json,
        }
    }
}

pub(super) fn name_of(package: &Value) -> &str {
    package["name"].as_str().unwrap_or("a package")
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The names and constraints of a section such as `require`. Names are in lower case.
pub(super) fn links<'a>(package: &'a Value, section: &str) -> Vec<(String, &'a str)> {
    let all = package[section].as_object().into_iter().flatten();
    all.map(|(name, it)| (name.to_lowercase(), it.as_str().unwrap_or("*")))
        .collect()
}

fn strings(value: &Value) -> Vec<&str> {
    list(value).iter().filter_map(Value::as_str).collect()
}
