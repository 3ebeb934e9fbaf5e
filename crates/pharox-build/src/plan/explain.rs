//! Why a file is in the phar, or is not.

use std::path::Path;

use pharox_core::name;

use super::Plan;
use crate::ledger::Rule;
use crate::{Error, Result, paths, text};

#[derive(Debug)]
pub struct Explanation {
    /// For a folder: whether any of its files is.
    pub is_included: bool,
    /// A file's name in the phar.
    pub name: Option<String>,
    /// Follows "because".
    pub reason: String,
}

impl Plan {
    /// `path` is absolute, and names a file or a folder.
    pub fn explain(&self, path: &Path) -> Result<Explanation> {
        let path = &paths::normalize(path);
        let explanation = |is_included, name: Option<&[u8]>, reason: &str| {
            Ok(Explanation {
                is_included,
                name: name.map(name::lossy),
                reason: reason.to_owned(),
            })
        };
        if let Some(name) = self.dumped_name(path) {
            return explanation(true, Some(&name), "Composer writes it anew for the phar");
        }
        let inside: Vec<_> = self
            .sources()
            .filter(|(_, it)| paths::holds(path, &it.path))
            .collect();
        match inside[..] {
            [(name, source)] if source.path == *path => {
                explanation(true, Some(name), source.reason)
            }
            [_, ..] => {
                let mut reasons: Vec<_> = inside.iter().map(|(_, it)| it.reason).collect();
                reasons.sort_unstable();
                reasons.dedup();
                let files = text::counted(inside.len(), "file", "files");
                explanation(true, None, &format!("{} ({files})", reasons.join(", or ")))
            }
            [] if self.has_source(path) => {
                explanation(false, None, "\"exclude-composer-files\" is on")
            }
            [] => match path.symlink_metadata() {
                Ok(_) => explanation(false, None, &self.rule_against(path).text),
                Err(cause) => Err(Error::file("explain", path)(cause)),
            },
        }
    }

    /// Why a file that is not in the plan was left out.
    pub(crate) fn rule_against(&self, path: &Path) -> Rule {
        match self.ledger.rule_for(path) {
            Some(rule) => rule.clone(),
            None if self.ledger.has_searched(path) => Rule::built_in("it has no file to pack"),
            None if paths::holds(&self.project.layout.root, path) => self.unreached.clone(),
            None => Rule::built_in("it lies outside the project"),
        }
    }

    /// The name of a part of the autoloader that every dump writes.
    fn dumped_name(&self, path: &Path) -> Option<Vec<u8>> {
        let dump = self.autoload.as_ref()?;
        let name = paths::relative(&self.project.layout.vendor, path);
        let is_part = matches!(&name[..], b"autoload.php" | b"composer/ClassLoader.php")
            || (name.starts_with(b"composer/autoload_") && path.is_file());
        is_part.then(|| name::join(&name::join(&dump.root, &dump.vendor), &name))
    }
}
