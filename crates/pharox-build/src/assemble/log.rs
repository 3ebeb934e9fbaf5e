//! What a build shows of itself when it is asked to.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use pharox_core::{Archive, name};

use crate::process::Compactor;
use crate::{Context, Error, Plan, Result};

/// The values of replacements are not logged: they may be secrets.
pub fn settings(plan: &Plan, context: &Context) {
    let processor = &plan.processor;
    let compactors = [
        processor.php.as_ref().map(|_| "Php"),
        processor.compacts_json.then_some("Json"),
    ];
    let ordered = processor.pipeline.iter().map(|it| match it {
        Compactor::Php => "Php",
        Compactor::Json => "Json",
        Compactor::Scoper => "PhpScoper",
        Compactor::Class(class) => class,
    });
    let compactors: Vec<&str> = match processor.pipeline.is_empty() {
        true => compactors.into_iter().flatten().collect(),
        false => ordered.collect(),
    };
    let placeholders: Vec<&str> = processor
        .replacements
        .iter()
        .map(|(it, _)| &it[..])
        .collect();
    for (label, value) in [
        ("Output", plan.output.display().to_string()),
        (
            "Main script",
            name::lossy(plan.main.as_deref().unwrap_or_default()),
        ),
        ("Replacements", placeholders.join(", ")),
        ("Compactors", compactors.join(", ")),
        ("Compression", plan.compression.to_string()),
        ("Signature", plan.algorithm.name().to_owned()),
    ] {
        let value = if value.is_empty() { "none" } else { &value };
        context.host.log(&format!("{label}: {value}"));
    }
}

/// Replaces `folder` by the archive's files. If it is a link, only the link goes.
pub fn keep_files(archive: &Archive, folder: &Path, context: &Context) -> Result<()> {
    context.host.check_path(folder)?;
    match fs::remove_dir_all(folder) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => {}
        removed => removed.map_err(Error::file("replace", folder))?,
    }
    archive.extract(folder, false, &context.options, |_| true)?;
    context
        .host
        .log(&format!("Kept the files in {}", folder.display()));
    Ok(())
}
