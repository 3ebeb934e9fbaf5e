//! Which packages take an archive's space.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use pharox_core::Archive;
use pharox_core::name::{self, lossy};

use crate::console::{self, Console};

const PACKAGES_SHOWN: usize = 15;

#[derive(Default)]
pub struct Usage {
    pub files: usize,
    pub size: u64,
    pub stored: u64,
}

pub fn show(packages: &[(String, Usage)], total: u64, shows_all: bool, console: &Console) {
    let count = if shows_all {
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

/// Largest first.
pub fn usage_by_package(archive: &Archive) -> Vec<(String, Usage)> {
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
