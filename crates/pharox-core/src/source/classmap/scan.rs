use std::collections::HashSet;
use std::convert::Infallible;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::tree::{self, Walk};
use super::{Classmap, Location, section_name};
use crate::archive::{Archive, Content, Options, Result, Trust, name};
use crate::source::{self, Declaration};
use crate::workers;

/// A file is read whole, and one that is larger than this is not source code.
const MAX_SOURCE: u64 = 64 << 20;
const FILES_PER_JOB: usize = 32;

/// Something that did not stop the scan.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Warning {
    #[error("Duplicate {kind} {name}: \"{kept}\" is used, not \"{ignored}\"")]
    Duplicate {
        kind: &'static str,
        name: String,
        kept: String,
        ignored: String,
    },
    #[error("Skipped \"{file}\": {reason}")]
    Skipped { file: String, reason: String },
}

impl Warning {
    pub(super) fn skipped(path: &Path, reason: impl ToString) -> Self {
        Self::Skipped {
            file: path.display().to_string(),
            reason: reason.to_string(),
        }
    }
}

/// Builds a [`Classmap`]. The first file to declare an identifier keeps it.
#[derive(Debug, Clone, Default)]
pub struct Scanner {
    pub map: Classmap,
    /// Files under it get relative paths.
    pub base: Option<Location>,
    /// PHP's `short_open_tag`.
    pub short_open_tags: bool,
}

struct Job {
    location: Location,
    /// For an entry of an archive.
    content: Option<Content>,
}

impl Scanner {
    /// Scans a directory or a single file. `root` is a real path, and `may_follow` is asked about
    /// the real path of each link's target.
    pub fn scan(
        &mut self,
        root: &Path,
        may_follow: &dyn Fn(&Path) -> bool,
        options: &Options,
    ) -> Vec<Warning> {
        let mut warnings = Vec::new();
        let mut walk = Walk {
            seen: HashSet::new(),
            may_follow,
            warnings: &mut warnings,
        };
        let mut jobs = Vec::new();
        for path in walk.files(root) {
            if tree::is_phar(&path) {
                // One at a time, so that only one is open.
                self.run(&std::mem::take(&mut jobs), options, &mut warnings);
                match Archive::open(&path, Trust::Verify, options) {
                    Ok(archive) => {
                        warnings.extend(self.scan_archive(&archive, &path, b"", options))
                    }
                    Err(error) => warnings.push(Warning::skipped(&path, error)),
                }
            } else {
                jobs.push(Job {
                    location: Location { path, entry: None },
                    content: None,
                });
            }
        }
        self.run(&jobs, options, &mut warnings);
        warnings
    }

    /// Scans a `directory` of the archive that is at `path`.
    pub fn scan_archive(
        &mut self,
        archive: &Archive,
        path: &Path,
        directory: &[u8],
        options: &Options,
    ) -> Vec<Warning> {
        let is_wanted = |entry: &[u8]| {
            tree::is_source(entry)
                && name::strip_directory(entry, directory)
                    .is_some_and(|rest| !name::components(rest).any(|part| part.starts_with(b".")))
        };
        let mut jobs: Vec<_> = archive
            .entries
            .iter()
            .filter(|(name, entry)| entry.is_file() && is_wanted(name))
            .map(|(name, entry)| Job {
                location: Location {
                    path: path.to_owned(),
                    entry: Some(name.clone()),
                },
                content: Some(entry.content.clone()),
            })
            .collect();
        jobs.sort_by(|a, b| a.location.entry.cmp(&b.location.entry));
        let mut warnings = Vec::new();
        self.run(&jobs, options, &mut warnings);
        warnings
    }

    fn run(&mut self, jobs: &[Job], options: &Options, warnings: &mut Vec<Warning>) {
        let short_open_tags = self.short_open_tags;
        let Ok(()) = workers::ordered::<_, _, _, Infallible>(
            options.thread_count(),
            &jobs.chunks(FILES_PER_JOB).collect::<Vec<_>>(),
            |code: &mut Vec<u8>, batch| {
                let scan = |job: &Job| {
                    job.read(code)?;
                    Ok(source::declarations(
                        source::tokens(code).short_open_tags(short_open_tags),
                    ))
                };
                Ok(batch.iter().map(scan).collect::<Vec<Result<_>>>())
            },
            |batch, results| {
                for (job, result) in batch.iter().zip(results) {
                    match result {
                        Ok(found) => self.record(&job.location, &found, warnings),
                        Err(error) => warnings.push(Warning::Skipped {
                            file: job.location.describe(),
                            reason: error.to_string(),
                        }),
                    }
                }
                Ok(())
            },
        );
    }

    fn record(&mut self, location: &Location, found: &[Declaration], warnings: &mut Vec<Warning>) {
        let file = location.relative_to(self.base.as_ref());
        for Declaration { symbol, name } in found {
            let kept = self.map.add(*symbol, name, &file);
            if kept != file {
                warnings.push(Warning::Duplicate {
                    kind: section_name(*symbol),
                    name: name::lossy(name),
                    kept: name::lossy(kept),
                    ignored: name::lossy(&file),
                });
            }
        }
    }
}

impl Job {
    fn read(&self, code: &mut Vec<u8>) -> Result<()> {
        let too_large = || {
            io::Error::other(format!(
                "it is larger than the fixed limit of {} MiB",
                MAX_SOURCE >> 20
            ))
        };
        code.clear();
        match (&self.content, &self.location.entry) {
            (Some(content), _) if content.size() > MAX_SOURCE => return Err(too_large().into()),
            (Some(content), Some(name)) => *code = content.to_vec(name)?,
            _ => drop(
                File::open(&self.location.path)?
                    .take(MAX_SOURCE + 1)
                    .read_to_end(code)?,
            ),
        }
        match code[..] {
            _ if code.len() as u64 > MAX_SOURCE => Err(too_large().into()),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'<', 0, ..] | [0, b'<', ..] | [0, 0, ..] => {
                Err(io::Error::other(
                    "it is UTF-16 or UTF-32, which PHP cannot run; save it as UTF-8",
                )
                .into())
            }
            _ => Ok(()),
        }
    }
}
