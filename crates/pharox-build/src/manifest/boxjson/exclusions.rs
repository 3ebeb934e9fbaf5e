//! `blacklist` and `exclude-dev-files`.

use std::path::{Path, PathBuf};

use pharox_core::name;

use crate::ledger::{Refusal, Rule};
use crate::{paths, text};

pub struct Exclusions<'a> {
    base: &'a Path,
    /// From the base path, in NFC.
    blacklist: Vec<Vec<u8>>,
    dev_packages: Vec<PathBuf>,
}

impl<'a> Exclusions<'a> {
    pub fn new(base: &'a Path, blacklist: &[String], dev_packages: Vec<PathBuf>) -> Self {
        let names = blacklist
            .iter()
            .map(|it| paths::relative(base, &paths::resolve(base, it)));
        let blacklist = names
            .filter(|it| !it.is_empty())
            .map(|it| text::composed(&it).into());
        Self {
            base,
            blacklist: blacklist.collect(),
            dev_packages,
        }
    }

    /// An item matches from the base path, and wherever it ends below `searched`. The folders
    /// that lead there are not enough: they may be the name of a package.
    pub fn by_blacklist(&self, path: &Path, searched: &Path) -> Refusal {
        if self.blacklist.is_empty() {
            return None;
        }
        let name = paths::relative(self.base, path);
        let name = text::composed(&name);
        let depth = path.ancestors().position(|it| it == searched).unwrap_or(0);
        let endings =
            std::iter::successors(Some(&name[..]), |it| Some(name::parent(it))).take(depth);
        let item = self.blacklist.iter().find(|item| {
            let ends_with_item = |it: &[u8]| matches!(it.strip_suffix(&item[..]), Some([.., b'/']));
            name::strip_directory(&name, item).is_some() || endings.clone().any(ends_with_item)
        })?;
        Some(Rule::requested(format!(
            "\"blacklist\" has \"{}\"",
            name::lossy(item)
        )))
    }

    pub fn as_dev(&self, path: &Path) -> Refusal {
        let is_dev = self.dev_packages.iter().any(|it| paths::holds(it, path));
        is_dev.then(|| {
            Rule::requested("\"exclude-dev-files\" leaves out the packages of require-dev")
        })
    }
}
