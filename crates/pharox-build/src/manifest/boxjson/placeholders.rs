//! `replacements`, and the placeholders for the date and for git.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::date;
use crate::fields::{Fields, wrong_type};
use crate::{Context, Error, Result};

const GIT_SETTINGS: [&str; 5] = [
    "git",
    "git-commit",
    "git-commit-short",
    "git-tag",
    "git-version",
];

enum Replacement {
    Text(String),
    Date { format: String },
    Git { setting: &'static str },
}

/// Each with its sigils.
pub struct Placeholders(Vec<(String, Replacement)>);

impl Placeholders {
    pub fn read(fields: Fields) -> Result<Self> {
        let mut all = Vec::new();
        for setting in GIT_SETTINGS {
            all.extend(
                fields
                    .text(setting)?
                    .map(|name| (name, Replacement::Git { setting })),
            );
        }
        let format = fields
            .text("datetime-format")?
            .or(fields.text("datetime_format")?);
        let format = format.unwrap_or_else(|| "Y-m-d H:i:s T".into());
        all.extend(
            fields
                .text("datetime")?
                .map(|name| (name, Replacement::Date { format })),
        );

        // The user's come first, so that their values can hold the built-in placeholders.
        let mut own = Vec::new();
        let given = fields.typed("replacements", "an object", Value::as_object)?;
        for (name, value) in given.into_iter().flatten() {
            let text = match value {
                Value::String(text) => text.clone(),
                Value::Number(number) => number.to_string(),
                Value::Bool(flag) => if *flag { "1" } else { "" }.into(),
                other => return Err(wrong_type(name, "a string or a number", other)),
            };
            if all.iter().all(|(taken, _)| taken != name) {
                own.push((name.clone(), Replacement::Text(text)));
            }
        }
        let sigil = fields
            .text("replacement-sigil")?
            .unwrap_or_else(|| "@".into());
        let enclose = |(name, value): (String, _)| match name.is_empty() {
            true => Err(Error::new("a placeholder has an empty name")),
            false => Ok((format!("{sigil}{name}{sigil}"), value)),
        };
        own.into_iter()
            .chain(all)
            .map(enclose)
            .collect::<Result<_>>()
            .map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn values(
        &self,
        base: &Path,
        now: i64,
        context: &Context,
    ) -> Result<Vec<(String, String)>> {
        if self
            .0
            .iter()
            .any(|(_, it)| matches!(it, Replacement::Git { .. }))
        {
            context.host.check_program(Path::new("git"))?;
        }
        let value = |replacement: &Replacement| match replacement {
            Replacement::Text(text) => Ok(text.clone()),
            Replacement::Date { format } => Ok(date::format(format, now)),
            Replacement::Git { setting } => ask_git(setting, base, context).map_err(|error| {
                let needed = if ["git", "git-tag"].contains(setting) {
                    "tag"
                } else {
                    "commit"
                };
                error.hint(format!(
                    "\"{setting}\" needs a git repository with a {needed}"
                ))
            }),
        };
        self.0
            .iter()
            .map(|(name, it)| Ok((name.clone(), value(it)?)))
            .collect()
    }
}

fn ask_git(setting: &str, base: &Path, context: &Context) -> Result<String> {
    let git = |arguments: &[&str]| {
        let output = context.run(Command::new("git").args(arguments).current_dir(base))?;
        Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    let tag = || git(&["describe", "--tags", "HEAD"]);
    let short_hash = || git(&["rev-parse", "--short", "HEAD"]);
    match setting {
        "git-commit" => git(&["rev-parse", "HEAD"]),
        "git-commit-short" => short_hash(),
        "git-version" => tag().or_else(|_| short_hash()),
        "git-tag" => tag(),
        _ => tag().map(|described| prettify(&described).unwrap_or(described)),
    }
}

/// `2.0.0-2-ge558e33` becomes `2.0.0@e558e33`.
fn prettify(described: &str) -> Option<String> {
    let (rest, hash) = described.rsplit_once("-g")?;
    let (tag, distance) = rest.rsplit_once('-')?;
    let is_hash = hash.bytes().all(|byte| byte.is_ascii_hexdigit());
    (is_hash && distance.parse::<u32>().is_ok()).then(|| format!("{tag}@{hash}"))
}
