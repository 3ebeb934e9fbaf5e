use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Requirements, Result, dockerfile};
use pharox_core::Archive;

use super::choice::ManifestChoice;
use crate::archives;
use crate::console::Console;

const FILE: &str = "Dockerfile";

#[derive(Args)]
pub struct Docker {
    /// The phar to run [default: the manifest's, which is built if it does not exist]
    phar: Option<PathBuf>,

    #[command(flatten)]
    manifest: ManifestChoice,
}

impl Docker {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let phar = match self.phar {
            Some(phar) => phar,
            None => {
                let plans = self.manifest.read(context)?.plans(None, context)?;
                let [plan] = &plans[..] else {
                    let error = Error::new("the manifest has several targets");
                    return Err(error.hint("name the phar: pharox docker FILE"));
                };
                if !plan.output.exists() {
                    plan.build(context)?;
                }
                plan.output.clone()
            }
        };
        console.summary(&write(&phar, context)?);
        Ok(())
    }
}

/// Writes the Dockerfile of the working directory, and says so.
pub fn write(phar: &Path, context: &Context) -> Result<String> {
    let (archive, fault) = archives::open_to_inspect(phar, context)?;
    fault.map_or(Ok(()), Err)?;
    let requirements = Requirements::of_archive(&archive).unwrap_or_else(|| {
        context
            .host
            .warn("the phar has no requirement checker, so the Dockerfile takes the newest PHP");
        let mut known = Requirements::default();
        archive
            .entries
            .iter()
            .for_each(|(_, it)| known.add_compression(it.compression));
        known
    });
    let mut files = vec![from_working_dir(phar, context)?];
    if archive
        .signature()
        .is_some_and(|it| it.algorithm.needs_key())
    {
        files.push(from_working_dir(&Archive::public_key_path(phar), context)?);
    }
    let text = dockerfile(&requirements, &files)?;
    let path = Path::new(FILE);
    if !fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        set_aside(path, context)?;
        fs::write(path, text).map_err(Error::file("write", path))?;
    }
    Ok(format!("Wrote {FILE} for {}", files[0]))
}

/// Box overwrites a Dockerfile, and scripts count on that. It may be somebody's work, though.
fn set_aside(path: &Path, context: &Context) -> Result<()> {
    let is_free = |path: &Path| path.symlink_metadata().is_err();
    if is_free(path) {
        return Ok(());
    }
    let (mut kept, mut number) = (path.with_added_extension("bak"), 1);
    while !is_free(&kept) {
        number += 1;
        kept = path.with_added_extension(format!("bak{number}"));
    }
    fs::rename(path, &kept).map_err(Error::file("move", path))?;
    context
        .host
        .warn(&format!("the previous {FILE} is now {}", kept.display()));
    Ok(())
}

fn from_working_dir(file: &Path, context: &Context) -> Result<String> {
    let real = file.canonicalize().map_err(Error::file("read", file))?;
    let inside = real.strip_prefix(&context.working_dir).map_err(|_| {
        Error::new("Docker cannot copy a file from outside the Dockerfile's folder")
            .within(file)
            .hint("run the command in a folder that holds it")
    })?;
    let text = inside.to_str().map(str::to_owned);
    text.ok_or_else(|| Error::new("a Dockerfile can only name paths in UTF-8").within(file))
}
