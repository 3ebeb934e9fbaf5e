//! A Dockerfile that runs a phar on a PHP which meets its requirements.

use std::ops::Range;

use serde_json::json;

use crate::composer::{RequirementKind, Requirements};
use crate::{Error, Result};

/// The series that have an official Alpine image, newest first, as `PHP_VERSION_ID / 100`.
const SERIES: [u32; 11] = [805, 804, 803, 802, 801, 800, 704, 703, 702, 701, 700];

const INSTALLER: &str =
    "COPY --from=mlocati/php-extension-installer /usr/bin/install-php-extensions /usr/local/bin/";

/// `files` are the phar and what has to lie beside it, relative to the Dockerfile.
pub fn dockerfile(requirements: &Requirements, files: &[String]) -> Result<String> {
    let mut text = format!("FROM php:{}-cli-alpine\n\n", php_version(requirements)?);
    let kinds = [RequirementKind::Extension, RequirementKind::Decompressor];
    let extensions = kinds.into_iter().flat_map(|it| requirements.of(it));
    let extensions: Vec<_> = extensions
        .map(|it| installer_name(&it.condition))
        .collect::<Result<_>>()?;
    if !extensions.is_empty() {
        text += &format!(
            "{INSTALLER}\nRUN install-php-extensions {}\n\n",
            extensions.join(" ")
        );
    }
    let in_image = |file: &str| format!("/{}", file.rsplit('/').next().unwrap_or(file));
    for file in files {
        if file.contains(|it: char| it.is_control() || it == '\\') {
            let error = Error::new(format!("a Dockerfile cannot name {file:?}"));
            return Err(error.hint("use a path without backslashes or control characters"));
        }
        let source = file
            .replace('[', "[[]")
            .replace('*', "[*]")
            .replace('?', "[?]");
        text += &format!("COPY [{}, {}]\n", word(&source), word(&in_image(file)));
    }
    let phar = files
        .first()
        .ok_or_else(|| Error::new("there is no phar to run"))?;
    Ok(text + &format!("\nENTRYPOINT [\"php\", {}]\n", json!(in_image(phar))))
}

/// Docker expands variables and removes quotes in the arguments of COPY, even in JSON.
fn word(text: &str) -> serde_json::Value {
    json!(
        text.replace('$', "\\$")
            .replace('"', "\\\"")
            .replace('\'', "\\'")
    )
}

/// The name comes from an archive and ends up in a shell command.
fn installer_name(extension: &str) -> Result<&str> {
    let is_plain = extension.starts_with(|it: char| it.is_ascii_alphanumeric())
        && extension
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || "_-.".contains(it));
    match extension {
        "zend-opcache" | "zend opcache" => Ok("opcache"),
        _ if is_plain => Ok(extension),
        _ => Err(Error::new(format!(
            "the phar requires {extension:?}, which is not the name of an extension"
        ))),
    }
}

/// The newest series whose latest release is allowed, or else the newest allowed release.
fn php_version(requirements: &Requirements) -> Result<String> {
    let versions: Vec<_> = requirements.of(RequirementKind::PhpVersion).collect();
    let limits: Vec<_> = versions
        .iter()
        .map(|it| it.php_ranges())
        .collect::<Result<_>>()?;
    let is_allowed = |id: &u32| {
        limits
            .iter()
            .all(|it| it.iter().any(|it: &Range<u32>| it.contains(id)))
    };
    let series = SERIES.map(|it| it * 100 + 99).into_iter().find(is_allowed);
    let releases = SERIES
        .into_iter()
        .flat_map(|it| (it * 100..it * 100 + 99).rev());
    match (series, releases.into_iter().find(is_allowed)) {
        (Some(id), _) => Ok(format!("{}.{}", id / 10_000, id / 100 % 100)),
        (_, Some(id)) => Ok(format!("{}.{}.{}", id / 10_000, id / 100 % 100, id % 100)),
        _ => {
            let constraints: Vec<&str> = versions.iter().map(|it| &it.condition[..]).collect();
            Err(Error::new(format!(
                "no PHP image from 7.0 to 8.5 meets {}",
                constraints.join(" and ")
            )))
        }
    }
}
