use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use clap::Args;
use pharox_build::{Context, Result};
use pharox_core::name::{self, lossy};
use pharox_core::{Archive, Compression, Signature};
use serde_json::{Value, json};

use crate::archives;
use crate::console::{self, Console};

const PACKAGES_SHOWN: usize = 15;

#[derive(Args)]
pub struct Info {
    /// A phar, tar or zip
    archive: PathBuf,

    /// Show every package, not only the largest
    #[arg(long)]
    all: bool,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Default)]
struct Usage {
    files: usize,
    size: u64,
    stored: u64,
}

impl Info {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let (archive, fault) = archives::open_to_inspect(&self.archive, context)?;
        let packages = usage_by_package(&archive);
        let total =
            |of: fn(&Usage) -> u64| packages.iter().map(|(_, usage)| of(usage)).sum::<u64>();
        let (files, unpacked) = (total(|it| it.files as u64), total(|it| it.size));
        let size = std::fs::metadata(&self.archive)?.len();
        let [alias, metadata] =
            [&archive.alias, &archive.metadata].map(|it| it.as_deref().map(lossy));
        let is_verified = archive.signature().is_some() && fault.is_none();
        let stored_as = archive.entries.iter().filter(|(_, entry)| entry.is_file());
        let stored_as: BTreeSet<String> = stored_as
            .map(|(_, it)| it.compression.to_string())
            .collect();

        if self.json {
            let package = |(name, it): &(String, Usage)| json!({"name": name, "files": it.files, "size": it.size, "storedSize": it.stored});
            console.json(&json!({
                "format": archive.format.to_string(),
                "executable": archive.is_executable(),
                "compression": archive.compression.to_string(),
                "fileCompression": stored_as,
                "size": size,
                "files": files,
                "unpackedSize": unpacked,
                "signature": archive.signature().map(describe_signature),
                "verified": is_verified,
                "alias": alias,
                "metadata": metadata,
                "packages": packages.iter().map(package).collect::<Vec<_>>(),
            }));
        } else {
            let signature = archive.signature().map(|it| {
                let verdict = if is_verified {
                    "verified"
                } else {
                    "NOT verified"
                };
                format!("{}, {verdict}", it.algorithm.name())
            });
            let facts = [
                ("Format", Some(describe_format(&archive))),
                ("Size", Some(console::size(size))),
                (
                    "Files",
                    Some(format!("{files}, {} unpacked", console::size(unpacked))),
                ),
                ("Compression", Some(Vec::from_iter(stored_as).join(", "))),
                ("Signature", signature),
                ("Alias", alias),
                ("Metadata", metadata),
            ];
            for (label, fact) in facts {
                console.line(&format!("{label:<13}{}", fact.as_deref().unwrap_or("none")));
            }
            self.show_packages(&packages, total(|it| it.stored), console);
        }
        fault.map_or(Ok(()), Err)
    }

    fn show_packages(&self, packages: &[(String, Usage)], total: u64, console: &Console) {
        let count = if self.all {
            packages.len()
        } else {
            PACKAGES_SHOWN
        };
        console.line("");
        console.line("     Stored  Share   Files  Package");
        for (name, Usage { files, stored, .. }) in packages.iter().take(count) {
            let share = *stored as f64 * 100.0 / total.max(1) as f64;
            console.line(&format!(
                "{:>11} {share:>5.0}% {files:>7}  {name}",
                console::size(*stored)
            ));
        }
        if packages.len() > count {
            console.line(&format!(
                "and {} more, which --all shows",
                packages.len() - count
            ));
        }
    }
}

pub fn describe_signature(signature: &Signature) -> Value {
    json!({"algorithm": signature.algorithm.name(), "hash": signature.to_hex()})
}

fn describe_format(archive: &Archive) -> String {
    let role = if archive.is_executable() {
        "executable"
    } else {
        "data"
    };
    match archive.compression {
        Compression::None => format!("{}, {role}", archive.format),
        whole => format!("{} in {whole}, {role}", archive.format),
    }
}

/// Largest first.
fn usage_by_package(archive: &Archive) -> Vec<(String, Usage)> {
    let mut packages = BTreeMap::<String, Usage>::new();
    for (name, entry) in archive.entries.iter().filter(|(_, entry)| entry.is_file()) {
        let usage = packages.entry(package_of(name)).or_default();
        usage.files += 1;
        usage.size += entry.content.size();
        usage.stored += entry.content.stored_size();
    }
    let mut packages = Vec::from_iter(packages);
    packages.sort_by_key(|(_, usage)| Reverse(usage.stored));
    packages
}

/// A Composer package, or else the folder at the top.
fn package_of(entry: &[u8]) -> String {
    let folders: Vec<&[u8]> = name::components(name::parent(entry)).collect();
    let vendor = folders.iter().position(|folder| *folder == b"vendor");
    match (vendor.map(|at| &folders[at + 1..]), folders[0]) {
        (Some([owner, package, ..]), _) => lossy(&name::join(owner, package)),
        (_, b"") => "./".into(),
        (_, top) => lossy(top) + "/",
    }
}
