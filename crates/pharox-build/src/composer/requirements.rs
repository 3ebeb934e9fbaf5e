//! The code with which a phar checks its PHP before it starts.

use std::collections::BTreeMap;

use pharox_core::Compression;
use pharox_core::stub::php_string;
use serde_json::Value;

use super::{Project, constraint};
use crate::stub::call_template;
use crate::{Error, Result};

const CHECKER: &str = include_str!("check_requirements.php");
const APPLICATION: &str = "the application";

impl Project {
    /// PHP statements that end the script if a requirement is not met.
    pub fn requirement_checker(&self, compression: Compression) -> Result<String> {
        let mut packages = vec![(APPLICATION, &self.json)];
        let dependencies = self.production_packages().into_iter();
        packages.extend(dependencies.map(|it| (it["name"].as_str().unwrap_or("a package"), it)));

        let mut required = extensions(&packages, "require", |_| true);
        for section in ["provide", "replace"] {
            let provided = extensions(&packages, section, |_| true);
            required.retain(|name, _| !provided.contains_key(name));
        }
        for (package, _) in &packages {
            required.remove(
                package
                    .strip_prefix("symfony/polyfill-")
                    .unwrap_or_default(),
            );
        }
        match compression {
            Compression::None => None,
            Compression::Gzip => required.insert("zlib".into(), "its compression"),
            Compression::Bzip2 => required.insert("bz2".into(), "its compression"),
        };
        let conflicting = extensions(&packages, "conflict", |versions| versions == "*");
        let arguments = [
            self.versions(&packages)?,
            php_map(&required),
            php_map(&conflicting),
        ];
        Ok(call_template(CHECKER, &arguments.join(", ")) + "\n")
    }

    /// The application's own constraint speaks for all its packages.
    fn versions(&self, packages: &[(&str, &Value)]) -> Result<String> {
        let mut constraints = BTreeMap::new();
        let own = self.lock["platform"]["php"].as_str();
        if let Some(own) = own.or(self.json["require"]["php"].as_str()) {
            constraints.insert(own, APPLICATION);
        } else {
            for (name, package) in packages {
                if let Some(constraint) = package["require"]["php"].as_str() {
                    constraints.entry(constraint).or_insert(name);
                }
            }
        }
        let mut items = Vec::new();
        for (text, package) in constraints {
            let ranges = constraint::ranges(text).ok_or_else(|| {
                Error::new(format!(
                    "cannot read the PHP version \"{text}\" that {package} requires"
                ))
                .hint("correct it, or set \"check-requirements\" to false")
            })?;
            let ranges: Vec<_> = ranges.iter().map(|it| [it.start, it.end]).collect();
            let (text, package) = (php_string(text.as_bytes()), php_string(package.as_bytes()));
            items.push(format!("[{text}, {package}, {ranges:?}]"));
        }
        Ok(format!("[{}]", items.join(", ")))
    }
}

/// The extensions in one section of the packages, each with the first package that names it.
fn extensions<'a>(
    packages: &[(&'a str, &Value)],
    section: &str,
    counts: impl Fn(&Value) -> bool,
) -> BTreeMap<String, &'a str> {
    let mut found = BTreeMap::new();
    for (package, description) in packages {
        for (name, versions) in description[section].as_object().into_iter().flatten() {
            if let Some(extension) = name.strip_prefix("ext-").filter(|_| counts(versions)) {
                found.entry(extension.to_lowercase()).or_insert(*package);
            }
        }
    }
    found
}

fn php_map(map: &BTreeMap<String, &str>) -> String {
    let pair = |(key, value): (&String, &&str)| {
        format!(
            "{} => {}",
            php_string(key.as_bytes()),
            php_string(value.as_bytes())
        )
    };
    format!("[{}]", map.iter().map(pair).collect::<Vec<_>>().join(", "))
}
