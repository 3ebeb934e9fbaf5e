//! The autoload sections of `composer.json` and `installed.json`.

use serde_json::{Map, Value};

use super::{moves_class, moves_namespace};
use crate::error::Unreadable;
use crate::rules::Rules;

type Object = Map<String, Value>;

pub fn scope_manifest(rules: &Rules, contents: &[u8]) -> Result<Option<Vec<u8>>, Unreadable> {
    edit(contents, |package| scope_package(rules, package))
}

pub fn scope_installed(rules: &Rules, contents: &[u8]) -> Result<Option<Vec<u8>>, Unreadable> {
    edit(contents, |document| {
        // Composer 1 wrote the bare list.
        let packages = if document.is_array() {
            Some(document)
        } else {
            document.get_mut("packages")
        };
        for package in packages.and_then(Value::as_array_mut).into_iter().flatten() {
            scope_package(rules, package);
        }
    })
}

fn edit(contents: &[u8], change: impl FnOnce(&mut Value)) -> Result<Option<Vec<u8>>, Unreadable> {
    let original: Value = serde_json::from_slice(contents).map_err(|error| {
        let message = error.to_string();
        let reason = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(reason, _)| reason);
        Unreadable {
            line: error.line(),
            reason: reason.to_owned(),
        }
    })?;
    let mut document = original.clone();
    change(&mut document);
    if document == original {
        return Ok(None);
    }
    // Composer indents by four spaces, serde_json by two.
    let mut text = Vec::with_capacity(contents.len());
    for line in format!("{document:#}").lines() {
        let indent = line.len() - line.trim_start_matches(' ').len();
        text.extend(
            [&line[..indent], line, "\n"]
                .iter()
                .flat_map(|part| part.bytes()),
        );
    }
    Ok(Some(text))
}

fn scope_package(rules: &Rules, package: &mut Value) {
    let has_target_dir = package.get("target-dir").is_some_and(Value::is_string);
    for key in ["autoload", "autoload-dev"] {
        if let Some(Value::Object(autoload)) = package.get_mut(key) {
            scope_psr4(rules, autoload);
            replace_psr0(rules, autoload, key == "autoload-dev", has_target_dir);
        }
    }
    for list in ["/extra/laravel/providers", "/extra/laravel/aliases"] {
        match package.pointer_mut(list) {
            Some(Value::Array(classes)) => classes
                .iter_mut()
                .for_each(|class| scope_class(rules, class)),
            Some(Value::Object(classes)) => classes
                .values_mut()
                .for_each(|class| scope_class(rules, class)),
            _ => {}
        }
    }
}

fn scope_class(rules: &Rules, class: &mut Value) {
    if let Some(name) = class.as_str().map(|name| name.trim_start_matches('\\'))
        && moves_class(rules, name)
    {
        *class = format!("{}\\{name}", rules.prefix()).into();
    }
}

fn scope_psr4(rules: &Rules, autoload: &mut Object) {
    let Some(Value::Object(roots)) = autoload.get_mut("psr-4") else {
        return;
    };
    for (key, folders) in std::mem::take(roots) {
        let namespace = key.trim_matches('\\');
        let moves = moves_namespace(rules, namespace);
        // The fallback serves every namespace, also when the global one is excluded.
        if moves || namespace.is_empty() {
            add(roots, prefixed_key(rules, namespace), folders.clone());
        }
        if !moves {
            add(roots, key, folders);
        }
    }
}

/// PSR-0 would look for a folder named after the prefix. A class map finds every name, whatever its underscores.
fn replace_psr0(rules: &Rules, autoload: &mut Object, is_dev: bool, has_target_dir: bool) {
    let Some(Value::Object(roots)) = autoload.get_mut("psr-0") else {
        return;
    };
    let stays = |key: &str| key.contains('\\') && !moves_namespace(rules, key.trim_matches('\\'));
    let (kept, moved): (Object, Object) = std::mem::take(roots)
        .into_iter()
        .partition(|(key, _)| stays(key));
    *roots = kept;
    if roots.is_empty() && !moved.is_empty() {
        autoload.shift_remove("psr-0");
    }
    for (key, folders) in moved {
        let namespace = key.trim_matches('\\');
        for folder in into_list(folders).iter().filter_map(Value::as_str) {
            // Tests are often left out, and Composer stops at a missing folder of a class map, but not of PSR-4.
            // It refuses PSR-4 beside `target-dir`.
            if (is_dev || holds_tests(folder)) && !namespace.contains('_') && !has_target_dir {
                let base = if folder.is_empty() {
                    "."
                } else {
                    folder.trim_end_matches('/')
                };
                let folder = format!("{base}/{}", namespace.replace('\\', "/"));
                if let Value::Object(roots) = section(autoload, "psr-4", Object::new().into()) {
                    add(roots, prefixed_key(rules, namespace), folder.into());
                }
            } else if let Value::Array(scanned) =
                section(autoload, "classmap", Value::Array(Vec::new()))
                && !scanned.iter().any(|known| known == folder)
            {
                scanned.push(folder.into());
            }
        }
    }
}

/// PHP writes an empty object as `[]`, so an empty section may have either type.
fn section<'a>(autoload: &'a mut Object, name: &str, empty: Value) -> &'a mut Value {
    let section = autoload.entry(name).or_insert(Value::Null);
    if section.is_null() || section.as_array().is_some_and(Vec::is_empty) {
        *section = empty;
    }
    section
}

fn holds_tests(folder: &str) -> bool {
    folder
        .split('/')
        .any(|part| part.eq_ignore_ascii_case("test") || part.eq_ignore_ascii_case("tests"))
}

fn prefixed_key(rules: &Rules, namespace: &str) -> String {
    let separator = if namespace.is_empty() { "" } else { "\\" };
    format!("{}\\{namespace}{separator}", rules.prefix())
}

fn add(roots: &mut Object, key: String, folders: Value) {
    let Some(known) = roots.get_mut(&key) else {
        roots.insert(key, folders);
        return;
    };
    let mut all = into_list(known.take());
    for folder in into_list(folders) {
        if !all.contains(&folder) {
            all.push(folder);
        }
    }
    *known = all.into();
}

fn into_list(folders: Value) -> Vec<Value> {
    match folders {
        Value::Array(list) => list,
        one => vec![one],
    }
}
