use std::path::PathBuf;

use chrono::DateTime;
use clap::Args;
use pharox_build::{Context, Result};
use pharox_core::name::lossy;
use pharox_core::{Entry, Kind};
use serde_json::{Value, json};

use crate::archives;
use crate::console::Console;

#[derive(Args)]
pub struct List {
    /// A phar, tar or zip
    archive: PathBuf,

    /// Also show mode, size, compression and date (UTC)
    #[arg(short, long)]
    long: bool,

    /// Print the result as JSON
    #[arg(long, conflicts_with = "long")]
    json: bool,
}

impl List {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let archive = archives::open_with_warning(&self.archive, context)?;
        let entries = archive.entries.iter();
        if self.json {
            console.json(&entries.map(|(name, entry)| describe(name, entry)).collect());
            return Ok(());
        }
        for (name, entry) in entries {
            let name = lossy(name) + if entry.is_dir() { "/" } else { "" };
            console.line(&if self.long {
                long_line(&name, entry)
            } else {
                name
            });
        }
        Ok(())
    }
}

fn link_target(entry: &Entry) -> Option<String> {
    match &entry.kind {
        Kind::Symlink(target) => Some(lossy(target)),
        _ => None,
    }
}

fn long_line(name: &str, entry: &Entry) -> String {
    format!(
        "{:04o} {:>10} {:<5} {} {name}{}",
        entry.mode,
        entry.content.size(),
        entry.compression.to_string(),
        DateTime::from_timestamp(entry.modified, 0)
            .unwrap_or_default()
            .format("%F %T"),
        link_target(entry)
            .map(|target| format!(" -> {target}"))
            .unwrap_or_default(),
    )
}

fn describe(name: &[u8], entry: &Entry) -> Value {
    json!({
        "name": lossy(name),
        "type": match entry.kind {
            Kind::File | Kind::HardLink(_) => "file",
            Kind::Directory => "directory",
            Kind::Symlink(_) => "link",
            Kind::Special { .. } => "special",
        },
        "size": entry.content.size(),
        "storedSize": entry.content.stored_size(),
        "compression": entry.compression.to_string(),
        "mode": format!("{:04o}", entry.mode),
        "modified": entry.modified,
        "target": link_target(entry),
    })
}
