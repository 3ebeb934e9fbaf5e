//! What a phar asks of its PHP.

use pharox_build::{Requirement, RequirementKind};
use serde_json::{Value, json};

pub fn in_words(
    Requirement {
        kind,
        condition,
        source,
    }: &Requirement,
) -> String {
    match kind {
        RequirementKind::PhpVersion => format!("PHP {condition}, for {source}"),
        RequirementKind::PhpBuild => format!("{condition}, for {source}"),
        RequirementKind::Extension => format!("ext-{condition}, for {source}"),
        RequirementKind::Decompressor => format!("ext-{condition} or Pharox, for {source}"),
        RequirementKind::ConflictingExtension => format!("no ext-{condition}, for {source}"),
    }
}

pub fn in_json(
    Requirement {
        kind,
        condition,
        source,
    }: &Requirement,
) -> Value {
    let kind = match kind {
        RequirementKind::PhpVersion => "php",
        RequirementKind::PhpBuild => "php-build",
        RequirementKind::Extension | RequirementKind::Decompressor => "extension",
        RequirementKind::ConflictingExtension => "extension-conflict",
    };
    json!({"type": kind, "condition": condition, "source": source})
}
