use serde_json::Value;

use crate::fields::{Fields, wrong_type};
use crate::process::{Annotations, Compactor, Processor};
use crate::{Error, Result};

/// The current namespace of Box's compactors, and that of Box 2.
const NAMESPACES: [&str; 2] = ["KevinGH\\Box\\Compactor\\", "Herrera\\Box\\Compactor\\"];

pub fn read(fields: Fields) -> Result<Processor> {
    let annotations = read_annotations(fields)?;
    let mut pipeline = Vec::new();
    for class in fields.texts("compactors")? {
        let class = class.trim().trim_start_matches('\\');
        let compactor = match NAMESPACES.iter().find_map(|it| class.strip_prefix(it)) {
            Some("Php") => Compactor::Php,
            Some("Json") => Compactor::Json,
            Some("PhpScoper") => Compactor::Scoper,
            Some(other) => {
                return Err(Error::unknown(
                    "compactor",
                    other,
                    &["Php", "Json", "PhpScoper"],
                ));
            }
            None => Compactor::Class(class.to_owned()),
        };
        if !pipeline.contains(&compactor) {
            pipeline.push(compactor);
        }
    }
    let is_simple = |it: &Compactor| matches!(it, Compactor::Php | Compactor::Json);
    Ok(Processor {
        php: pipeline.contains(&Compactor::Php).then_some(annotations),
        compacts_json: pipeline.contains(&Compactor::Json),
        pipeline: match pipeline.iter().all(is_simple) {
            true => Vec::new(),
            false => pipeline,
        },
        ..Processor::default()
    })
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
