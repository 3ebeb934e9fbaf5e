//! `pharox scope`: copies files to a folder, with their namespaces prefixed.

mod inputs;
mod output;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use pharox_core::{name, os, workers};

use crate::prefixing::{Config, DEFAULT_CONFIG, Draft, Prefixer};
use crate::user_code::UserCode;
use crate::{Context, Error, Result, Step, paths, text};
use inputs::Input;
use output::Output;

/// Files are held in memory in waves of about this size.
const WAVE_BYTES: u64 = 8 << 20;
const COST_PER_FILE: u64 = 4 << 10;

/// What to prefix. Paths may be relative to the working directory.
#[derive(Debug, Default)]
pub struct Scope {
    /// Added to what the finders find. With neither, the working directory is taken.
    pub paths: Vec<PathBuf>,
    /// By default `scoper.inc.php`, if it exists.
    pub config: Option<PathBuf>,
    pub ignores_config: bool,
    pub prefix: Option<String>,
    pub output: Option<PathBuf>,
    pub may_replace: bool,
    pub stops_on_failure: bool,
}

/// A folder that has been written.
#[derive(Debug)]
pub struct Scoped {
    pub output: PathBuf,
    pub prefix: String,
    pub file_count: usize,
    /// Whether it has a Composer autoloader, which is now out of date.
    pub has_autoloader: bool,
}

impl Scope {
    /// Whatever fails, the previous output stays in place.
    pub fn run(&self, context: &Context) -> Result<Scoped> {
        let started = Instant::now();
        let absolute = |path: &Path| paths::normalize(&context.working_dir.join(path));
        let config_path = self.config_path(context)?;
        let (mut config, mut php, mut found) = (Config::default(), None, Vec::new());
        if let Some(path) = &config_path {
            let php = php.insert(UserCode::start(context)?);
            config = Config::read(path, php, context)?;
            found = config.find(php, context)?;
        }
        if let Some(prefix) = self.prefix.as_ref().filter(|it| !it.is_empty()) {
            config.settings.prefix = prefix.clone();
        }
        let configured = Path::new(config.output.as_deref().unwrap_or("build"));
        let target = absolute(self.output.as_deref().unwrap_or(configured));
        let mut given: Vec<_> = self.paths.iter().map(|it| absolute(it)).collect();
        if given.is_empty() && !config.has_finders {
            given.push(context.working_dir.clone());
        }
        Output::check_apart(&target, "the working directory", [&*context.working_dir])?;
        Output::check_apart(&target, "the configuration", config_path.as_deref())?;
        Output::check_apart(&target, "an input", given.iter().map(PathBuf::as_path))?;

        let inputs = inputs::list(&given, found, &target, context)?;
        Output::check_is_earlier_output(&target, &given, &inputs)?;
        let named = inputs.iter().map(|it| (&it.name[..], &*it.path));
        let mut prefixer = Prefixer::new(config, named, context)?;
        prefixer.is_strict = self.stops_on_failure;
        let output = Output::prepare(&target, self.may_replace, &inputs)?;
        let mut done = 0;
        for wave in waves(&inputs) {
            let total = inputs.len();
            context.host.progress(Step::Prefixing { done, total });
            let mut drafts = read(wave, context)?;
            prefixer.apply(&mut drafts, php.as_mut(), context)?;
            let jobs: Vec<_> = wave.iter().zip(drafts).collect();
            let write = |(): &mut (), (input, draft): &(&Input, Draft)| {
                output.write(&input.name, &draft.bytes, input.mode)
            };
            workers::for_each(context.options.thread_count(), &jobs, write)?;
            done += wave.len();
        }
        let vendor = vendor_folder(&inputs);
        if let Some(vendor) = vendor {
            let name = name::join(vendor, b"scoper-autoload.php");
            output.write(&name, &prefixer.loader("autoload.php"), 0o644)?;
        }
        php.into_iter().for_each(UserCode::finish);
        output.publish()?;
        let files = text::counted(done, "file", "files");
        context.log_step(started, &format!("Prefixed {files}"));
        Ok(Scoped {
            output: target,
            prefix: prefixer.prefix().to_owned(),
            file_count: done,
            has_autoloader: vendor.is_some(),
        })
    }

    fn config_path(&self, context: &Context) -> Result<Option<PathBuf>> {
        let name = self.config.as_deref().unwrap_or(Path::new(DEFAULT_CONFIG));
        let path = paths::normalize(&context.working_dir.join(name));
        match path.is_file() {
            _ if self.ignores_config => Ok(None),
            false if self.config.is_some() => Err(Error::new(format!(
                "there is no configuration file \"{}\"",
                name.display()
            ))),
            exists => Ok(exists.then_some(path)),
        }
    }
}

fn waves(inputs: &[Input]) -> impl Iterator<Item = &[Input]> {
    let mut filled = 0;
    inputs.split_inclusive(move |input| {
        filled += input.size + COST_PER_FILE;
        let is_full = filled >= WAVE_BYTES;
        if is_full {
            filled = 0;
        }
        is_full
    })
}

fn read<'a>(wave: &'a [Input], context: &Context) -> Result<Vec<Draft<'a>>> {
    let read_batch = |(): &mut (), batch: &&'a [Input]| {
        let read_file = |Input { path, .. }: &'a Input| {
            let bytes = fs::read(path).map_err(Error::file("read", path))?;
            // PHP-Scoper's patchers are given absolute paths.
            let name = os::bytes_of(path);
            Ok(Draft { path, name, bytes })
        };
        batch.iter().map(read_file).collect::<Result<Vec<_>>>()
    };
    let (batches, mut drafts) = (workers::batches(wave, |it| it.size), Vec::new());
    let threads = context.options.thread_count();
    workers::ordered(threads, &batches, read_batch, |_, batch| {
        drafts.extend(batch);
        Ok(())
    })?;
    Ok(drafts)
}

/// The outermost folder that Composer has installed into.
fn vendor_folder(inputs: &[Input]) -> Option<&[u8]> {
    let is_composers = |name: &&[u8]| {
        let file = name::file_name(name);
        matches!(file, b"installed.json" | b"autoload_real.php")
            && name::file_name(name::parent(name)) == b"composer"
    };
    let marks = inputs.iter().map(|it| &it.name[..]).filter(is_composers);
    let folders = marks.map(|it| name::parent(name::parent(it)));
    folders.min_by_key(|it| name::components(it).count())
}
