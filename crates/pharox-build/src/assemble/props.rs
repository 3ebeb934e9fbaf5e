//! Constants that a stub defines, from lines of `NAME=value`.

use std::process::Command;

use pharox_core::stub::php_string;

use crate::plan::Props;
use crate::{Context, Error, Result, text};

/// The PHP statements that define them. A later source overrides an earlier one.
pub fn definitions(sources: &[Props], context: &Context) -> Result<String> {
    let mut constants: Vec<(String, String)> = Vec::new();
    for source in sources {
        let (path, bytes) = match source {
            Props::File(path) => (path, context.read(path)?),
            Props::Script { path, working_dir } => {
                let is_php = path.extension().is_some_and(|it| it == "php");
                let mut command = Command::new(if is_php { &context.php } else { path });
                command
                    .args(is_php.then_some(path))
                    .current_dir(working_dir);
                (path, context.run(&mut command)?.stdout)
            }
        };
        let read = text::decode(&bytes).and_then(|text| parse(&text));
        for (name, value) in read.map_err(|error| error.within(path))? {
            constants.retain(|(known, _)| *known != name);
            constants.push((name, value));
        }
    }
    // Two plugins, or a plugin and its host, may have a name in common.
    let define = |(name, value): &(String, String)| {
        let (name, value) = (php_string(name.as_bytes()), php_string(value.as_bytes()));
        format!("defined({name}) || define({name}, {value});\n")
    };
    Ok(constants.iter().map(define).collect())
}

fn parse(text: &str) -> Result<Vec<(String, String)>> {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .chars()
                .all(|it| it.is_alphanumeric() || "_\\".contains(it))
    };
    let lines = text.lines().map(str::trim).zip(1..);
    lines
        .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
        .map(|(line, number)| match line.split_once('=') {
            Some((name, value)) if is_name(name.trim()) => {
                Ok((name.trim().into(), value.trim().into()))
            }
            _ => Err(Error::new(format!(
                "line {number} of the props is not NAME=value: {line}"
            ))),
        })
        .collect()
}
