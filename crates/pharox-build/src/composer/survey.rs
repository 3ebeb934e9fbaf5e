//! Looks on disk for what a project's autoloader would find there.

use std::path::{Path, PathBuf};

use pharox_core::name;

use super::generated::GeneratedAutoloader;
use super::loading::{AutoloadPath, is_source};
use super::project::Project;
use crate::ledger::{Ledger, Rule};
use crate::walk::Walk;
use crate::{Context, paths};

impl Project {
    /// The files at or below `path` that Composer would scan for a class map.
    pub fn mapped_sources(&self, path: &Path, is_dir: bool, context: &Context) -> Vec<PathBuf> {
        let is_scanned = |path: &Path, is_dir| {
            (is_dir || is_source(path))
                && !name::file_name(path.as_os_str().as_encoded_bytes()).starts_with(b".")
                && path != self.layout.vendor
                && !self.autoload.is_unmapped(path)
        };
        if !is_scanned(path, is_dir) {
            return Vec::new();
        } else if !is_dir {
            return vec![path.to_owned()];
        }
        let walk = Walk {
            is_survey: true,
            ..self.walk(context)
        };
        let files = walk.files(path, &mut Ledger::default(), |visit| {
            Ok((!is_scanned(visit.path, visit.is_dir)).then(|| Rule::built_in("")))
        });
        files.unwrap_or_default()
    }

    /// The files that the project's own autoloader names, which may include development ones.
    pub fn named_by_autoloader(&self, context: &Context) -> Vec<PathBuf> {
        let on_disk = |name: &[u8]| paths::normalize(&paths::join_name(&self.layout.vendor, name));
        let loader = GeneratedAutoloader::read(|name| context.read(&on_disk(name)).ok());
        let mapped = loader.classes.iter().map(|(_, file)| file);
        loader
            .required
            .iter()
            .chain(mapped)
            .map(|it| on_disk(it))
            .collect()
    }

    /// Whether one of `rules` finds a class at or below `path`.
    pub fn has_classes(
        &self,
        rules: &[&AutoloadPath],
        path: &Path,
        is_dir: bool,
        context: &Context,
    ) -> bool {
        let rules: Vec<_> = rules.iter().filter(|it| it.covers(path)).collect();
        let has_class = |file: &PathBuf| {
            rules
                .iter()
                .any(|it| !it.classes_in(file, context).is_empty())
        };
        !rules.is_empty()
            && self
                .mapped_sources(path, is_dir, context)
                .iter()
                .any(has_class)
    }
}
