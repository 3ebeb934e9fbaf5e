//! What a phar needs of the PHP that runs it.

use std::collections::BTreeMap;
use std::ops::Range;

use pharox_core::Compression;
use serde_json::Value;

use super::constraint::{Constraint, END};
use super::project::{Project, links, name_of};
use crate::{Error, Result};

pub(super) const APPLICATION: &str = "the application";

/// Composer's names for a PHP that was built in a certain way.
const BUILDS: [&str; 4] = ["php-64bit", "php-zts", "php-debug", "php-ipv6"];

/// Packages that stand in for an extension without saying so in `provide`.
const POLYFILLS: [(&str, &str); 2] = [
    ("paragonie/sodium_compat", "libsodium"),
    ("phpseclib/mcrypt_compat", "mcrypt"),
];

#[derive(Debug, Default)]
pub struct Requirements(pub Vec<Requirement>);

#[derive(Debug, PartialEq)]
pub struct Requirement {
    pub kind: RequirementKind,
    /// A version constraint, or a name.
    pub condition: String,
    /// Who asks for it.
    pub source: String,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RequirementKind {
    PhpVersion,
    /// Such as `php-64bit`.
    PhpBuild,
    Extension,
    /// An extension that only the built-in phar extension needs, to unpack the files.
    Decompressor,
    ConflictingExtension,
}

impl Requirements {
    pub(super) fn add(&mut self, kind: RequirementKind, condition: &str, source: &str) {
        if self.of(kind).all(|it| it.condition != condition) {
            self.0.push(Requirement {
                kind,
                condition: condition.to_owned(),
                source: source.to_owned(),
            });
        }
    }

    pub fn of(&self, kind: RequirementKind) -> impl Iterator<Item = &Requirement> {
        self.0.iter().filter(move |it| it.kind == kind)
    }

    pub fn add_compression(&mut self, compression: Compression) {
        let extension = match compression {
            Compression::Gzip => "zlib",
            Compression::Bzip2 => "bz2",
            _ => return,
        };
        if (self.of(RequirementKind::Extension)).all(|it| it.condition != extension) {
            self.add(RequirementKind::Decompressor, extension, "its compression");
        }
    }
}

impl Requirement {
    /// The values of `PHP_VERSION_ID` that a `PhpVersion` allows.
    pub(crate) fn php_ranges(&self) -> Result<Vec<Range<u32>>> {
        let Self {
            condition, source, ..
        } = self;
        let constraint = Constraint::parse(condition).ok_or_else(|| {
            Error::new(format!(
                "cannot read the PHP version \"{condition}\" that {source} requires"
            ))
            .hint("correct it, or set \"check-requirements\" to false")
        })?;
        Ok(constraint.php_ranges())
    }
}

impl Project {
    pub fn requirements(&self, compression: Compression) -> Requirements {
        let mut packages = vec![(APPLICATION, &self.json)];
        packages.extend(
            self.production_packages()
                .into_iter()
                .map(|it| (name_of(it), it)),
        );
        let mut all = Requirements::default();
        add_php(&mut all, &packages);

        let mut required = extensions(&packages, "require", |_| true);
        for section in ["provide", "replace"] {
            let provided = extensions(&packages, section, |_| true);
            required.retain(|name, _| !provided.contains_key(name));
        }
        for (package, _) in &packages {
            let known = POLYFILLS.iter().find(|(name, _)| name == package);
            let polyfilled = known
                .map(|(_, it)| *it)
                .or(package.strip_prefix("symfony/polyfill-"));
            required.remove(polyfilled.unwrap_or_default());
        }
        for (name, source) in required {
            all.add(RequirementKind::Extension, &name, source);
        }
        all.add_compression(compression);
        for (name, source) in extensions(&packages, "conflict", |versions| versions == "*") {
            all.add(RequirementKind::ConflictingExtension, &name, source);
        }
        all
    }
}

/// Where the application has a constraint, its packages only raise the lowest version, as in
/// Composer's platform check: their upper limits are often overruled on purpose.
fn add_php(all: &mut Requirements, packages: &[(&str, &Value)]) {
    let mut constraints = Vec::new();
    for (source, package) in packages {
        for (name, constraint) in links(package, "require") {
            if BUILDS.contains(&&name[..]) {
                all.add(RequirementKind::PhpBuild, &name, source);
            } else if name != "php" {
                continue;
            }
            constraints.push((*source, constraint));
        }
    }
    let has_own = constraints.iter().any(|(source, _)| *source == APPLICATION);
    let (mut floor, mut highest) = (0, None);
    for (source, constraint) in constraints {
        let ranges = Constraint::parse(constraint).map(|it| it.php_ranges());
        let lowest = ranges.and_then(|it| Some(it.first()?.start)).unwrap_or(0);
        if source == APPLICATION || !has_own {
            all.add(RequirementKind::PhpVersion, constraint, source);
        } else if floor < lowest && lowest < END {
            highest = Some(source);
        }
        floor = floor.max(lowest);
    }
    if let Some(source) = highest {
        let from = format!(">={}.{}.{}", floor / 10_000, floor / 100 % 100, floor % 100);
        all.add(RequirementKind::PhpVersion, &from, source);
    }
}

/// The extensions in one section of the packages, each with the first package that names it.
fn extensions<'a>(
    packages: &[(&'a str, &Value)],
    section: &str,
    counts: impl Fn(&str) -> bool,
) -> BTreeMap<String, &'a str> {
    let mut found = BTreeMap::new();
    for (package, description) in packages {
        for (name, versions) in links(description, section) {
            if let Some(extension) = name.strip_prefix("ext-").filter(|_| counts(versions)) {
                found.entry(extension.to_owned()).or_insert(*package);
            }
        }
    }
    found
}
