//! A manifest's metadata, in the format of PHP's `serialize()`.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::plan::Metadata;
use crate::{Context, Error, Result};

const CALLER: &str = include_str!("call_metadata.php");

pub fn serialize(metadata: &Metadata, context: &Context) -> Result<Vec<u8>> {
    if let Some(name) = metadata
        .value
        .as_str()
        .filter(|text| could_be_callable(text))
    {
        // A bare word is most likely just text, and must not make a build depend on PHP.
        let is_qualified = name.contains(['\\', ':']);
        let has_functions = metadata.autoloader.is_file();
        if is_qualified || has_functions {
            match call(name, metadata, context)? {
                Some(result) => return Ok(result),
                None if is_qualified => context.host.warn(&format!(
                    "the metadata \"{name}\" is not callable with the project's autoloader, so it is stored as text"
                )),
                None => {}
            }
        }
    }
    Ok(encode(&metadata.value, true).into_bytes())
}

fn could_be_callable(text: &str) -> bool {
    let is_identifier = |word: &str| {
        word.starts_with(|first: char| !first.is_ascii_digit())
            && word.chars().all(|it| it.is_alphanumeric() || it == '_')
    };
    let words = text.trim_start_matches('\\').splitn(2, "::");
    words.flat_map(|part| part.split('\\')).all(is_identifier)
}

/// `None` if PHP does not find it callable.
fn call(name: &str, metadata: &Metadata, context: &Context) -> Result<Option<Vec<u8>>> {
    context.host.check_program(&context.php)?;
    let scratch = context.scratch_directory()?;
    let (script, result) = (
        scratch.path().join("call.php"),
        scratch.path().join("result"),
    );
    fs::write(&script, CALLER).map_err(Error::file("write", &script))?;
    let mut php = Command::new(&context.php);
    php.args([&script, &metadata.autoloader, &result]).arg(name);
    context
        .run(php.current_dir(&context.working_dir))
        .map_err(|error| error.hint(format!("PHP was run to call \"{name}\" for the metadata")))?;
    Ok(fs::read(result).ok())
}

/// As in Box, the outermost JSON object is an array and the inner ones are `stdClass`.
fn encode(value: &Value, is_outermost: bool) -> String {
    let string = |text: &str| format!("s:{}:\"{text}\";", text.len());
    match value {
        Value::Null => "N;".into(),
        Value::Bool(flag) => format!("b:{};", u8::from(*flag)),
        Value::Number(number) if number.is_i64() => format!("i:{number};"),
        Value::Number(number) => format!("d:{number};"),
        Value::String(text) => string(text),
        Value::Array(items) => {
            let pair = |(index, item)| format!("i:{index};{}", encode(item, false));
            let pairs: String = items.iter().enumerate().map(pair).collect();
            format!("a:{}:{{{pairs}}}", items.len())
        }
        Value::Object(fields) => {
            let pair = |(key, item): (&String, _)| string(key) + &encode(item, false);
            let pairs: String = fields.iter().map(pair).collect();
            let kind = if is_outermost {
                "a"
            } else {
                "O:8:\"stdClass\""
            };
            format!("{kind}:{}:{{{pairs}}}", fields.len())
        }
    }
}
