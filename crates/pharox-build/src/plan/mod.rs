//! What to build, whichever manifest asked for it.

mod explain;
mod files;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use pharox_core::{Algorithm, Compression, name};

pub use explain::Explanation;

use crate::Stub;
use crate::composer::Project;
use crate::ledger::{Ledger, Rule};
use crate::process::Processor;

/// One phar. Making a plan runs none of the project's code; building it may.
#[derive(Debug)]
pub struct Plan {
    pub output: PathBuf,
    pub compression: Compression,
    pub(crate) mode: u32,
    pub(crate) files: BTreeMap<Vec<u8>, Source>,
    /// Entries that only the autoloader's dump needs.
    pub(crate) transient: Vec<Vec<u8>>,
    /// The entry that the stub runs. It loses its shebang line.
    pub(crate) main: Option<Vec<u8>>,
    pub(crate) processor: Processor,
    pub(crate) stub: StubSource,
    /// Constants for a generated stub to define.
    pub(crate) props: Vec<Props>,
    /// Entries that have no file behind them.
    pub(crate) generated: Vec<(Vec<u8>, Vec<u8>)>,
    /// Stored in the archive, for a stub that does not set one itself.
    pub(crate) alias: Option<String>,
    pub(crate) algorithm: Algorithm,
    pub(crate) key: Option<PrivateKey>,
    pub(crate) metadata: Option<Metadata>,
    pub(crate) date: Option<i64>,
    pub(crate) autoload: Option<AutoloadDump>,
    /// What the phar is checked against.
    pub(crate) project: Project,
    pub(crate) ledger: Ledger,
    /// Why a file is left out that no search has come to.
    pub(crate) unreached: Rule,
    pub(crate) kept_in: Option<PathBuf>,
}

#[derive(Debug, Clone)]
pub struct Source {
    pub path: PathBuf,
    /// Packed as it is, without replacements or compactors.
    pub is_verbatim: bool,
    /// Why it goes in. Follows "because".
    pub reason: &'static str,
}

impl Source {
    pub(crate) fn new(path: PathBuf, reason: &'static str) -> Self {
        Self {
            path,
            is_verbatim: false,
            reason,
        }
    }
}

/// How Composer is to write the phar's autoloader.
#[derive(Debug)]
pub(crate) struct AutoloadDump {
    /// The project's folder in the phar.
    pub root: Vec<u8>,
    /// Relative to `root`, as is `manifest`.
    pub vendor: Vec<u8>,
    pub manifest: Vec<u8>,
    /// If not, Composer keeps the mode of the install.
    pub excludes_dev: bool,
}

#[derive(Debug)]
pub(crate) enum StubSource {
    Generated(Box<Stub>),
    Code(Vec<u8>),
}

#[derive(Debug, Clone)]
pub(crate) enum Props {
    File(PathBuf),
    Script { path: PathBuf, working_dir: PathBuf },
}

#[derive(Debug)]
pub(crate) struct PrivateKey {
    pub path: PathBuf,
    pub passphrase: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Metadata {
    pub value: serde_json::Value,
    /// Loads the function, if the value names one.
    pub autoloader: PathBuf,
}

impl Plan {
    pub(crate) fn new(output: PathBuf, project: Project) -> Self {
        Self {
            output,
            compression: Compression::None,
            mode: 0o755,
            files: BTreeMap::new(),
            transient: Vec::new(),
            main: None,
            processor: Processor::default(),
            stub: StubSource::Generated(Box::default()),
            props: Vec::new(),
            generated: Vec::new(),
            alias: None,
            algorithm: Algorithm::Sha256,
            key: None,
            metadata: None,
            date: None,
            autoload: None,
            project,
            ledger: Ledger::default(),
            unreached: Rule::requested("nothing in the manifest selects it"),
            kept_in: None,
        }
    }

    /// The files that go in, by their names in the phar.
    pub fn sources(&self) -> impl Iterator<Item = (&[u8], &Source)> {
        let all = self.files.iter().map(|(name, source)| (&name[..], source));
        all.filter(|(name, _)| !self.transient.iter().any(|it| it == name))
    }

    pub(crate) fn has_source(&self, path: &Path) -> bool {
        self.files.values().any(|it| it.path.as_os_str() == path)
    }

    /// The name in the phar of the folder with Composer's autoloader, if that goes in.
    pub(crate) fn vendor_name(&self) -> Option<Vec<u8>> {
        if let Some(dump) = &self.autoload {
            return Some(name::join(&dump.root, &dump.vendor));
        }
        let autoloader = self.project.layout.autoloader();
        let mut all = self.files.iter();
        let (name, _) = all.find(|(_, it)| it.path.as_os_str() == autoloader)?;
        Some(name::parent(name).to_vec())
    }

    /// Whether the phar's autoloader is meant to find development classes.
    pub(crate) fn autoloads_dev(&self) -> bool {
        self.project.is_dev_install && self.autoload.as_ref().is_some_and(|it| !it.excludes_dev)
    }

    pub(crate) fn process_entry(&self, name: &[u8], mut bytes: Vec<u8>) -> Vec<u8> {
        if self.main.as_deref() == Some(name) && bytes.starts_with(b"#!") {
            let line_end = memchr::memchr(b'\n', &bytes).unwrap_or(bytes.len());
            bytes = bytes[line_end..].trim_ascii_start().to_vec();
        }
        self.processor.apply(name, bytes)
    }
}
