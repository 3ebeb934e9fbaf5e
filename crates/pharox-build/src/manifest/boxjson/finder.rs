//! An entry of `finder`: the calls that Box makes on a Symfony Finder.

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use pharox_core::name;
use serde_json::Value;

use super::comparison::Conditions;
use crate::manifest::existing;
use crate::manifest::fields::Fields;
use crate::pattern::Pattern;
use crate::walk::{Visit, Walk, is_version_control};
use crate::{Error, Result, paths};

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
    follows_links: bool,
    skips_unreadable: bool,
}

#[derive(Default)]
struct Filter {
    wanted: Vec<Pattern>,
    unwanted: Vec<Pattern>,
}

impl Filter {
    fn read(fields: Fields, keys: [&str; 2], parse: fn(&str) -> Result<Pattern>) -> Result<Self> {
        let patterns = |key| {
            fields
                .texts(key)?
                .iter()
                .map(|it| parse(it))
                .collect::<Result<_>>()
        };
        Ok(Self {
            wanted: patterns(keys[0])?,
            unwanted: patterns(keys[1])?,
        })
    }

    fn is_empty(&self) -> bool {
        self.wanted.is_empty() && self.unwanted.is_empty()
    }

    fn allows(&self, subject: &[u8]) -> Result<bool> {
        Ok(
            (self.wanted.is_empty() || Pattern::any_matches(&self.wanted, subject)?)
                && !Pattern::any_matches(&self.unwanted, subject)?,
        )
    }
}

impl Finder {
    pub fn read(value: &Value) -> Result<Self> {
        let fields = Fields::new(value, "a finder", METHODS)?;
        if fields.flag("ignoreVCSIgnored")? == Some(true) {
            return Err(
                Error::new("the finder's \"ignoreVCSIgnored\" is not supported")
                    .hint("name the files in \"notPath\" or \"exclude\""),
            );
        }
        let finder = Self {
            roots: fields.texts("in")?,
            appended: fields.texts("append")?,
            names: Filter::read(fields, ["name", "notName"], Pattern::regex_or_glob)?,
            paths: Filter::read(fields, ["path", "notPath"], Pattern::regex_or_substring)?,
            contents: Filter::read(
                fields,
                ["contains", "notContains"],
                Pattern::regex_or_substring,
            )?,
            excluded_folders: fields.texts("exclude")?,
            depth: Conditions::read(fields, "depth")?,
            size: Conditions::read(fields, "size")?,
            date: Conditions::read(fields, "date")?,
            keeps_dot_files: fields.flag("ignoreDotFiles")? == Some(false),
            keeps_version_control: fields.flag("ignoreVCS")? == Some(false),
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

    /// `setting` names the finder in errors.
    pub fn find(
        &self,
        setting: &str,
        base: &Path,
        walk: &Walk,
        is_excluded: impl Fn(&Path) -> bool,
    ) -> Result<Vec<PathBuf>> {
        let walk = Walk {
            follows_links: self.follows_links,
            skips_unreadable: self.skips_unreadable,
            ..*walk
        };
        let mut files = Vec::new();
        for root in self.roots.iter().chain(&self.appended) {
            match existing(paths::resolve(base, root), setting, walk.context)? {
                file if file.is_file() => files.extend(Some(file).filter(|it| !is_excluded(it))),
                folder => files.extend(walk.files(&folder, |visit| {
                    Ok(!is_excluded(visit.path) && self.accepts(&visit)?)
                })?),
            }
        }
        Ok(files)
    }

    fn accepts(&self, visit: &Visit) -> Result<bool> {
        let file_name = name::file_name(visit.name);
        if file_name.starts_with(b".") && !self.keeps_dot_files {
            return Ok(false);
        }
        if visit.is_dir {
            let is_named = |it: &String| {
                paths::has_components(visit.name, it.trim().trim_matches('/').as_bytes())
            };
            let is_hidden = is_version_control(file_name) && !self.keeps_version_control;
            return Ok(!is_hidden && !self.excluded_folders.iter().any(is_named));
        }
        let depth = name::components(visit.name).count() as i64 - 1;
        Ok(self.depth.allow(depth)
            && self.names.allows(file_name)?
            && self.paths.allows(visit.name)?
            && self.accepts_on_disk(visit.path)?)
    }

    fn accepts_on_disk(&self, path: &Path) -> Result<bool> {
        let asks_nothing = self.size.is_empty() && self.date.is_empty() && self.contents.is_empty();
        // The walk itself reports what it cannot pack.
        if asks_nothing || !path.is_file() || (path.is_symlink() && !self.follows_links) {
            return Ok(true);
        }
        let metadata = fs::metadata(path).map_err(Error::file("read", path))?;
        Ok(self.size.allow(metadata.len() as i64)
            && self.date.allow(metadata.mtime())
            && (self.contents.is_empty()
                || self
                    .contents
                    .allows(&fs::read(path).map_err(Error::file("read", path))?)?))
    }
}
