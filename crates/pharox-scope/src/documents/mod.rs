//! Files that name classes and are not PHP: Composer's manifests and Symfony's configuration.

mod composer;
mod symfony;

use crate::error::Unreadable;
use crate::rules::Rules;

/// `None` if the file is of no such kind, or stays as it is.
pub fn scope(rules: &Rules, path: &[u8], contents: &[u8]) -> Result<Option<Vec<u8>>, Unreadable> {
    let mut parts = path.rsplit(|&byte| byte == b'/');
    let name = parts.next().unwrap_or_default();
    match name {
        b"composer.json" => composer::scope_manifest(rules, contents),
        b"installed.json" if parts.next() == Some(b"composer") => {
            composer::scope_installed(rules, contents)
        }
        _ => {
            let is_yaml = name.ends_with(b".yaml") || name.ends_with(b".yml");
            let is_configuration = if is_yaml {
                parts.any(|folder| folder.eq_ignore_ascii_case(b"config"))
                    || symfony::is_service_yaml(contents)
            } else {
                name.ends_with(b".xml") && symfony::is_configuration_xml(contents)
            };
            Ok(if is_configuration {
                symfony::scope(rules, contents)
            } else {
                None
            })
        }
    }
}

/// The namespace is given without backslashes at its ends.
fn moves_namespace(rules: &Rules, namespace: &str) -> bool {
    !rules.is_prefixed(namespace) && !rules.excludes_namespace(namespace)
}

fn moves_class(rules: &Rules, name: &str) -> bool {
    !rules.is_prefixed(name) && !rules.excludes(crate::rules::Kind::Class, name)
}
