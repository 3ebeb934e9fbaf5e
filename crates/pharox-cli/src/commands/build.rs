use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Plan, Result};
use pharox_core::Compression;
use pharox_core::name::lossy;
use serde_json::{Value, json};

use super::choice::ManifestChoice;
use super::{docker, shown};
use crate::console::{self, Console};

const DEBUG_FOLDER: &str = ".box_dump";

#[derive(Args)]
pub struct Build {
    /// Which phar to build, if the manifest has several [default: all]
    target: Option<String>,

    #[command(flatten)]
    manifest: ManifestChoice,

    /// Write the phar here instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// List the files that would go in, and write nothing
    #[arg(long)]
    dry_run: bool,

    /// Say why a file or folder goes in or stays out, and write nothing
    #[arg(long, value_name = "PATH", conflicts_with = "dry_run")]
    explain: Option<PathBuf>,

    /// Keep a copy of the phar's files in .box_dump/
    #[arg(long)]
    debug: bool,

    /// Also write a Dockerfile that runs the phar
    #[arg(long)]
    with_docker: bool,

    /// Skip compression
    #[arg(long)]
    dev: bool,

    /// The Composer that writes the autoloader [default: composer]
    #[arg(long, value_name = "FILE")]
    composer_bin: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    /// Flags of `box compile` that have nothing to do here.
    #[arg(
        long = "sort-compiled-files",
        alias = "allow-composer-check-failure",
        hide = true
    )]
    _for_box: bool,
}

impl Build {
    pub fn run(self, mut context: Context, console: &Console) -> Result<()> {
        if let Some(composer) = &self.composer_bin {
            // Composer is started in another folder. A bare name is left to the PATH.
            let is_path = composer.components().count() > 1 || composer.is_file();
            context.composer = if is_path {
                std::path::absolute(composer)?
            } else {
                composer.clone()
            };
        }
        let mut plans = self
            .manifest
            .read(&context)?
            .plans(self.target.as_deref(), &context)?;
        let has_several = plans.len() > 1;
        for (option, is_given) in [
            ("--output FILE", self.output.is_some()),
            ("--with-docker", self.with_docker),
        ] {
            if is_given && has_several {
                let flag = option.trim_end_matches(" FILE");
                let error = Error::new(format!(
                    "{flag} names one file, but the manifest has several targets"
                ));
                return Err(error.hint(format!("name one: pharox build TARGET {option}")));
            }
        }
        let mut results = Vec::new();
        for plan in &mut plans {
            self.adjust(plan, has_several, &context)?;
            results.push(match &self.explain {
                Some(path) => self.explain(path, plan, &context, console)?,
                None if self.dry_run => self.list(plan, &context, console),
                None => self.build(plan, &context, console)?,
            });
        }
        if self.json {
            console.json(&results.into());
        }
        Ok(())
    }

    fn adjust(&self, plan: &mut Plan, has_several: bool, context: &Context) -> Result<()> {
        if let Some(output) = &self.output {
            plan.redirect(&context.working_dir.join(output))?;
        }
        if self.dev {
            plan.compression = Compression::None;
        }
        let mut folder = context.working_dir.join(DEBUG_FOLDER);
        plan.leave_out(&folder, "--debug writes it");
        if self.debug {
            if has_several {
                folder.push(plan.output.file_name().unwrap_or_default());
            }
            plan.keep_files_in(folder);
        }
        Ok(())
    }

    fn explain(
        &self,
        path: &Path,
        plan: &Plan,
        context: &Context,
        console: &Console,
    ) -> Result<Value> {
        let it = plan.explain(&context.working_dir.join(path))?;
        if !self.json {
            let (path, phar) = (path.display().to_string(), shown(&plan.output, context));
            let verdict = if it.is_included {
                "goes into"
            } else {
                "is left out of"
            };
            let renamed = it.name.as_ref().filter(|name| **name != path);
            let renamed = renamed
                .map(|name| format!(" as {name}"))
                .unwrap_or_default();
            console.line(&format!(
                "{path} {verdict} {phar}{renamed}, because {}",
                it.reason
            ));
        }
        Ok(json!({
            "output": plan.output.to_string_lossy(),
            "included": it.is_included,
            "name": it.name,
            "reason": it.reason,
        }))
    }

    fn build(&self, plan: &Plan, context: &Context, console: &Console) -> Result<Value> {
        let built = plan.build(context)?;
        if !self.json {
            let (files, size) = (console::files(built.file_count), console::size(built.size));
            console.summary(&format!(
                "Built {}: {files}, {size}",
                shown(&plan.output, context)
            ));
        }
        if self.with_docker {
            let done = docker::write(&plan.output, context)?;
            if !self.json {
                console.summary(&done);
            }
        }
        Ok(json!({
            "output": plan.output.to_string_lossy(),
            "files": built.file_count,
            "size": built.size,
            "signature": built.signature.as_ref().map(super::info::describe_signature),
        }))
    }

    fn list(&self, plan: &Plan, context: &Context, console: &Console) -> Value {
        let mut entries = Vec::new();
        for (name, source) in plan.sources() {
            if !self.json {
                console.line(&lossy(name));
            }
            entries.push(json!({"name": lossy(name), "source": source.path.to_string_lossy()}));
        }
        if !self.json {
            let (output, files) = (shown(&plan.output, context), console::files(entries.len()));
            console.summary(&format!("Would build {output} from {files}"));
        }
        json!({"output": plan.output.to_string_lossy(), "entries": entries})
    }
}
