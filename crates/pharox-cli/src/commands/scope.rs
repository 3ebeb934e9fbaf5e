use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Result};

use super::shown;
use crate::console::{self, Console};

#[derive(Args)]
pub struct Scope {
    /// Files and folders, besides those of the finders [default: the working directory]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The configuration [default: scoper.inc.php, if it exists]
    #[arg(short, long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Read no configuration
    #[arg(long, conflicts_with = "config")]
    no_config: bool,

    /// The namespace to put in front [default: one derived from the files]
    #[arg(short, long, value_name = "NAMESPACE")]
    prefix: Option<String>,

    /// Write the files here [default: build]
    #[arg(short, long, value_name = "FOLDER")]
    output_dir: Option<PathBuf>,

    /// Replace the output folder if it exists
    #[arg(short, long)]
    force: bool,

    /// Fail on a file that does not parse, instead of copying it unchanged
    #[arg(short, long)]
    stop_on_failure: bool,
}

impl Scope {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let scope = pharox_build::Scope {
            paths: self.paths,
            config: self.config,
            ignores_config: self.no_config,
            prefix: self.prefix,
            output: self.output_dir,
            may_replace: self.force,
            stops_on_failure: self.stop_on_failure,
        };
        let done = scope.run(context)?;
        let (files, output) = (
            console::files(done.file_count),
            shown(&done.output, context),
        );
        console.summary(&format!("Wrote {output}: {files}, prefix {}", done.prefix));
        if done.has_autoloader {
            console.summary(&format!(
                "Next, in {output}, run: composer dump-autoload --classmap-authoritative"
            ));
        }
        Ok(())
    }
}
