//! Prefixes the namespaces of many files, as a `scoper.inc.php` asks.

mod config;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use pharox_core::{name, workers};
use pharox_scope::{STACK_BYTES, Scoper, Symbols, Unreadable};
use sha2::{Digest, Sha256};

pub use config::{Config, DEFAULT_CONFIG};

use crate::user_code::UserCode;
use crate::{Context, Error, Result, paths};

/// Where a phar keeps Composer's `autoload.php`, whose place the loader takes.
pub const MOVED_AUTOLOADER: &str = "composer-autoload.php";

/// Composer may put a random suffix into these, which must not change a derived prefix.
const SUFFIXED: [&[u8]; 3] = [
    b"autoload.php",
    b"autoload_real.php",
    b"autoload_static.php",
];

/// A file on its way to the output.
pub struct Draft<'a> {
    /// Where it has been read.
    pub path: &'a Path,
    /// What the user's code is told that it is called.
    pub name: &'a [u8],
    pub bytes: Vec<u8>,
}

pub struct Prefixer {
    scoper: Scoper,
    config: Config,
    symbols: Symbols,
    /// Whether a file that does not parse is an error. If not, it is kept with a warning.
    pub is_strict: bool,
}

impl Prefixer {
    /// `inputs` are the names and paths of all files, sorted. A missing prefix comes from them.
    pub fn new<'a>(
        mut config: Config,
        inputs: impl Iterator<Item = (&'a [u8], &'a Path)>,
        context: &Context,
    ) -> Result<Self> {
        if config.settings.prefix.is_empty() {
            config.settings.prefix = derived_prefix(&inputs.collect::<Vec<_>>(), context)?;
        }
        let scoper = Scoper::new(config.settings.clone()).map_err(|error| {
            Error::new(error.to_string()).hint("use letters, digits, _ and \\, as in Acme\\Vendor")
        })?;
        context.host.log(&format!("Prefix: {}", scoper.prefix()));
        Ok(Self {
            scoper,
            config,
            symbols: Symbols::default(),
            is_strict: false,
        })
    }

    pub fn prefix(&self) -> &str {
        self.scoper.prefix()
    }

    pub fn exposes_functions(&self) -> bool {
        !self.symbols.functions.is_empty()
    }

    /// The loader for all files so far. `autoloader` is Composer's, beside it.
    pub fn loader(&self, autoloader: &str) -> Vec<u8> {
        self.scoper.loader(&self.symbols, autoloader).into_bytes()
    }

    /// Prefixes on all cores, and then patches in order, since a patcher may keep state.
    pub fn apply(
        &mut self,
        drafts: &mut [Draft],
        php: Option<&mut UserCode>,
        context: &Context,
    ) -> Result<()> {
        let drafts = drafts.iter_mut().filter(|it| !self.excludes(it.path));
        let mut jobs: Vec<_> = drafts.map(|draft| (draft, None)).collect();
        self.scope_all(&mut jobs, context)?;
        for (draft, fault) in &jobs {
            let Some(fault) = fault else { continue };
            let complaint = format!("{}: {fault}", shown(draft, context));
            if self.is_strict {
                return Err(Error::new(complaint));
            }
            (context.host).warn(&format!("{complaint}; the file is left as it is"));
        }
        let Some(php) = php else { return Ok(()) };
        for (draft, _) in jobs.iter_mut().filter(|(_, fault)| fault.is_none()) {
            self.patch(draft, php, context)?;
        }
        Ok(())
    }

    fn excludes(&self, path: &Path) -> bool {
        let excluded = &self.config.excluded_files;
        let is_listed = |real: &Path| real.ancestors().any(|it| excluded.contains(it));
        !excluded.is_empty() && path.canonicalize().is_ok_and(|it| is_listed(&it))
    }

    fn scope_all(
        &mut self,
        jobs: &mut [(&mut Draft, Option<Unreadable>)],
        context: &Context,
    ) -> Result<()> {
        let threads = context.options.thread_count().min(jobs.len());
        let queue = Mutex::new(jobs.iter_mut());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let found = workers::on_deep_stacks(threads, STACK_BYTES, || {
            let mut symbols = Symbols::default();
            while let Some((draft, fault)) = next() {
                match self.scoper.scope(draft.name, &draft.bytes, &mut symbols) {
                    Ok(Some(bytes)) => draft.bytes = bytes,
                    Ok(None) => {}
                    Err(unreadable) => *fault = Some(unreadable),
                }
            }
            symbols
        });
        let found = found.ok_or_else(|| Error::new("cannot start a thread to prefix files on"))?;
        found.into_iter().for_each(|it| self.symbols.merge(it));
        Ok(())
    }

    fn patch(&self, draft: &mut Draft, php: &mut UserCode, context: &Context) -> Result<()> {
        for index in 0..self.config.patcher_count {
            let who = format!("patcher {} of {}", index + 1, self.config.shown);
            let (index, prefix) = (index.to_string(), self.prefix().as_bytes());
            let request = [b"patch", index.as_bytes(), draft.name, &draft.bytes, prefix];
            draft.bytes =
                php.rewrite(&who, Path::new(&shown(draft, context)), &request, context)?;
        }
        Ok(())
    }
}

fn shown(draft: &Draft, context: &Context) -> String {
    paths::shown(&context.working_dir, draft.path)
}

fn derived_prefix(inputs: &[(&[u8], &Path)], context: &Context) -> Result<String> {
    let hash_file = |buffer: &mut Vec<u8>, (name, path): &(&[u8], &Path)| {
        let mut digest = Sha256::new().chain_update(name).chain_update([0]);
        if !SUFFIXED.contains(&name::file_name(name)) {
            buffer.resize(64 << 10, 0);
            let mut file = File::open(path).map_err(Error::file("read", path))?;
            while let count @ 1.. = file.read(buffer).map_err(Error::file("read", path))? {
                digest.update(&buffer[..count]);
            }
        }
        Ok::<_, Error>(digest.finalize())
    };
    let hash_batch = |buffer: &mut Vec<u8>, batch: &&[(&[u8], &Path)]| {
        let hashes = batch.iter().map(|it| hash_file(buffer, it));
        hashes.collect::<Result<Vec<_>>>()
    };
    let (batches, mut all) = (inputs.chunks(64).collect::<Vec<_>>(), Sha256::new());
    let threads = context.options.thread_count();
    workers::ordered(threads, &batches, hash_batch, |_, hashes| {
        hashes.iter().for_each(|it| all.update(it));
        Ok(())
    })?;
    let hash = all.finalize();
    let digits: String = hash[..6].iter().map(|it| format!("{it:02x}")).collect();
    Ok(format!("_Pharox{digits}"))
}
