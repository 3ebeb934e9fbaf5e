use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Manifest, Result};
use serde_json::json;

use super::choice::ManifestChoice;
use crate::console::Console;

#[derive(Args)]
pub struct Validate {
    /// The same as --config
    #[arg(conflicts_with_all = ["config", "no_config"])]
    file: Option<PathBuf>,

    #[command(flatten)]
    manifest: ManifestChoice,

    /// Do not look for the files that the manifest names
    #[arg(long)]
    settings_only: bool,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,

    /// Box needs this to pass a manifest that has warnings.
    #[arg(short = 'i', long = "ignore-recommendations-and-warnings", hide = true)]
    _for_box: bool,
}

impl Validate {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let checked = self.check(context);
        match (&checked, self.json) {
            (Ok(_), true) => console.json(&json!({"valid": true})),
            (Err(error), true) => {
                console.json(&json!({"valid": false, "error": error.message, "hint": error.hint}));
            }
            (Ok(manifest), false) => console.summary(&match manifest.path() {
                Some(path) => format!("{} is valid", path.display()),
                None => "There is no manifest, so the defaults apply".into(),
            }),
            (Err(_), false) => {}
        }
        checked.map(drop)
    }

    fn check(&self, context: &Context) -> Result<Manifest> {
        let manifest = match &self.file {
            Some(file) => Manifest::read(file, context)?,
            None => self.manifest.read(context)?,
        };
        if !self.settings_only {
            manifest.plans(None, context)?;
        }
        Ok(manifest)
    }
}
