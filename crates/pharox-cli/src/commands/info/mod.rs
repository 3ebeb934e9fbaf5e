mod listing;
mod packages;
mod requirements;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Requirements, Result};
use pharox_core::name::lossy;
use pharox_core::{Archive, Compression, Signature};
use serde_json::{Value, json};

use crate::archives;
use crate::console::{self, Console};
use listing::Listing;
use packages::{Usage, usage_by_package};

const SUPPORTED: [(&str, &[&str]); 3] = [
    ("Formats", &["phar", "tar", "zip"]),
    ("Compression", &["GZ", "BZ2"]),
    (
        "Signatures",
        &[
            "MD5",
            "SHA-1",
            "SHA-256",
            "SHA-512",
            "OpenSSL",
            "OpenSSL_SHA256",
            "OpenSSL_SHA512",
        ],
    ),
];

#[derive(Args)]
pub struct Info {
    /// A phar, tar or zip [default: show what Pharox supports]
    archive: Option<PathBuf>,

    #[command(flatten)]
    listing: Listing,

    /// Show every package, not only the largest
    #[arg(long)]
    all: bool,

    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Info {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        match &self.archive {
            Some(path) => return self.describe(path, context, console),
            None if self.json => {
                let pairs = SUPPORTED.map(|(label, all)| (label.to_lowercase(), json!(all)));
                console.json(&Value::from_iter(pairs));
            }
            None => {
                for (label, all) in SUPPORTED {
                    console.line(&format!("{label:<13}{}", all.join(", ")));
                }
            }
        }
        Ok(())
    }

    fn describe(&self, path: &Path, context: &Context, console: &Console) -> Result<()> {
        let (archive, fault) = archives::open_to_inspect(path, context)?;
        let needs = Requirements::of_archive(&archive).unwrap_or_default().0;
        let packages = usage_by_package(&archive);
        let total =
            |of: fn(&Usage) -> u64| packages.iter().map(|(_, usage)| of(usage)).sum::<u64>();
        let (files, unpacked) = (total(|it| it.files as u64), total(|it| it.size));
        let size = std::fs::metadata(path)?.len();
        let [alias, metadata] =
            [&archive.alias, &archive.metadata].map(|it| it.as_deref().map(lossy));
        let is_verified = archive.signature().is_some() && fault.is_none();
        let stored_as = archive.entries.iter().filter(|(_, entry)| entry.is_file());
        let stored_as: BTreeSet<String> = stored_as
            .map(|(_, it)| it.compression.to_string())
            .collect();

        if self.json {
            let package = |(name, it): &(String, Usage)| json!({"name": name, "files": it.files, "size": it.size, "storedSize": it.stored});
            let mut facts = json!({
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
                "requirements": needs.iter().map(requirements::in_json).collect::<Vec<_>>(),
            });
            if self.listing.list {
                facts["entries"] = self.listing.names(&archive).into();
            }
            console.json(&facts);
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
                ("Hash", archive.signature().map(Signature::to_hex)),
                ("Alias", alias),
                ("Metadata", metadata),
            ];
            for (label, fact) in facts {
                console.line(&format!("{label:<13}{}", fact.as_deref().unwrap_or("none")));
            }
            for (index, it) in needs.iter().enumerate() {
                let label = if index == 0 { "Requires" } else { "" };
                console.line(&format!("{label:<13}{}", requirements::in_words(it)));
            }
            packages::show(&packages, total(|it| it.stored), self.all, console);
            if self.listing.list {
                console.line("");
                self.listing.show(&archive, console);
            }
        }
        fault.map_or(Ok(()), Err)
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
