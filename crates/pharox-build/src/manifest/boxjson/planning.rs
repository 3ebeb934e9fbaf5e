//! From the settings and the project to a plan.

use std::path::{Path, PathBuf};

use pharox_core::name;

use super::settings::{Main, Settings};
use super::void;
use crate::composer::{Layout, Project};
use crate::ledger::Rule;
use crate::manifest::target::{Target, existing};
use crate::plan::{AutoloadDump, Metadata, PrivateKey};
use crate::prefixing::DEFAULT_CONFIG;
use crate::{Context, Error, Plan, Result, Source, paths};

impl Target for Settings {
    fn plan(&self, context: &Context) -> Result<Plan> {
        let base = &existing(self.base.clone(), "base-path", context)?;
        let project = Project::read(base, context)?;
        void::warn_for_project(self, &project, context);
        let dumps = self.dumps_autoloader != Some(false) && project.exists();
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
            ..Plan::new(output, project)
        };
        if let Some(key) = &self.key {
            plan.key = Some(PrivateKey {
                path: existing(paths::resolve(base, key), "key", context)?,
                passphrase: self.passphrase.clone(),
            });
        }
        plan.metadata = self.metadata.clone().map(|value| Metadata {
            value,
            autoloader: plan.project.layout.autoloader(),
        });
        let date = self.date.unwrap_or_else(|| context.options.now());
        plan.processor.replacements = self.placeholders.values(base, date, context)?;

        if dumps {
            plan.project.check_installed(context)?;
            plan.autoload = Some(self.autoload_dump(&plan.project.layout)?);
        }
        let inputs = self.stub.inputs(base);
        self.selection.add_to(&mut plan, &inputs, context)?;
        let name_of = |path: &Path| self.selection.name_of(base, path);
        if let Some(main) = main {
            plan.main = Some(name_of(&main));
            plan.add(name_of(&main), Source::new(main, "it is the main script"))?;
            note_forgotten_packages(&mut plan);
        }
        if self.excludes_composer_files {
            let descriptions = plan.project.layout.descriptions();
            plan.transient = descriptions.iter().map(|path| name_of(path)).collect();
        }
        if plan.processor.prefixes() {
            self.plan_prefixing(&mut plan, base, context)?;
        }
        self.stub.apply(&mut plan, context)?;
        Ok(plan)
    }
}

impl Settings {
    fn main_path(&self, project: &Project, context: &Context) -> Result<Option<PathBuf>> {
        let path = |given| paths::resolve(&project.layout.root, given);
        match (&self.main, project.first_bin()) {
            (Main::None, _) => Ok(None),
            (Main::Named(given), _) => existing(path(given), "main", context).map(Some),
            (Main::Guessed, Some(bin)) => existing(path(bin), "bin", context).map(Some),
            (Main::Guessed, None) if path("index.php").is_file() => {
                existing(path("index.php"), "main", context).map(Some)
            }
            (Main::Guessed, None) => Err(Error::new(format!(
                "found no script for the phar to run in \"{}\"",
                project.layout.root.display()
            ))
            .hint("add an index.php, a \"bin\" to composer.json, or a \"main\" to box.json")),
        }
    }

    fn plan_prefixing(&self, plan: &mut Plan, base: &Path, context: &Context) -> Result<()> {
        if plan.autoload.is_none() && plan.vendor_name().is_some() {
            let error = Error::new("the project's own autoloader cannot find prefixed classes");
            return Err(error.hint("the PhpScoper compactor needs \"dump-autoload\" to be on"));
        }
        plan.processor.scoper_config = match &self.scoper_config {
            Some(given) => Some(existing(
                paths::resolve(base, given),
                "php-scoper",
                context,
            )?),
            None => {
                let path = base.join(DEFAULT_CONFIG);
                context.host.check_path(&path)?;
                path.is_file().then_some(path)
            }
        };
        Ok(())
    }

    fn autoload_dump(&self, layout: &Layout) -> Result<AutoloadDump> {
        let inside = |path: &Path, what: &str| {
            let name = paths::relative(&layout.root, path);
            if name::check(&name).is_ok() {
                return Ok(name);
            }
            let error = Error::new(format!("Composer's {what} lies outside the project"));
            Err(error.hint("move it inside, or set \"dump-autoload\" to false"))
        };
        let manifest = (self.selection).name_of(&layout.root, &layout.root.join("composer.json"));
        Ok(AutoloadDump {
            root: name::parent(&manifest).to_vec(),
            vendor: inside(&layout.vendor, "\"vendor-dir\"")?,
            manifest: inside(&layout.manifest, "manifest, which COMPOSER names,")?,
            excludes_dev: self.excludes_dev != Some(false),
        })
    }
}

/// To list some packages and not others is a choice. An application that lists none of those it
/// requires has switched discovery off by accident.
fn note_forgotten_packages(plan: &mut Plan) {
    let folders: Vec<&Path> = plan.project.package_folders(false).collect();
    let is_considered = |folder: &&Path| {
        plan.ledger.has_searched(folder)
            || plan.ledger.rule_for(folder).is_some()
            || plan.files.values().any(|it| paths::holds(folder, &it.path))
    };
    if !folders.iter().any(is_considered) {
        let rule = Rule::built_in(
            "\"directories\" or \"finder\" switches discovery off, and no setting selects any \
             package (\"force-autodiscovery\": true does)",
        );
        for folder in folders {
            plan.ledger.refuse(folder.to_owned(), true, rule.clone());
        }
    }
}
