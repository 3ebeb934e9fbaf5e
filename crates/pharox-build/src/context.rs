use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::Instant;

use pharox_core::Options;
use pharox_core::os::environment;
use tempfile::TempDir;

use crate::{Error, Result, text};

/// Where a build has got to.
#[derive(Debug, Clone, Copy)]
pub enum Step {
    Reading { done: usize, total: usize },
    Prefixing { done: usize, total: usize },
    DumpingAutoloader,
    Checking,
    Writing,
}

/// The program that runs a build. It is only called on the thread that started the build.
pub trait Host {
    fn warn(&self, message: &str);

    fn progress(&self, _step: Step) {}

    /// A line for those who want to see every step.
    fn log(&self, _line: &str) {}

    /// Whether the file or tree at `path` may be read or written.
    fn check_path(&self, _path: &Path) -> Result<()> {
        Ok(())
    }

    /// Whether another program may be started.
    fn check_program(&self, _program: &Path) -> Result<()> {
        Ok(())
    }

    /// Asks for the passphrase of a private key. `None` if there is nobody to ask.
    fn ask_passphrase(&self, _key: &Path) -> Option<String> {
        None
    }
}

/// The surroundings of a build.
pub struct Context<'a> {
    pub host: &'a dyn Host,
    /// Its `fixed_date` is `SOURCE_DATE_EPOCH`.
    pub options: Options,
    /// Absolute.
    pub working_dir: PathBuf,
    pub php: PathBuf,
    pub composer: PathBuf,
}

impl<'a> Context<'a> {
    pub fn new(host: &'a dyn Host, options: Options, working_dir: PathBuf) -> Self {
        Self {
            host,
            options,
            working_dir,
            php: "php".into(),
            composer: "composer".into(),
        }
    }

    pub(crate) fn read(&self, path: &Path) -> Result<Vec<u8>> {
        self.host.check_path(path)?;
        fs::read(path).map_err(Error::file("read", path))
    }

    /// Reads a file that a person wrote, in any Unicode encoding.
    pub(crate) fn read_text(&self, path: &Path) -> Result<String> {
        text::decode(&self.read(path)?).map_err(|error| error.within(path))
    }

    pub(crate) fn scratch_directory(&self) -> Result<TempDir> {
        let parent = self.options.temp_dir();
        TempDir::with_prefix_in("pharox-", &parent).map_err(Error::file("write in", &parent))
    }

    /// Logs a finished step with the time that it took.
    pub(crate) fn log_step(&self, started: Instant, done: &str) {
        let milliseconds = started.elapsed().as_secs_f64() * 1000.0;
        self.host.log(&format!("{done} ({milliseconds:.1} ms)"));
    }

    /// The output of a program that must succeed.
    pub(crate) fn run(&self, command: &mut Command) -> Result<Output> {
        let program = PathBuf::from(command.get_program());
        self.host.check_program(&program)?;
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let output = environment::hold(|| command.spawn()).and_then(Child::wait_with_output);
        let output = output.map_err(Error::file("run", &program))?;
        if output.status.success() {
            return Ok(output);
        }
        let said = [output.stderr, output.stdout].concat();
        Err(Error::new(format!(
            "{} failed ({}):\n{}",
            program.display(),
            output.status,
            String::from_utf8_lossy(&said).trim()
        )))
    }
}
