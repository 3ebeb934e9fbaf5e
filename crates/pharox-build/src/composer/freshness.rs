//! Whether the installed packages are the ones that the project asks for.

use serde_json::Value;

use super::constraint::Constraint;
use super::project::{Package, Project, links, list, name_of};
use crate::{Context, Error, Result, paths};

const INSTALL: &str = "run: composer install";

impl Project {
    /// For a build that has Composer write the autoloader, which needs its record of the packages.
    pub fn check_installed(&self, context: &Context) -> Result<()> {
        if !self.is_installed && !self.required_packages().is_empty() {
            let manifest = paths::shown(&self.layout.root, &self.layout.manifest);
            let message = format!("the packages that {manifest} requires are not installed");
            return Err(Error::new(message).hint(INSTALL));
        }
        self.check_current(context)
    }

    /// Development packages are not looked at: `--no-dev` leaves them out.
    pub fn check_current(&self, context: &Context) -> Result<()> {
        if !self.is_installed {
            return Ok(());
        }
        let shown = |path| paths::shown(&self.layout.root, path);
        let (manifest, lock) = (shown(&self.layout.manifest), shown(&self.layout.lock));
        let locked = list(&self.lock["packages"]);
        for package in locked {
            let (name, version) = (name_of(package), version_of(package));
            if let Some(fault) = self.differs_from_lock(package) {
                let error = Error::new(format!("{lock} has {name} {version}, but {fault}"));
                return Err(error.hint(INSTALL));
            }
        }
        for (name, constraint) in &self.required_packages() {
            if let Some(fault) = self.falls_short(name, constraint) {
                let message = format!("{manifest} requires {name} {constraint}, but {fault}");
                return Err(Error::new(message).hint(format!("run: composer update {name}")));
            }
        }
        for Package { name, folder, .. } in self.packages.iter().filter(|it| !it.is_dev) {
            if let Some(folder) = folder.as_ref().filter(|it| !it.is_dir()) {
                let message = format!("the package {name} is missing from \"{}\"", shown(folder));
                return Err(Error::new(message).hint(INSTALL));
            }
            if !self.lock.is_null() && locked.iter().all(|it| name_of(it) != name) {
                let warning = format!("{name} is installed, but is not in {lock}; {INSTALL}");
                context.host.warn(&warning);
            }
        }
        Ok(())
    }

    fn required_packages(&self) -> Vec<(String, &str)> {
        let mut required = links(&self.json, "require");
        required.retain(|(name, _)| name.contains('/'));
        required
    }

    fn package(&self, name: &str) -> Option<&Package> {
        (self.packages.iter()).find(|it| it.name.eq_ignore_ascii_case(name))
    }

    fn differs_from_lock(&self, locked: &Value) -> Option<String> {
        let Some(Package { json, is_dev, .. }) = self.package(name_of(locked)) else {
            return Some("it is not installed".into());
        };
        let commits = [locked, json].map(|it| it["source"]["reference"].as_str());
        match commits {
            _ if *is_dev => Some("it is installed for development only".into()),
            _ if version_of(locked) != version_of(json) => {
                Some(format!("{} is installed", version_of(json)))
            }
            [Some(wanted), Some(found)] if wanted != found => {
                Some("another commit of it is installed".into())
            }
            _ => None,
        }
    }

    fn falls_short(&self, name: &str, constraint: &str) -> Option<String> {
        let installed = self.packages.iter().map(|it| &it.json);
        let mut stand_ins = (installed.chain([&self.json]))
            .flat_map(|it| [links(it, "provide"), links(it, "replace")])
            .flatten();
        let fault = match self.package(name) {
            None => "it is not installed".into(),
            Some(package) if package.is_dev => "it is installed for development only".into(),
            Some(package) => {
                let version = version_of(&package.json);
                // Branches and pre-releases may have aliases, which only Composer can judge.
                let is_allowed = Constraint::parse(constraint)?.allows_release(version)?;
                (!is_allowed).then(|| format!("{version} is installed"))?
            }
        };
        stand_ins.all(|(it, _)| it != name).then_some(fault)
    }
}

fn version_of(package: &Value) -> &str {
    package["version"].as_str().unwrap_or_default()
}
