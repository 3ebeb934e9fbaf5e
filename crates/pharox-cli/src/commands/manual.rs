use std::path::PathBuf;

use clap::Args;
use pharox_build::{Error, Result};

#[derive(Args)]
pub struct Manual {
    /// Where pharox.1 and a page for each command go, such as ~/.local/share/man/man1
    folder: PathBuf,
}

impl Manual {
    pub fn run(self, definition: clap::Command) -> Result<()> {
        std::fs::create_dir_all(&self.folder)
            .and_then(|()| clap_mangen::generate_to(definition, &self.folder))
            .map_err(Error::file("write to", &self.folder))
    }
}
