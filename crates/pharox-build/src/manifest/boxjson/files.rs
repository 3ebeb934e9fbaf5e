//! Which files go in, and under which names.

use std::path::{Path, PathBuf};

use pharox_core::name;

use super::discovery::discover;
use super::finder::Finder;
use crate::composer::Project;
use crate::manifest::existing;
use crate::manifest::fields::{Fields, wrong_type};
use crate::walk::Walk;
use crate::{Context, Error, Plan, Result, paths};

/// `files`, `directories` and `finder`, or their `-bin` forms.
struct Group {
    suffix: &'static str,
    files: Vec<String>,
    directories: Finder,
    finders: Vec<Finder>,
}

pub struct Selection {
    verbatim: Group,
    processed: Group,
    discovers: bool,
    blacklist: Vec<String>,
    map: Vec<(Vec<u8>, Vec<u8>)>,
}

impl Group {
    fn read(fields: Fields, suffix: &'static str) -> Result<Self> {
        let finders = fields
            .list(&format!("finder{suffix}"))
            .iter()
            .map(Finder::read);
        Ok(Self {
            suffix,
            files: fields.texts(&format!("files{suffix}"))?,
            directories: Finder::of_folders(fields.texts(&format!("directories{suffix}"))?),
            finders: finders.collect::<Result<_>>()?,
        })
    }

    fn find(&self, base: &Path, walk: &Walk, exclusions: &Exclusions) -> Result<Vec<PathBuf>> {
        let setting = |stem| format!("{stem}{}", self.suffix);
        let is_blacklisted = |path: &Path| exclusions.is_blacklisted_anywhere(path);
        let mut found =
            self.directories
                .find(&setting("directories"), base, walk, is_blacklisted)?;
        for finder in &self.finders {
            let is_excluded =
                |path: &Path| exclusions.is_blacklisted(path) || exclusions.is_dev(path);
            found.extend(finder.find(&setting("finder"), base, walk, is_excluded)?);
        }
        for file in &self.files {
            let path = existing(paths::resolve(base, file), &setting("files"), walk.context)?;
            if path.is_dir() {
                return Err(Error::new(format!(
                    "\"{}\" names the folder \"{file}\"",
                    setting("files")
                ))
                .hint(format!("move it to \"{}\"", setting("directories"))));
            }
            found.push(path);
        }
        Ok(found)
    }
}

impl Selection {
    pub fn read(fields: Fields) -> Result<Self> {
        let is_listed = fields.mentions("directories") || fields.mentions("finder");
        let mut map = Vec::new();
        for rules in fields.list("map") {
            let bad_rule = |found| wrong_type("map", "a list like [{\"from\": \"to\"}]", found);
            for (from, to) in rules.as_object().ok_or_else(|| bad_rule(rules))? {
                let from = if from == "_empty_" { "" } else { from.trim() };
                let from = from.trim_start_matches("./").trim_end_matches('/');
                let to = to.as_str().ok_or_else(|| bad_rule(to))?.trim();
                map.push((from.into(), name::normalize(to.as_bytes()).into()));
            }
        }
        Ok(Self {
            verbatim: Group::read(fields, "-bin")?,
            processed: Group::read(fields, "")?,
            discovers: fields.flag("force-autodiscovery")?.unwrap_or(false) || !is_listed,
            blacklist: fields.texts("blacklist")?,
            map,
        })
    }

    pub fn add_to(
        &self,
        plan: &mut Plan,
        project: &Project,
        excludes_dev: bool,
        context: &Context,
    ) -> Result<()> {
        let base = &project.root;
        let walk = Walk {
            follows_links: false,
            ..Walk::following_links(context, &project.vendor)
        };
        let blacklisted = |given: &String| paths::relative(base, &paths::resolve(base, given));
        let exclusions = Exclusions {
            base,
            blacklist: self
                .blacklist
                .iter()
                .map(blacklisted)
                .filter(|it| !it.is_empty())
                .collect(),
            dev_packages: if excludes_dev {
                project.dev_packages()
            } else {
                Vec::new()
            },
        };
        let mut processed = self.processed.find(base, &walk, &exclusions)?;
        if self.discovers {
            processed.extend(discover(project, &walk, |path| {
                exclusions.is_blacklisted_anywhere(path) || exclusions.is_dev(path)
            })?);
        }
        processed.extend(project.manifests());
        if plan.autoload.is_some() {
            for name in ["composer/installed.php", "composer/InstalledVersions.php"] {
                let path = Some(project.vendor.join(name)).filter(|path| path.is_file());
                processed.extend(
                    path.map(|it| existing(it, "vendor-dir", context))
                        .transpose()?,
                );
            }
        }
        let key = plan.key.as_ref().map(|key| key.path.clone());
        let verbatim = self.verbatim.find(base, &walk, &exclusions)?;
        for (files, is_verbatim) in [(verbatim, true), (processed, false)] {
            // Whatever matched it, the key that signs a phar is never published in it.
            for path in files.into_iter().filter(|path| Some(path) != key.as_ref()) {
                plan.add(self.name_of(base, &path), path, is_verbatim)?;
            }
        }
        Ok(())
    }

    pub fn name_of(&self, base: &Path, path: &Path) -> Vec<u8> {
        let name = paths::relative(base, path);
        let mapped = self.map.iter().find_map(|(from, to)| {
            let rest = name.strip_prefix(&from[..])?;
            Some(match rest.strip_prefix(b"/") {
                Some(below) => name::join(to, below),
                None if from.is_empty() => name::join(to, rest),
                None => [to, rest].concat(),
            })
        });
        mapped.unwrap_or(name)
    }
}

struct Exclusions<'a> {
    base: &'a Path,
    blacklist: Vec<Vec<u8>>,
    dev_packages: Vec<PathBuf>,
}

impl Exclusions<'_> {
    /// For finders, a blacklisted path starts at the base path.
    fn is_blacklisted(&self, path: &Path) -> bool {
        self.blacklist_has(path, |name, it| name::strip_directory(name, it).is_some())
    }

    fn is_blacklisted_anywhere(&self, path: &Path) -> bool {
        self.blacklist_has(path, paths::has_components)
    }

    fn blacklist_has(&self, path: &Path, matches: fn(&[u8], &[u8]) -> bool) -> bool {
        !self.blacklist.is_empty() && {
            let name = paths::relative(self.base, path);
            self.blacklist.iter().any(|it| matches(&name, it))
        }
    }

    fn is_dev(&self, path: &Path) -> bool {
        let path = path.as_os_str().as_encoded_bytes();
        let holds = |package: &PathBuf| {
            name::strip_directory(path, package.as_os_str().as_encoded_bytes()).is_some()
        };
        self.dev_packages.iter().any(holds)
    }
}
