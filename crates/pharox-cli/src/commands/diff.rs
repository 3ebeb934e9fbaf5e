use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use pharox_build::{Context, Result, has_same_bytes};
use pharox_core::name::lossy;
use pharox_core::{Archive, Bytes, Entry, Kind, Options};
use serde_json::json;
use similar::TextDiff;

use crate::archives;
use crate::console::Console;

const MAX_PATCHED: u64 = 8 << 20;

#[derive(Args)]
pub struct Diff {
    /// A phar, tar or zip
    old: PathBuf,
    /// Another, in any of these formats
    new: PathBuf,

    /// Also show the changed lines of text files and of the stub
    #[arg(short, long, aliases = ["gnu-diff", "git-diff"])]
    patch: bool,

    /// Box's way to choose what is shown
    #[arg(long, value_name = "MODE")]
    diff: Option<Mode>,

    /// Contents are compared byte by byte, so Box's choice of a hash has nothing to do.
    #[arg(short = 'c', long = "checksum-algorithm", alias = "check", num_args = 0..=1, hide = true)]
    _algorithm: Option<Option<String>>,

    #[arg(long = "list-diff", hide = true)]
    _for_box: bool,

    /// Print the result as JSON
    #[arg(long, conflicts_with = "patch")]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    /// The names of the files that differ
    #[value(alias = "checksum")]
    FileName,
    /// As --patch
    #[value(alias = "git")]
    Gnu,
}

impl Diff {
    /// Dates, compression and signatures are how an archive is stored, not what it holds.
    pub fn run(mut self, context: &Context, console: &Console) -> Result<ExitCode> {
        self.patch |= matches!(self.diff, Some(Mode::Gnu)) && !self.json;
        let old = archives::open_with_warning(&self.old, context)?;
        let new = archives::open_with_warning(&self.new, context)?;
        let mut changes = Vec::new();
        let mut report = |change: &str, name: String| {
            if !self.json {
                console.line(&format!("{change:<9}{name}"));
            }
            changes.push(json!({"change": change, "name": name}));
        };
        for ((part, before), (_, after)) in parts(&old).into_iter().zip(parts(&new)) {
            if before != after {
                report("changed", part.into());
                self.show_patch(before, after, console);
            }
        }
        let all = old.entries.iter().chain(new.entries.iter());
        let names: BTreeSet<&Bytes> = all
            .filter(|(_, it)| !it.is_dir())
            .map(|(name, _)| name)
            .collect();
        for name in names {
            match [&old, &new].map(|archive| archive.entries.get(name)) {
                [None, _] => report("added", lossy(name)),
                [_, None] => report("removed", lossy(name)),
                [Some(a), Some(b)] if !has_same_content(name, a, b, &context.options)? => {
                    report("changed", lossy(name));
                    if self.patch && a.content.size().max(b.content.size()) <= MAX_PATCHED {
                        self.show_patch(
                            &a.content.to_vec(name)?,
                            &b.content.to_vec(name)?,
                            console,
                        );
                    }
                }
                [Some(a), Some(b)] if a.metadata != b.metadata => report("metadata", lossy(name)),
                [Some(a), Some(b)] if a.mode != b.mode => report("mode", lossy(name)),
                _ => {}
            }
        }
        let differs = !changes.is_empty();
        if self.json {
            console.json(&changes.into());
        } else if !differs {
            console.summary("The archives hold the same");
        }
        Ok(u8::from(differs).into())
    }

    fn show_patch(&self, before: &[u8], after: &[u8], console: &Console) {
        if let (true, Ok(before), Ok(after)) =
            (self.patch, str::from_utf8(before), str::from_utf8(after))
        {
            let patch = TextDiff::from_lines(before, after)
                .unified_diff()
                .to_string();
            patch.lines().for_each(|line| console.line(line));
        }
    }
}

fn parts(archive: &Archive) -> [(&'static str, &[u8]); 3] {
    [
        ("(stub)", &archive.stub),
        ("(alias)", &archive.alias),
        ("(metadata)", &archive.metadata),
    ]
    .map(|(label, bytes)| (label, bytes.as_deref().unwrap_or_default()))
}

fn has_same_content(name: &[u8], a: &Entry, b: &Entry, options: &Options) -> Result<bool> {
    let kind = |entry: &Entry| {
        if entry.is_file() {
            Kind::File
        } else {
            entry.kind.clone()
        }
    };
    if kind(a) != kind(b) || a.content.size() != b.content.size() {
        return Ok(false);
    }
    has_same_bytes(name, &a.content, b.content.unpack(name, options)?.reader())
}
