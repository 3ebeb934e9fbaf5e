//! A finder's `ignoreVCSIgnored`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

// The `ignore` crate would add a second regex engine for PHP to relocate at every start.
use gix_ignore::Search;
use gix_ignore::glob::pattern::Case;

use crate::{Context, Error, Result, paths, text};

/// The `.gitignore` files that apply in a folder. Git's per-user and per-clone lists do not:
/// the phar would depend on who builds it.
pub struct IgnoreFiles<'a> {
    /// The root of the repository, or else the folder that is searched.
    top: PathBuf,
    context: &'a Context<'a>,
    files: HashMap<PathBuf, Search>,
    verdicts_on_folders: HashMap<PathBuf, bool>,
}

impl<'a> IgnoreFiles<'a> {
    pub fn new(folder: &Path, context: &'a Context) -> Self {
        let mut visible = (folder.ancestors()).take_while(|it| context.host.check_path(it).is_ok());
        Self {
            top: visible
                .find(|it| it.join(".git").exists())
                .unwrap_or(folder)
                .to_owned(),
            context,
            files: HashMap::new(),
            verdicts_on_folders: HashMap::new(),
        }
    }

    pub fn ignores(&mut self, path: &Path, is_dir: bool) -> Result<bool> {
        let Some(parent) = path.parent().filter(|_| path != self.top) else {
            return Ok(false);
        };
        // As in git, nothing comes back out of an ignored folder.
        if !self.verdicts_on_folders.contains_key(parent) {
            let verdict = self.ignores(parent, true)?;
            self.verdicts_on_folders.insert(parent.to_owned(), verdict);
        }
        if self.verdicts_on_folders[parent] {
            return Ok(true);
        }
        for folder in parent
            .ancestors()
            .take_while(|it| paths::holds(&self.top, it))
        {
            if !self.files.contains_key(folder) {
                let file = read(&folder.join(".gitignore"), self.context)?;
                self.files.insert(folder.to_owned(), file);
            }
            let name = paths::relative(folder, path);
            let (name, rules) = (text::composed(&name), &self.files[folder]);
            let found = rules.pattern_matching_relative_path(
                name[..].into(),
                Some(is_dir),
                Case::Sensitive,
            );
            if let Some(found) = found {
                return Ok(!found.pattern.is_negative());
            }
        }
        Ok(false)
    }
}

fn read(path: &Path, context: &Context) -> Result<Search> {
    let mut rules = Search::default();
    if path.is_file() {
        let bytes = context.read(path)?;
        let added =
            rules.add_patterns_buffer(&text::composed(&bytes), path, None, Default::default());
        added.map_err(Error::file("read", path))?;
    }
    Ok(rules)
}
