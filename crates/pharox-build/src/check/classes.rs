//! The classes that the project's autoloader finds and the phar's does not.
//!
//! Only suspects are read: files that were left out, and packed ones that the autoloader misses.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::path::Path;

use pharox_core::name;

use super::findings::Findings;
use super::{Check, FORGOTTEN, RENAMED};
use crate::composer::{AutoloadPath, Loading, is_source};
use crate::ledger::Rule;
use crate::paths;

/// Composer maps it even where nothing has been installed.
const ALWAYS_MAPPED: &[u8] = b"Composer\\InstalledVersions";

impl Check<'_> {
    pub(super) fn rules(&self) -> impl Iterator<Item = &AutoloadPath> {
        let has_dev = self.plan.autoloads_dev();
        (self.plan.project.autoload.paths.iter()).filter(move |it| has_dev || !it.is_dev)
    }

    pub(super) fn classes(&self, findings: &mut Findings) {
        for (class, file) in self.loader.classes.iter().filter(|(_, it)| !self.has(it)) {
            let path = self.on_disk(file);
            if class != ALWAYS_MAPPED || path.exists() {
                findings.add(
                    Some(name::lossy(self.unprefixed(class))),
                    &path,
                    self.rule_against(file),
                );
            }
        }
        let mapped = LazyCell::new(|| {
            let all = self.loader.classes.iter();
            all.map(|(class, _)| self.unprefixed(class))
                .collect::<HashSet<_>>()
        });
        let mut examine = |rule: &AutoloadPath, file: &Path, reason: &dyn Fn() -> Rule| {
            for class in rule.classes_in(file, self.context) {
                if !mapped.contains(class.name.as_bytes()) {
                    // Only running the file would tell for sure, so it must not stop a build.
                    let rule = match class.is_alias {
                        true => Rule::requested(
                            "it seems to come from class_alias(), which no class map knows",
                        ),
                        false => reason(),
                    };
                    findings.add(Some(class.name), file, rule);
                }
            }
        };
        self.files_left_out(&mut examine);
        self.files_missed(&mut examine);
    }

    /// The name that a class of the phar has in the project.
    fn unprefixed<'c>(&self, class: &'c [u8]) -> &'c [u8] {
        let rest = self.prefix.and_then(|it| class.strip_prefix(it.as_bytes()));
        rest.and_then(|it| it.strip_prefix(b"\\")).unwrap_or(class)
    }

    fn files_left_out(&self, examine: &mut Examine) {
        let (plan, project) = (self.plan, &self.plan.project);
        let packed = LazyCell::new(|| {
            let all = plan.files.values();
            all.map(|it| it.path.as_os_str()).collect::<HashSet<_>>()
        });
        // The project's own class map is complete, and has been gone through.
        let is_open =
            |it: &&AutoloadPath| plan.autoload.is_some() || it.loading != Loading::Classmap;
        for rule in self
            .rules()
            .filter(|it| it.covers(&it.path))
            .filter(is_open)
        {
            for (gap, is_dir) in plan.ledger.gaps(&rule.path) {
                for file in project.mapped_sources(gap, is_dir, self.context) {
                    if !packed.contains(file.as_os_str()) && self.is_own(rule, &file) {
                        examine(rule, &file, &|| plan.rule_against(&file));
                    }
                }
            }
        }
    }

    fn files_missed(&self, examine: &mut Examine) {
        let (plan, project) = (self.plan, &self.plan.project);
        let is_dumped = plan.autoload.is_some();
        let mapped = LazyCell::new(|| {
            let names = self
                .loader
                .classes
                .iter()
                .filter_map(|(_, it)| self.name_of(it));
            names.collect::<HashSet<_>>()
        });
        let root = project.layout.root.as_os_str().as_encoded_bytes();
        let keeps_name = |name: &[u8], path: &Path| {
            name::strip_directory(path.as_os_str().as_encoded_bytes(), root) == Some(name)
        };
        let vendor_keeps_name = keeps_name(&self.vendor, &project.layout.vendor);
        for (name, source) in plan.files.iter().filter(|(_, it)| is_source(&it.path)) {
            let file = &source.path;
            let is_in_place = || {
                (vendor_keeps_name && keeps_name(name, file))
                    || self.has(&paths::relative(&project.layout.vendor, file))
            };
            if if is_dumped {
                mapped.contains(name)
            } else {
                is_in_place()
            } {
                continue;
            }
            for rule in self
                .rules()
                .filter(|it| it.covers(file) && self.is_own(it, file))
            {
                let is_hidden = paths::relative(&rule.path, file)
                    .split(|it| *it == b'/')
                    .any(|it| it.starts_with(b"."));
                let is_unmapped = project.autoload.is_unmapped(file);
                if is_hidden || (is_unmapped && rule.loading == Loading::Classmap) {
                    continue;
                }
                examine(rule, file, &|| match is_in_place() {
                    false => Rule::built_in(RENAMED),
                    true if is_unmapped => Rule::requested(
                        "\"exclude-from-classmap\" covers it, and the phar has only a class map",
                    ),
                    true => Rule::built_in(FORGOTTEN),
                });
            }
        }
    }

    /// A rule for the project's whole folder does not speak for the packages in it.
    fn is_own(&self, rule: &AutoloadPath, file: &Path) -> bool {
        let vendor = &self.plan.project.layout.vendor;
        !paths::holds(vendor, file) || paths::holds(vendor, &rule.path)
    }
}

/// Reports the classes that a rule finds in a file, unless the phar maps them.
type Examine<'a> = dyn FnMut(&AutoloadPath, &Path, &dyn Fn() -> Rule) + 'a;
