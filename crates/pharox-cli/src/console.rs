//! Results go to standard output; progress, warnings and errors to standard error.

use std::cell::RefCell;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use indicatif::{HumanBytes, ProgressBar, ProgressStyle};
use pharox_build::{Error, Host, Step};

/// What a shell reports for a program that a closed pipe has ended.
const BROKEN_PIPE: i32 = 141;

pub struct Console {
    is_quiet: bool,
    is_verbose: bool,
    is_interactive: bool,
    bar: RefCell<Option<ProgressBar>>,
}

impl Console {
    pub fn new(is_quiet: bool, is_verbose: bool, is_interactive: bool) -> Self {
        Self {
            is_quiet,
            is_verbose,
            is_interactive,
            bar: RefCell::default(),
        }
    }

    /// The output that the command was run for. `--quiet` leaves it alone.
    pub fn write(&self, bytes: &[u8]) {
        self.clear_progress();
        let mut out = io::stdout().lock();
        match out.write_all(bytes).and_then(|()| out.flush()) {
            Ok(()) => {}
            Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(BROKEN_PIPE),
            Err(error) => {
                self.report(&Error::new(format!("cannot write the output: {error}")));
                std::process::exit(1);
            }
        }
    }

    pub fn line(&self, text: &str) {
        self.write(format!("{}\n", printable(text)).as_bytes());
    }

    pub fn json(&self, value: &serde_json::Value) {
        self.write(format!("{value:#}\n").as_bytes());
    }

    /// Says what has been done.
    pub fn summary(&self, text: &str) {
        if !self.is_quiet {
            self.line(text);
        }
    }

    pub fn report(&self, error: &Error) {
        self.complain("error", &error.message);
        if let Some(hint) = &error.hint {
            self.complain("hint", hint);
        }
    }

    fn complain(&self, label: &str, text: &str) {
        self.clear_progress();
        let lines: Vec<String> = text.lines().map(printable).collect();
        // With standard error gone, there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "{label}: {}", lines.join("\n  "));
    }

    fn clear_progress(&self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.clear_progress();
    }
}

impl Host for Console {
    fn warn(&self, message: &str) {
        if !self.is_quiet {
            self.complain("warning", message);
        }
    }

    fn log(&self, line: &str) {
        if self.is_verbose && !self.is_quiet {
            self.clear_progress();
            let _ = writeln!(io::stderr(), "{}", printable(line));
        }
    }

    fn progress(&self, step: Step) {
        if self.is_quiet || !io::stderr().is_terminal() {
            return;
        }
        let mut bar = self.bar.borrow_mut();
        let bar = bar.get_or_insert_with(|| {
            let bar = ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner());
            bar.enable_steady_tick(Duration::from_millis(100));
            bar
        });
        bar.set_message(match step {
            Step::Reading { done, total } => format!("Reading files: {done} of {total}"),
            Step::Prefixing { done, total } => format!("Prefixing files: {done} of {total}"),
            Step::DumpingAutoloader => "Composer is writing the autoloader".into(),
            Step::Checking => "Checking the phar".into(),
            Step::Writing => "Writing the archive".into(),
        });
    }

    fn ask_passphrase(&self, key: &Path) -> Option<String> {
        let prompt = format!("Passphrase for {}: ", key.display());
        let can_ask = self.is_interactive && io::stdin().is_terminal();
        can_ask.then(|| rpassword::prompt_password(prompt).ok())?
    }
}

/// An archive's text must not steer the terminal.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() && character != '\t' {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

pub fn size(bytes: u64) -> String {
    HumanBytes(bytes).to_string()
}

/// "1 file", "2 files".
pub fn files(count: usize) -> String {
    format!("{count} file{}", if count == 1 { "" } else { "s" })
}
