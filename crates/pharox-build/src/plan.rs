//! What to build, whichever manifest asked for it.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

use pharox_core::{Algorithm, Archive, Compression, magic, name};

use crate::composer::AutoloadDump;
use crate::process::Processor;
use crate::walk::{Visit, Walk};
use crate::{Context, Error, Result, Stub, paths};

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
}

#[derive(Debug, Clone)]
pub struct Source {
    pub path: PathBuf,
    /// Packed as it is, without replacements or compactors.
    pub is_verbatim: bool,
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
    pub(crate) fn new(output: PathBuf) -> Self {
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
        }
    }

    /// Adds a file under `name`. Adding it again changes only whether it is verbatim.
    pub(crate) fn add(&mut self, name: Vec<u8>, path: PathBuf, is_verbatim: bool) -> Result<()> {
        check_name(&name, &path)?;
        match self.files.entry(name) {
            Entry::Occupied(taken) if taken.get().path != path => Err(Error::new(format!(
                "both \"{}\" and \"{}\" would be stored as \"{}\"",
                taken.get().path.display(),
                path.display(),
                name::lossy(taken.key())
            ))
            .hint("leave one out, or map them to different names")),
            slot => {
                slot.insert_entry(Source { path, is_verbatim });
                Ok(())
            }
        }
    }

    /// Adds a file as `name`, or a folder's files below `name`, following links. `accepts` is
    /// given each name in the phar.
    pub(crate) fn add_tree(
        &mut self,
        name: &[u8],
        path: &Path,
        project: &Path,
        context: &Context,
        accepts: impl Fn(&[u8], &Visit) -> Result<bool>,
    ) -> Result<()> {
        if path.is_file() {
            let is_wanted = accepts(
                name,
                &Visit {
                    name,
                    path,
                    is_dir: false,
                },
            )?;
            return if is_wanted {
                self.add(name.to_vec(), path.to_owned(), false)
            } else {
                Ok(())
            };
        }
        let vendor = project.join("vendor");
        let walk = Walk::following_links(context, &vendor);
        for file in walk.files(path, |visit| accepts(&name::join(name, visit.name), &visit))? {
            self.add(name::join(name, &paths::relative(path, &file)), file, false)?;
        }
        Ok(())
    }

    /// Has `stub` run these entries in turn. Each comes with the setting that asked for it.
    pub(crate) fn start_with(&mut self, mut stub: Stub, scripts: &[(&str, &str)]) -> Result<()> {
        for (setting, script) in scripts {
            let name = name::normalize(script.trim().as_bytes()).into_owned();
            if !self.files.contains_key(&name) {
                return Err(Error::new(format!(
                    "\"{setting}\" needs \"{script}\", which is not in the phar"
                ))
                .hint("check that it exists, and that the manifest includes it"));
            }
            stub.require(&name)?;
            self.main = Some(name);
        }
        self.stub = StubSource::Generated(Box::new(stub));
        Ok(())
    }

    /// Writes the phar to another absolute path than the manifest's.
    pub fn redirect(&mut self, output: &Path) -> Result<()> {
        let output = paths::normalize(output);
        self.leave_out_phar(&output)?;
        self.output = output;
        Ok(())
    }

    /// Leaves out a phar and its public key, so that no build packs the previous one.
    pub(crate) fn leave_out_phar(&mut self, phar: &Path) -> Result<()> {
        let main = self.main.as_ref().and_then(|name| self.files.get(name));
        if phar.is_dir() || main.is_some_and(|main| main.path == phar) {
            let error = Error::new(format!("the phar cannot replace \"{}\"", phar.display()));
            return Err(error.hint("give it a file name of its own, such as app.phar"));
        }
        let public_key = Archive::public_key_path(phar);
        let is_built = |path: &Path| path.as_os_str() == phar || path.as_os_str() == public_key;
        self.files.retain(|_, source| !is_built(&source.path));
        Ok(())
    }

    /// The files that go in, by their names in the phar.
    pub fn sources(&self) -> impl Iterator<Item = (&[u8], &Source)> {
        let all = self.files.iter().map(|(name, source)| (&name[..], source));
        all.filter(|(name, _)| !self.transient.iter().any(|it| it == name))
    }

    /// What a file becomes in the phar, whether the plan holds it or not.
    pub fn process(&self, path: &Path, bytes: Vec<u8>) -> Vec<u8> {
        let path = &paths::normalize(path);
        let planned = self.files.iter().find(|(_, source)| source.path == *path);
        match planned {
            Some((_, source)) if source.is_verbatim => bytes,
            Some((name, _)) => self.process_entry(name, bytes),
            None => self.process_entry(path.as_os_str().as_encoded_bytes(), bytes),
        }
    }

    pub(crate) fn process_entry(&self, name: &[u8], mut bytes: Vec<u8>) -> Vec<u8> {
        if self.main.as_deref() == Some(name) && bytes.starts_with(b"#!") {
            let line_end = memchr::memchr(b'\n', &bytes).unwrap_or(bytes.len());
            bytes = bytes[line_end..].trim_ascii_start().to_vec();
        }
        self.processor.apply(name, bytes)
    }
}

fn check_name(name: &[u8], path: &Path) -> Result<()> {
    let (reason, hint) = match name::check_portable(name) {
        Ok(_) if !magic::is_reserved(name) => return Ok(()),
        Ok(_) => (
            "PHP reserves .phar/".to_owned(),
            "rename it or leave it out",
        ),
        Err(name::NameFault::Parent) => (
            "it lies outside the project".to_owned(),
            "build from a folder that holds it, or map it to another name",
        ),
        Err(fault) => (
            format!("PHP cannot open such a name ({fault})"),
            "rename it or leave it out",
        ),
    };
    Err(Error::new(format!("cannot pack \"{}\": {reason}", path.display())).hint(hint))
}
