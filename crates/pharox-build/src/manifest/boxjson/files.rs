//! Which files go in, and under which names.

use std::path::{Path, PathBuf};

use pharox_core::name;
use unicode_normalization::UnicodeNormalization;

use super::discovery::Discovery;
use super::exclusions::Exclusions;
use super::finder::Finder;
use crate::fields::{Fields, wrong_type};
use crate::ledger::{Ledger, Rule};
use crate::manifest::target::existing;
use crate::walk::Walk;
use crate::{Context, Error, Plan, Result, Source, paths};

/// A key, and how `--explain` tells that it has selected a file.
type Setting = (&'static str, &'static str);

const PROCESSED: [Setting; 3] = [
    ("files", "\"files\" lists it"),
    ("directories", "\"directories\" lists its folder"),
    ("finder", "\"finder\" finds it"),
];
const VERBATIM: [Setting; 3] = [
    ("files-bin", "\"files-bin\" lists it"),
    ("directories-bin", "\"directories-bin\" lists its folder"),
    ("finder-bin", "\"finder-bin\" finds it"),
];

/// `files`, `directories` and `finder`, or their `-bin` forms.
struct Group {
    settings: [Setting; 3],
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
    fn read(fields: Fields, settings: [Setting; 3]) -> Result<Self> {
        let [files, directories, finder] = settings.map(|(key, _)| key);
        Ok(Self {
            settings,
            files: fields.texts(files)?,
            directories: Finder::of_folders(fields.texts(directories)?),
            finders: (fields.list(finder).iter().map(Finder::read)).collect::<Result<_>>()?,
        })
    }

    fn find(
        &self,
        base: &Path,
        walk: &Walk,
        ledger: &mut Ledger,
        exclusions: &Exclusions,
    ) -> Result<Vec<Source>> {
        let [(files, listed), (directories, in_folder), (finder, matched)] = self.settings;
        let blacklist = |path: &Path, searched: &Path| exclusions.by_blacklist(path, searched);
        let paths = self
            .directories
            .find(directories, base, walk, ledger, blacklist)?;
        let mut found: Vec<_> = paths
            .into_iter()
            .map(|it| Source::new(it, in_folder))
            .collect();
        for one in &self.finders {
            // For finders, a blacklisted path starts at the base path.
            let exclude =
                |path: &Path, _: &Path| blacklist(path, path).or_else(|| exclusions.as_dev(path));
            let paths = one.find(finder, base, walk, ledger, exclude)?;
            found.extend(paths.into_iter().map(|it| Source::new(it, matched)));
        }
        for file in &self.files {
            let path = existing(paths::resolve(base, file), files, walk.context)?;
            if path.is_dir() {
                let error = Error::new(format!("\"{files}\" names the folder \"{file}\""));
                return Err(error.hint(format!("move it to \"{directories}\"")));
            }
            found.push(Source::new(path, listed));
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
                for from in [from.nfc().collect::<String>(), from.nfd().collect()] {
                    map.push((from.into(), name::normalize(to.as_bytes()).into()));
                }
            }
        }
        Ok(Self {
            verbatim: Group::read(fields, VERBATIM)?,
            processed: Group::read(fields, PROCESSED)?,
            discovers: fields.flag("force-autodiscovery")?.unwrap_or(false) || !is_listed,
            blacklist: fields.texts("blacklist")?,
            map,
        })
    }

    /// `inputs` serve only the build, so discovery passes them over.
    pub fn add_to(&self, plan: &mut Plan, inputs: &[PathBuf], context: &Context) -> Result<()> {
        let (dump, has_dev) = (plan.autoload.as_ref(), plan.autoloads_dev());
        let (project, ledger) = (&plan.project, &mut plan.ledger);
        let (layout, base) = (&project.layout, &project.layout.root.clone());
        let walk = Walk {
            follows_links: false,
            ..project.walk(context)
        };
        let dev_packages = project
            .package_folders(true)
            .filter(|_| dump.is_some_and(|it| it.excludes_dev));
        let exclusions = Exclusions::new(
            base,
            &self.blacklist,
            dev_packages.map(Path::to_owned).collect(),
        );
        for folder in project.packages.iter().filter_map(|it| it.folder.as_ref()) {
            if let Some(rule) = exclusions
                .by_blacklist(folder, folder)
                .or_else(|| exclusions.as_dev(folder))
            {
                ledger.refuse(folder.clone(), true, rule);
            }
        }

        let mut processed = Vec::new();
        if self.discovers {
            let discovery = Discovery::new(project, walk, &exclusions, inputs, has_dev)?;
            processed = discovery.run(dump.is_none(), ledger)?;
        }
        processed.extend(self.processed.find(base, &walk, ledger, &exclusions)?);
        let mut for_composer = layout.descriptions();
        if dump.is_some() {
            let records = ["composer/installed.php", "composer/InstalledVersions.php"];
            for path in records
                .map(|it| layout.vendor.join(it))
                .into_iter()
                .filter(|it| it.is_file())
            {
                for_composer.push(existing(path, "vendor-dir", context)?);
            }
        }
        processed.extend(
            for_composer
                .into_iter()
                .map(|it| Source::new(it, "Composer needs it")),
        );
        let mut verbatim = self.verbatim.find(base, &walk, ledger, &exclusions)?;
        verbatim.iter_mut().for_each(|it| it.is_verbatim = true);

        // Whatever matched it, the key that signs a phar is never published in it.
        let key = plan.key.as_ref().map(|key| key.path.clone());
        if let Some(key) = &key {
            ledger.refuse(key.clone(), false, Rule::requested("it is the signing key"));
        }
        for source in verbatim.into_iter().chain(processed) {
            if Some(&source.path) != key.as_ref() {
                plan.add(self.name_of(base, &source.path), source)?;
            }
        }
        plan.unreached = Rule::requested(match self.discovers {
            true => "it is outside Composer's \"autoload\" paths, and no setting selects it",
            false => {
                "no setting selects it, and \"directories\" or \"finder\" switches discovery off"
            }
        });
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
