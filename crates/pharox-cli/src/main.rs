//! The `pharox` command: builds phars through `pharox-build`, and reads archives through
//! `pharox-core`. It never loads the extension or runs an archive's code.
//!
//! `commands` has a file for each subcommand, with its arguments. `archives` opens an archive and
//! explains its faults for all of them, and `console` is the one place that prints.
#![forbid(unsafe_code)]

mod archives;
mod commands;
mod console;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, Parser};
use pharox_build::{Context, Error, Result};
use pharox_core::Options;

use commands::Command;
use console::Console;

/// Builds, inspects and converts PHP archives.
#[derive(Parser)]
#[command(
    name = "pharox",
    version,
    propagate_version = true,
    args_override_self = true,
    after_help = "Start with `pharox build` in a project's folder."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Work as if started in this folder
    #[arg(short = 'd', long, global = true, value_name = "FOLDER", help_heading = COMMON)]
    working_dir: Option<PathBuf>,

    /// Print no progress, summaries or warnings
    #[arg(short, long, alias = "silent", global = true, help_heading = COMMON)]
    quiet: bool,

    /// Print the steps of a build, with their counts and times
    #[arg(short, long, action = ArgAction::Count, global = true, help_heading = COMMON)]
    verbose: u8,

    /// Never ask for a passphrase
    #[arg(short, long, global = true, help_heading = COMMON)]
    no_interaction: bool,

    /// Use one core
    #[arg(long, global = true, help_heading = COMMON)]
    no_parallel: bool,

    /// Options of Box that have nothing to do here: there are no colours and no restart.
    #[arg(long = "ansi", aliases = ["no-ansi", "no-restart"], global = true, hide = true)]
    _console_options: bool,
}

const COMMON: &str = "Common options";

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console::new(
        arguments.quiet,
        arguments.verbose > 0,
        !arguments.no_interaction,
    );
    let failure = arguments.command.failure_code();
    run(arguments, &console).unwrap_or_else(|error| {
        console.report(&error);
        failure
    })
}

fn run(arguments: Arguments, console: &Console) -> Result<ExitCode> {
    if let Some(folder) = &arguments.working_dir {
        std::env::set_current_dir(folder).map_err(Error::file("enter", folder))?;
    }
    let options = Options {
        threads: usize::from(arguments.no_parallel),
        fixed_date: source_date_epoch()?,
        ..Options::default()
    };
    let context = Context::new(console, options, std::env::current_dir()?);
    arguments.command.run(context, console)
}

fn source_date_epoch() -> Result<Option<i64>> {
    let given = std::env::var("SOURCE_DATE_EPOCH")
        .ok()
        .filter(|it| !it.is_empty());
    let parse = |text: String| {
        text.trim().parse::<u32>().map(i64::from).map_err(|_| {
            Error::new(format!(
                "SOURCE_DATE_EPOCH is \"{text}\", not a number of seconds since 1970"
            ))
            .hint("for example: SOURCE_DATE_EPOCH=$(git log -1 --format=%ct)")
        })
    };
    given.map(parse).transpose()
}
