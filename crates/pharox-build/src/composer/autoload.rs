//! The `autoload` sections of a project and its packages.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::loading::{AutoloadPath, Loading};
use crate::pattern::Pattern;
use crate::{Context, Result, paths};

#[derive(Debug, Default)]
pub struct Autoload {
    pub paths: Vec<AutoloadPath>,
    /// `exclude-from-classmap`: the part before any wildcard, and a pattern for the rest.
    unmapped: Vec<(PathBuf, Option<Pattern>)>,
}

impl Autoload {
    pub(super) fn add(
        &mut self,
        package: &Value,
        section: &str,
        owner: &Path,
        is_dev: bool,
        context: &Context,
    ) -> Result<()> {
        let (rules, mut found) = (&package[section], Vec::new());
        let prefixes = |kind: &str| rules[kind].as_object().into_iter().flatten();
        for (prefix, folders) in prefixes("psr-4") {
            found.extend(below(owner, folders).map(|it| (Loading::Psr4(prefix.clone()), it)));
        }
        // A package with a target-dir is installed that far below its PSR-0 root.
        let target = package["target-dir"].as_str().map(Path::new);
        let depth = target.filter(|it| owner.ends_with(it));
        let root = owner
            .ancestors()
            .nth(depth.map_or(0, |it| it.iter().count()));
        for (prefix, folders) in prefixes("psr-0") {
            let folders = below(root.unwrap_or(owner), folders);
            found.extend(folders.map(|it| (Loading::Psr0(prefix.clone()), it)));
        }
        for path in below(owner, &rules["classmap"]) {
            let matches = expand(path, owner, context)?.into_iter();
            found.extend(matches.map(|it| (Loading::Classmap, it)));
        }
        found.extend(below(owner, &rules["files"]).map(|it| (Loading::File, it)));
        if section == "autoload" {
            let folders = texts(&package["include-path"]);
            let folders = folders.map(|it| paths::resolve(owner, it.trim_matches('/')));
            found.extend(folders.map(|it| (Loading::IncludePath, it)));
        }
        let complete = |(loading, path)| AutoloadPath {
            loading,
            path,
            owner: owner.to_owned(),
            is_dev,
        };
        self.paths.extend(found.into_iter().map(complete));
        for given in texts(&rules["exclude-from-classmap"]) {
            self.unmapped.push(exclusion(owner, given)?);
        }
        Ok(())
    }

    /// Whether `exclude-from-classmap` covers a file or folder.
    pub fn is_unmapped(&self, path: &Path) -> bool {
        self.unmapped.iter().any(|(folder, rest)| {
            let matches =
                |it: &Pattern| it.matches(&paths::relative(folder, path)).unwrap_or(false);
            paths::holds(folder, path) && rest.as_ref().is_none_or(matches)
        })
    }
}

/// A string, or a list of them.
fn texts(value: &Value) -> impl Iterator<Item = &str> {
    let all = value
        .as_array()
        .map_or(std::slice::from_ref(value), |it| it);
    all.iter().filter_map(Value::as_str)
}

fn below<'a>(owner: &'a Path, given: &'a Value) -> impl Iterator<Item = PathBuf> + 'a {
    // Composer appends a package's paths to its folder, even one that starts with a slash.
    texts(given).map(
        |it| match paths::resolve(owner, it.trim_start_matches('/')) {
            inside if inside.exists() => inside,
            _ => paths::resolve(owner, it),
        },
    )
}

/// The files and folders that a `classmap` path with wildcards stands for.
fn expand(path: PathBuf, owner: &Path, context: &Context) -> Result<Vec<PathBuf>> {
    if !paths::relative(owner, &path).contains(&b'*') {
        return Ok(vec![path]);
    }
    let text = path.to_string_lossy();
    let pieces: Vec<&str> = text.split('*').filter(|it| !it.is_empty()).collect();
    context.host.check_path(Path::new(pieces[0]))?;
    let escaped: Vec<String> = pieces.into_iter().map(glob::Pattern::escape).collect();
    let pattern = escaped.join("*") + if text.ends_with('*') { "*" } else { "" };
    Ok(glob::glob(&pattern)
        .into_iter()
        .flatten()
        .flatten()
        .collect())
}

fn exclusion(owner: &Path, given: &str) -> Result<(PathBuf, Option<Pattern>)> {
    let given = given.replace('\\', "/");
    let given = given.trim_matches('/');
    let Some(star) = given.find('*') else {
        return Ok((paths::resolve(owner, given), None));
    };
    let (fixed, rest) = given.split_at(given[..star].rfind('/').map_or(0, |at| at + 1));
    let rest = fancy_regex::escape(rest).replace(r"\*\*", ".+");
    let pattern = Pattern::regex(&format!("^{}($|/)", rest.replace(r"\*", "[^/]+")))?;
    Ok((paths::resolve(owner, fixed), Some(pattern)))
}
