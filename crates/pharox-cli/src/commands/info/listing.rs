//! `info --list`.

use clap::{Args, ValueEnum};
use pharox_core::Archive;
use pharox_core::name::{self, lossy};

use crate::console::{self, Console};

#[derive(Args)]
pub struct Listing {
    /// Also list the files
    #[arg(short, long)]
    pub list: bool,

    /// How to list them
    #[arg(short, long, default_value = "indent")]
    mode: Mode,

    /// How many folders deep to list; 0 is the top alone, and -1 is no limit
    #[arg(long, default_value = "-1", allow_negative_numbers = true, value_parser = clap::value_parser!(i64).range(-1..))]
    depth: i64,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mode {
    /// As a tree
    Indent,
    /// With whole paths
    Flat,
}

impl Listing {
    fn reaches(&self, depth: usize) -> bool {
        self.depth < 0 || depth as i64 <= self.depth
    }

    pub fn names(&self, archive: &Archive) -> Vec<String> {
        let files = archive.entries.iter().filter(|(_, entry)| !entry.is_dir());
        let files = files.filter(|(name, _)| self.reaches(name::components(name).count() - 1));
        files.map(|(name, _)| lossy(name)).collect()
    }

    pub fn show(&self, archive: &Archive, console: &Console) {
        let mut files: Vec<_> = archive
            .entries
            .iter()
            .filter(|(_, it)| !it.is_dir())
            .collect();
        files.sort_by_key(|(name, _)| *name);
        let mut open: Vec<&[u8]> = Vec::new();
        for (name, entry) in files {
            let mut folders: Vec<&[u8]> = name::components(name).collect();
            let (file_name, depth) = (folders.pop().unwrap_or_default(), folders.len());
            let mut shown = lossy(name);
            if self.mode == Mode::Indent {
                let shared = open
                    .iter()
                    .zip(&folders)
                    .take_while(|(a, b)| a == b)
                    .count();
                for level in (shared..depth).filter(|it| self.reaches(*it)) {
                    console.line(&format!("{}{}/", "  ".repeat(level), lossy(folders[level])));
                }
                (shown, open) = ("  ".repeat(depth) + &lossy(file_name), folders);
            }
            if self.reaches(depth) {
                let size = console::size(entry.content.stored_size());
                console.line(&format!(
                    "{shown} [{}] - {size}",
                    entry.compression.to_string().to_uppercase()
                ));
            }
        }
    }
}
