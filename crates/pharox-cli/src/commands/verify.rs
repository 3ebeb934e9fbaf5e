use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Error, Result};
use pharox_core::{Archive, Trust, workers};
use serde_json::json;

use super::info::describe_signature;
use crate::archives;
use crate::console::Console;

#[derive(Args)]
pub struct Verify {
    /// A phar, tar or zip
    archive: PathBuf,

    /// Accept only a signature that matches this public key [default: ARCHIVE.pubkey, if it exists]
    #[arg(long, value_name = "FILE")]
    key: Option<PathBuf>,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Verify {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let checked = self.check(context);
        let path = self.archive.display();
        match (checked.as_ref().map(Archive::signature), self.json) {
            (Ok(signature), true) => {
                console
                    .json(&json!({"valid": true, "signature": signature.map(describe_signature)}));
            }
            (Err(error), true) => console.json(&json!({"valid": false, "error": error.message})),
            (Ok(Some(it)), false) => {
                console.summary(&format!(
                    "{path} matches its {} signature",
                    it.algorithm.name()
                ));
            }
            (Ok(None), false) => {
                console.summary(&format!("{path} reads without error, but is not signed"))
            }
            (Err(_), false) => {}
        }
        checked.map(drop)
    }

    fn check(&self, context: &Context) -> Result<Archive> {
        let read = |path: &PathBuf| std::fs::read(path).map_err(Error::file("read", path));
        let key = self.key.as_ref().map(read).transpose()?;
        let trust = key.as_deref().map_or(Trust::Require, Trust::Key);
        let explain = |error| archives::explain(&self.archive, error);
        let archive = Archive::open(&self.archive, trust, &context.options).map_err(explain)?;
        archive.check_complete().map_err(explain)?;
        let files: Vec<_> = archive
            .entries
            .iter()
            .filter(|(_, entry)| entry.is_file())
            .collect();
        workers::for_each(
            context.options.thread_count(),
            &files,
            |(): &mut (), (name, entry)| entry.content.stream(name, |_| Ok(())).map(drop),
        )
        .map_err(explain)?;
        Ok(archive)
    }
}
