//! Where a plan has looked for files, and what it has left out there.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::paths;

/// Why a file or folder is left out.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    /// Whether the user asked for it, so that a class it costs is no surprise.
    pub is_requested: bool,
    /// Follows "because".
    pub text: Cow<'static, str>,
}

/// The rule that refuses a file or folder, if one does.
pub type Refusal = Option<Rule>;

impl Rule {
    pub fn requested(text: impl Into<Cow<'static, str>>) -> Self {
        Self {
            is_requested: true,
            text: text.into(),
        }
    }

    pub fn built_in(text: impl Into<Cow<'static, str>>) -> Self {
        Self {
            is_requested: false,
            text: text.into(),
        }
    }
}

#[derive(Debug, Default)]
pub struct Ledger {
    searched: HashSet<OsString>,
    /// With whether it is a folder. One search may refuse what another takes.
    refused: BTreeMap<PathBuf, (Rule, bool)>,
    /// What was wanted but cannot be packed, and why.
    obstacles: BTreeMap<PathBuf, &'static str>,
}

impl Ledger {
    pub fn search(&mut self, folder: &Path) {
        self.searched.insert(folder.into());
    }

    /// Of several rules, the one that the user did not ask for is the one to tell.
    pub fn refuse(&mut self, path: PathBuf, is_dir: bool, rule: Rule) {
        let known = self.refused.get(&path);
        if known.is_none_or(|(known, _)| known.is_requested && !rule.is_requested) {
            self.refused.insert(path, (rule, is_dir));
        }
    }

    pub fn stumble(&mut self, path: PathBuf, is_dir: bool, reason: &'static str) {
        self.obstacles.insert(path.clone(), reason);
        self.refuse(path, is_dir, Rule::built_in(reason));
    }

    /// One for each obstacle that no other search has got past.
    pub fn warnings(&self, is_packed: impl Fn(&Path) -> bool) -> Vec<String> {
        (self.obstacles.iter())
            .filter(|(path, _)| !self.searched.contains(path.as_os_str()) && !is_packed(path))
            .map(|(path, reason)| format!("\"{}\" is left out: {reason}", path.display()))
            .collect()
    }

    /// The rule that refused `path` or the nearest folder above it, unless a search began there.
    pub fn rule_for(&self, path: &Path) -> Option<&Rule> {
        let mut unsearched = path
            .ancestors()
            .take_while(|it| !self.searched.contains(it.as_os_str()));
        let refused = unsearched.find_map(|it| self.refused.get(it));
        refused.map(|(rule, _)| rule)
    }

    pub fn has_searched(&self, path: &Path) -> bool {
        path.ancestors()
            .any(|it| self.searched.contains(it.as_os_str()))
    }

    /// The parts of `root` that may have files outside the plan, and whether each is a folder.
    pub fn gaps<'a>(&'a self, root: &'a Path) -> Vec<(&'a Path, bool)> {
        if self.rule_for(root).is_some() || !self.has_searched(root) {
            return vec![(root, root.is_dir())];
        }
        (self.refused.range(root.to_owned()..))
            .take_while(|(path, _)| paths::holds(root, path))
            .filter(|(path, _)| !self.searched.contains(path.as_os_str()))
            .map(|(path, (_, is_dir))| (path.as_path(), *is_dir))
            .collect()
    }
}
