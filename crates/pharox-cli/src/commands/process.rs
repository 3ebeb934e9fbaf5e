use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Error, Result};

use super::choice::ManifestChoice;
use crate::console::Console;

#[derive(Args)]
pub struct Process {
    /// The file to process
    file: PathBuf,

    #[command(flatten)]
    manifest: ManifestChoice,

    /// Whose settings to use, if the manifest has several targets [default: the first]
    #[arg(long)]
    target: Option<String>,
}

impl Process {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let bytes = std::fs::read(&self.file).map_err(Error::file("read", &self.file))?;
        let plans = self
            .manifest
            .read(context)?
            .plans(self.target.as_deref(), context)?;
        let plan = plans
            .first()
            .ok_or_else(|| Error::new("the manifest has no target"))?;
        console.write(&plan.process(&context.working_dir.join(&self.file), bytes, context)?);
        Ok(())
    }
}
