use serde_json::Value;

use crate::manifest::fields::{Fields, wrong_type};
use crate::process::{Annotations, Processor};
use crate::{Error, Result};

/// The current namespace of Box's compactors, and that of Box 2.
const NAMESPACES: [&str; 2] = ["KevinGH\\Box\\Compactor\\", "Herrera\\Box\\Compactor\\"];

pub fn read(fields: Fields) -> Result<Processor> {
    let annotations = read_annotations(fields)?;
    let mut processor = Processor::default();
    for class in fields.texts("compactors")? {
        let class = class.trim().trim_start_matches('\\');
        match NAMESPACES.iter().find_map(|it| class.strip_prefix(it)) {
            Some("Php") => processor.php = Some(annotations.clone()),
            Some("Json") => processor.compacts_json = true,
            Some("PhpScoper") => return Err(no_scoper("the PhpScoper compactor")),
            _ => {
                let [namespace, _] = NAMESPACES;
                return Err(Error::new(format!(
                    "the custom compactor \"{class}\" is not supported"
                ))
                .hint(format!(
                    "the compactors are {namespace}Php and {namespace}Json"
                )));
            }
        }
    }
    match fields.get("php-scoper") {
        Some(_) => Err(no_scoper("\"php-scoper\"")),
        None => Ok(processor),
    }
}

fn no_scoper(setting: &str) -> Error {
    Error::new("PHP-Scoper is not supported").hint(format!(
        "remove {setting}, or run php-scoper first and build from its output"
    ))
}

fn read_annotations(fields: Fields) -> Result<Annotations> {
    match fields.get("annotations") {
        None | Some(Value::Bool(true)) => Ok(Annotations::default()),
        Some(Value::Bool(false)) => Ok(Annotations::Untouched),
        Some(object @ Value::Object(_)) => {
            let inner = Fields::new(object, "\"annotations\"", "ignore")?;
            let ignored = inner.texts("ignore")?;
            Ok(match inner.mentions("ignore") {
                true => Annotations::Ignoring(ignored.iter().map(|it| it.trim().into()).collect()),
                false => Annotations::Untouched,
            })
        }
        Some(other) => Err(wrong_type("annotations", "true, false or an object", other)),
    }
}
