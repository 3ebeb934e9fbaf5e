use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Manifest, Result};

#[derive(Args)]
pub struct ManifestChoice {
    /// The manifest [default: the one in the working directory]
    #[arg(short, long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Ignore any manifest, and work from composer.json alone
    #[arg(long)]
    no_config: bool,
}

impl ManifestChoice {
    pub fn read(&self, context: &Context) -> Result<Manifest> {
        match &self.config {
            _ if self.no_config => Manifest::defaults(context),
            Some(path) => Manifest::read(path, context),
            None => Manifest::find(context),
        }
    }
}
