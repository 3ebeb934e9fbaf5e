//! An entry of `finder`: the calls that Box makes on a Symfony Finder.

use std::fs;
use std::path::{Path, PathBuf};

use pharox_core::name;
use pharox_core::os::Status;
use serde_json::Value;

use super::comparison::Conditions;
use super::gitignore::IgnoreFiles;
use crate::fields::Fields;
use crate::ledger::{Ledger, Refusal, Rule};
use crate::manifest::target::existing;
use crate::pattern::{Filter, Pattern};
use crate::walk::{Visit, Walk, is_version_control};
use crate::{Error, Result, paths, text};

/// Those from `files` on change nothing: a phar holds files, in name order.
const METHODS: &str = "in append name notName path notPath exclude depth size date contains \
    notContains ignoreDotFiles ignoreVCS ignoreVCSIgnored ignoreUnreadableDirs followLinks \
    files sortByName sortByType sortByExtension sortBySize sortByCaseInsensitiveName \
    sortByModifiedTime sortByChangedTime sortByAccessedTime reverseSorting";

#[derive(Default)]
pub struct Finder {
    roots: Vec<String>,
    appended: Vec<String>,
    names: Filter,
    paths: Filter,
    contents: Filter,
    excluded_folders: Vec<String>,
    depth: Conditions,
    size: Conditions,
    date: Conditions,
    keeps_dot_files: bool,
    keeps_version_control: bool,
    skips_ignored: bool,
    follows_links: bool,
    skips_unreadable: bool,
}

impl Finder {
    pub fn read(value: &Value) -> Result<Self> {
        let fields = Fields::new(value, "a finder", METHODS)?;
        let filter = |wanted, unwanted, parse| {
            Filter::new(&fields.texts(wanted)?, &fields.texts(unwanted)?, parse)
        };
        let finder = Self {
            roots: fields.texts("in")?,
            appended: fields.texts("append")?,
            names: filter("name", "notName", Pattern::regex_or_glob as fn(&str) -> _)?,
            paths: filter("path", "notPath", Pattern::regex_or_substring)?,
            contents: filter("contains", "notContains", Pattern::for_content)?,
            excluded_folders: fields.texts("exclude")?,
            depth: Conditions::read(fields, "depth")?,
            size: Conditions::read(fields, "size")?,
            date: Conditions::read(fields, "date")?,
            keeps_dot_files: fields.flag("ignoreDotFiles")? == Some(false),
            keeps_version_control: fields.flag("ignoreVCS")? == Some(false),
            skips_ignored: fields.flag("ignoreVCSIgnored")? == Some(true),
            follows_links: fields.flag("followLinks")? == Some(true),
            skips_unreadable: fields.flag("ignoreUnreadableDirs")? == Some(true),
        };
        if !fields.mentions("in") && !fields.mentions("append") {
            return Err(Error::new("a finder does not say where to look").hint("give it an \"in\""));
        }
        Ok(finder)
    }

    /// Finds everything in these folders but dot files.
    pub fn of_folders(roots: Vec<String>) -> Self {
        Self {
            roots,
            ..Self::default()
        }
    }

    /// `setting` names the finder in messages. `exclude` is given each path, and the folder that
    /// is being searched.
    pub fn find(
        &self,
        setting: &str,
        base: &Path,
        walk: &Walk,
        ledger: &mut Ledger,
        exclude: impl Fn(&Path, &Path) -> Refusal,
    ) -> Result<Vec<PathBuf>> {
        let walk = Walk {
            follows_links: self.follows_links,
            skips_unreadable: self.skips_unreadable,
            ..*walk
        };
        let mut files = Vec::new();
        for given in self.roots.iter().chain(&self.appended) {
            let root = existing(paths::resolve(base, given), setting, walk.context)?;
            if let Some(rule) = exclude(&root, &root) {
                ledger.refuse(root.clone(), root.is_dir(), rule);
            } else if root.is_file() {
                files.push(root);
            } else {
                let mut ignored = self
                    .skips_ignored
                    .then(|| IgnoreFiles::new(&root, walk.context));
                files.extend(walk.files(&root, ledger, |visit| {
                    if let Some(rule) = exclude(visit.path, &root) {
                        return Ok(Some(rule));
                    }
                    let key = self.objection(visit, ignored.as_mut())?;
                    Ok(
                        key.map(|key| {
                            Rule::requested(format!("\"{setting}\" refuses it by {key}"))
                        }),
                    )
                })?);
            }
        }
        Ok(files)
    }

    /// The key that refuses a file or folder.
    fn objection(
        &self,
        visit: &Visit,
        ignored: Option<&mut IgnoreFiles>,
    ) -> Result<Option<&'static str>> {
        let file_name = name::file_name(visit.name);
        let is_named = |it: &String| {
            let folder = text::composed(it.trim().trim_matches('/').as_bytes());
            paths::has_components(&text::composed(visit.name), &folder)
        };
        let depth = name::components(visit.name).count() as i64 - 1;
        Ok(Some(match visit.is_dir {
            _ if file_name.starts_with(b".") && !self.keeps_dot_files => "its leading dot",
            _ if ignored.map_or(Ok(false), |it| it.ignores(visit.path, visit.is_dir))? => {
                "\"ignoreVCSIgnored\""
            }
            true if is_version_control(file_name) && !self.keeps_version_control => "\"ignoreVCS\"",
            true if self.excluded_folders.iter().any(is_named) => "\"exclude\"",
            true => return Ok(None),
            _ if !self.depth.allow(depth) => "\"depth\"",
            _ if !self.names.allows(&text::composed(file_name))? => "\"name\" or \"notName\"",
            _ if !self.paths.allows(&text::composed(visit.name))? => "\"path\" or \"notPath\"",
            _ => return self.objection_on_disk(visit.path),
        }))
    }

    fn objection_on_disk(&self, path: &Path) -> Result<Option<&'static str>> {
        let asks_nothing = self.size.is_empty() && self.date.is_empty() && self.contents.is_empty();
        // The walk itself reports what it cannot pack.
        if asks_nothing || !path.is_file() || (path.is_symlink() && !self.follows_links) {
            return Ok(None);
        }
        let metadata = fs::metadata(path).map_err(Error::file("read", path))?;
        let read = || fs::read(path).map_err(Error::file("read", path));
        Ok(if !self.size.allow(metadata.len() as i64) {
            Some("\"size\"")
        } else if !self.date.allow(Status::of(&metadata).modified) {
            Some("\"date\"")
        } else if !self.contents.is_empty() && !self.contents.allows(&read()?)? {
            Some("\"contains\" or \"notContains\"")
        } else {
            None
        })
    }
}
