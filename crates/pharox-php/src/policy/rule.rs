use std::cell::Cell;
use std::path::{Path, PathBuf};

use pharox_zend::{Value, ini};

use crate::settings::{self, real_directories};

#[derive(Clone)]
pub enum Rule {
    PharSuffix,
    ScalarMetadata,
    /// Real paths.
    Directories(Vec<PathBuf>),
    Callback(Value),
}

impl Rule {
    /// The rules that php.ini settings ask for.
    pub fn configured() -> Vec<Self> {
        // Every URL is judged, and as a rule by none of these.
        thread_local!(static HAD_NONE_AT: Cell<Option<u64>> = const { Cell::new(None) });
        let revision = Some(ini::revision());
        if HAD_NONE_AT.get() == revision {
            return Vec::new();
        }
        let rules = Self::read_settings();
        HAD_NONE_AT.set(revision.filter(|_| rules.is_empty()));
        rules
    }

    fn read_settings() -> Vec<Self> {
        let directories = ini::with(settings::POLICY_DIRECTORIES, settings::split_paths)
            .filter(|paths| !paths.is_empty());
        let rules = [
            ini::flag(settings::POLICY_SUFFIX).then_some(Self::PharSuffix),
            ini::flag(settings::POLICY_METADATA).then_some(Self::ScalarMetadata),
            directories.map(|paths| Self::Directories(real_directories(&paths))),
        ];
        rules.into_iter().flatten().collect()
    }

    pub fn objection_to_path(&self, archive: &Path) -> Option<String> {
        match self {
            Self::PharSuffix
                if !archive
                    .extension()
                    .is_some_and(|suffix| suffix.eq_ignore_ascii_case("phar")) =>
            {
                Some("its name does not end in .phar".into())
            }
            Self::Directories(allowed)
                if !allowed
                    .iter()
                    .any(|directory| archive.starts_with(directory)) =>
            {
                Some("it is not in an allowed directory".into())
            }
            _ => None,
        }
    }

    pub fn objection_to_archive(
        &self,
        archive: &Path,
        has_objects: &dyn Fn() -> bool,
    ) -> Option<String> {
        match self {
            Self::ScalarMetadata if has_objects() => Some("its metadata holds objects".into()),
            _ => self.objection_to_path(archive),
        }
    }

    pub fn callback(&self) -> Option<Value> {
        if let Self::Callback(callback) = self {
            Some(callback.clone())
        } else {
            None
        }
    }

    pub fn abandon(self) {
        if let Self::Callback(callback) = self {
            callback.abandon();
        }
    }
}
