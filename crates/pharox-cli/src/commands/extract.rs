use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Result};
use pharox_core::{ExtractFault, NameEncoding, magic, name, os};

use crate::archives;
use crate::console::{self, Console};

#[derive(Args)]
pub struct Extract {
    /// A phar, tar or zip
    archive: PathBuf,

    /// Where to unpack it; created if need be
    folder: PathBuf,

    /// Only these files and folders
    entries: Vec<OsString>,

    /// Replace files that exist
    #[arg(short, long)]
    force: bool,

    /// Unpack it even if its signature is wrong
    #[arg(long)]
    no_verify: bool,

    /// The encoding of a zip's names where it does not state one: GBK, Shift_JIS, CP866 and so on
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<NameEncoding>,
}

impl Extract {
    pub fn run(self, mut context: Context, console: &Console) -> Result<()> {
        context.options.zip_encoding = self.encoding.unwrap_or_default();
        let archive = archives::open_verified(&self.archive, self.no_verify, &context)?;
        if let Err(error) = archive.check_complete() {
            context.host.warn(&error.to_string());
        }
        let wanted: Vec<_> = self
            .entries
            .iter()
            .map(|it| name::normalize(os::bytes_of(it)))
            .collect();
        if let Some(missing) = wanted.iter().find(|name| !archive.entries.exists(name)) {
            return Err(
                Error::new(format!("there is no entry \"{}\"", name::lossy(missing)))
                    .within(&self.archive)
                    .hint("`pharox list` shows the names"),
            );
        }
        let is_wanted = |name: &[u8]| {
            let holds = |folder: &[u8]| name::strip_directory(name, folder).is_some();
            !magic::is_reserved(name) && (wanted.is_empty() || wanted.iter().any(|it| holds(it)))
        };
        let skipped = archive.extract(&self.folder, self.force, &context.options, is_wanted);
        let skipped = skipped.map_err(|error| explain(&self.archive, error))?;
        for entry in &skipped {
            let name = name::lossy(&entry.name);
            context
                .host
                .warn(&format!("\"{name}\" is left out: {}", entry.reason));
        }
        let chosen = archive
            .entries
            .iter()
            .filter(|(name, it)| !it.is_dir() && is_wanted(name));
        let files = console::files(chosen.count() - skipped.len());
        console.summary(&format!("Extracted {files} to {}", self.folder.display()));
        Ok(())
    }
}

fn encoding(label: &str) -> std::result::Result<NameEncoding, &'static str> {
    NameEncoding::named(label.as_bytes()).ok_or("no such encoding is known")
}

fn explain(archive: &Path, error: pharox_core::Error) -> Error {
    match error {
        pharox_core::Error::Extract {
            fault: ExtractFault::Exists,
            ..
        } => Error::from(error).hint("choose an empty folder, or pass --force"),
        other => archives::explain(archive, other),
    }
}
