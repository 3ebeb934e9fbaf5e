use std::path::PathBuf;

use clap::{ArgAction, Args};
use pharox_build::{Context, Error, Plan, Result};
use pharox_core::Compression;
use pharox_core::name::lossy;
use serde_json::{Value, json};

use super::{ManifestChoice, shown};
use crate::console::{self, Console};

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
        short = 'v',
        long = "verbose",
        aliases = ["ansi", "no-ansi", "no-restart", "sort-compiled-files", "allow-composer-check-failure"],
        action = ArgAction::Count,
        hide = true
    )]
    _for_box: u8,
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
        match (&self.output, &mut plans[..]) {
            (None, _) => {}
            (Some(output), [plan]) => plan.redirect(&context.working_dir.join(output))?,
            (Some(_), _) => {
                return Err(Error::new(
                    "--output names one file, but the manifest has several targets",
                )
                .hint("name one: pharox build TARGET --output FILE"));
            }
        }
        let mut results = Vec::new();
        for mut plan in plans {
            if self.dev {
                plan.compression = Compression::None;
            }
            results.push(match self.dry_run {
                true => self.list(&plan, &context, console),
                false => self.build(&plan, &context, console)?,
            });
        }
        if self.json {
            console.json(&results.into());
        }
        Ok(())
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
