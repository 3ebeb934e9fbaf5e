//! Guesses what an application needs: its autoload paths and packages, without their clutter.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use pharox_core::name;

use super::clutter::{self, Clutter};
use super::exclusions::Exclusions;
use crate::composer::{AutoloadPath, Loading, Project};
use crate::ledger::{Ledger, Refusal, Rule};
use crate::manifest::target::existing;
use crate::walk::{Visit, Walk};
use crate::{Result, Source, paths};

const IN_PROJECT: &str = "discovery takes the whole folder of a project without \"autoload\" paths";
const AUTOLOADED: &str = "discovery takes what Composer autoloads";
const INSTALLED: &str = "discovery takes the installed packages";

pub struct Discovery<'a> {
    project: &'a Project,
    walk: Walk<'a>,
    exclusions: &'a Exclusions<'a>,
    inputs: &'a [PathBuf],
    rules: Vec<&'a AutoloadPath>,
    clutter: Clutter,
}

impl<'a> Discovery<'a> {
    pub fn new(
        project: &'a Project,
        walk: Walk<'a>,
        exclusions: &'a Exclusions,
        inputs: &'a [PathBuf],
        has_dev: bool,
    ) -> Result<Self> {
        let rules = project
            .autoload
            .paths
            .iter()
            .filter(|it| has_dev || !it.is_dev);
        let (rules, clutter) = (rules.collect(), Clutter::new()?);
        Ok(Self {
            project,
            walk,
            exclusions,
            inputs,
            rules,
            clutter,
        })
    }

    pub fn run(&self, packs_own_autoloader: bool, ledger: &mut Ledger) -> Result<Vec<Source>> {
        let (root, vendor) = (&self.project.layout.root, &self.project.layout.vendor);
        let mut found = Vec::new();
        let mut add = |files: Vec<_>, reason| {
            found.extend(files.into_iter().map(|it| Source::new(it, reason)))
        };
        let is_own = |it: &&AutoloadPath| it.owner == *root && !it.is_dev;
        if !self
            .rules
            .iter()
            .copied()
            .filter(is_own)
            .any(|it| it.loading != Loading::IncludePath)
        {
            add(self.whole_project(ledger)?, IN_PROJECT);
        }
        if vendor.is_dir() {
            add(
                self.walk
                    .files(vendor, ledger, |visit| self.judge_in_vendor(visit))?,
                INSTALLED,
            );
        }
        for folder in self
            .project
            .packages
            .iter()
            .filter_map(|it| it.folder.as_ref())
        {
            if !paths::holds(vendor, folder) && folder.is_dir() {
                add(self.take(folder, folder, ledger)?, INSTALLED);
            }
        }
        // A path that is named is taken, whatever the folders above it are called.
        for AutoloadPath {
            loading,
            path,
            owner,
            ..
        } in &self.rules
        {
            let is_taken = ledger.has_searched(path) && ledger.rule_for(path).is_none();
            let searched = if owner == root { path } else { owner };
            let is_needed = owner == root && matches!(loading, Loading::File | Loading::Classmap);
            if is_needed && self.exclude(path, searched).is_none() {
                existing(path.clone(), "autoload", self.walk.context)?;
            }
            if !is_taken && path.exists() {
                add(self.take(path, searched, ledger)?, AUTOLOADED);
            }
        }
        if packs_own_autoloader {
            let mut named = self.project.named_by_autoloader(self.walk.context);
            let taken: HashSet<_> = found.iter().map(|it| it.path.as_os_str()).collect();
            named.retain(|it| {
                !taken.contains(it.as_os_str()) && paths::holds(root, it) && it.is_file()
            });
            for path in named {
                let package = self
                    .project
                    .packages
                    .iter()
                    .filter_map(|it| it.folder.as_deref());
                let mut folders =
                    package.chain(self.project.autoload.paths.iter().map(|it| &*it.path));
                let searched = folders.find(|it| paths::holds(it, &path)).unwrap_or(&path);
                let files = self.take(&path, searched, ledger)?;
                found.extend(files.into_iter().map(|it| Source::new(it, AUTOLOADED)));
            }
        }
        Ok(found)
    }

    /// A file, or a folder without its clutter.
    fn take(&self, path: &Path, searched: &Path, ledger: &mut Ledger) -> Result<Vec<PathBuf>> {
        if let Some(rule) = self.exclude(path, searched) {
            ledger.refuse(path.to_owned(), path.is_dir(), rule);
            return Ok(Vec::new());
        }
        match existing(path.to_owned(), "autoload", self.walk.context)? {
            file if file.is_file() => Ok(vec![file]),
            folder => self
                .walk
                .files(&folder, ledger, |visit| self.judge(visit, searched)),
        }
    }

    /// With installed packages, each folder at the top is searched whatever its name, as in Box.
    fn whole_project(&self, ledger: &mut Ledger) -> Result<Vec<PathBuf>> {
        let layout = &self.project.layout;
        let has_vendor = layout.vendor.is_dir();
        self.walk.files(&layout.root, ledger, |visit| {
            let refusal = self.judge(visit, &layout.root)?;
            let is_by_name = refusal.as_ref().is_some_and(|it| !it.is_requested);
            let is_top_folder = visit.is_dir && !visit.name.contains(&b'/');
            if is_by_name && is_top_folder && !clutter::is_hidden(visit.name) {
                if has_vendor {
                    return Ok(None);
                } else if clutter::is_doubtful(visit.name)
                    && clutter::has_more_than_phars(visit.path)
                {
                    self.walk.context.host.warn(&format!(
                        "discovery skips the folder \"{}\"; name it in \"directories\" with \
                         \"force-autodiscovery\", or in \"blacklist\"",
                        name::lossy(visit.name)
                    ));
                }
            }
            Ok(refusal)
        })
    }

    fn judge_in_vendor(&self, visit: &Visit) -> Result<Refusal> {
        let depth = name::components(visit.name).count();
        // The first two levels are package names, whatever they look like.
        if depth > 2 || !visit.is_dir {
            let package = visit.path.ancestors().nth(depth.saturating_sub(2).max(1));
            return self.judge(visit, package.unwrap_or(visit.path));
        }
        let is_skipped = visit.name == b"bin" || name::file_name(visit.name).starts_with(b".");
        let skipped =
            || is_skipped.then(|| Rule::built_in("discovery skips vendor/bin and dot files"));
        Ok(self.exclude(visit.path, visit.path).or_else(skipped))
    }

    fn judge(&self, visit: &Visit, searched: &Path) -> Result<Refusal> {
        let (path, project) = (visit.path, self.project);
        if visit.is_dir && path == project.layout.vendor {
            return Ok(Some(Rule::requested("packages are searched one by one")));
        } else if let Some(rule) = self.exclude(path, searched) {
            return Ok(Some(rule));
        } else if self.inputs.iter().any(|it| it.as_os_str() == path) {
            return Ok(Some(Rule::requested("it only serves to make the stub")));
        }
        let has_classes =
            || project.has_classes(&self.rules, path, visit.is_dir, self.walk.context);
        Ok(self.clutter.judge(visit)?.filter(|_| !has_classes()))
    }

    fn exclude(&self, path: &Path, searched: &Path) -> Refusal {
        (self.exclusions.as_dev(path)).or_else(|| self.exclusions.by_blacklist(path, searched))
    }
}
