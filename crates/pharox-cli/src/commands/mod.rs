mod build;
mod classmap;
mod convert;
mod diff;
mod extract;
mod info;
mod list;
mod process;
mod validate;
mod vendor;
mod verify;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, CommandFactory, Subcommand};
use pharox_build::{Context, Manifest, Result};

use crate::console::Console;

#[derive(Subcommand)]
pub enum Command {
    /// Build the project's phar
    #[command(visible_alias = "compile")]
    Build(build::Build),
    /// Check the manifest without building
    Validate(validate::Validate),
    /// Print a file as it would be packed, with replacements and compactors applied
    Process(process::Process),
    /// Describe an archive, and which packages take its space
    Info(info::Info),
    /// List the entries of an archive
    List(list::List),
    /// Unpack an archive
    Extract(extract::Extract),
    /// Check an archive's signature and the checksum of every file
    Verify(verify::Verify),
    /// Compare two archives; exits with 1 if they differ, and with 2 on an error
    Diff(diff::Diff),
    /// Copy an archive to another format or compression
    Convert(convert::Convert),
    /// Map the classes, functions and constants of PHP files, for Pharox\Autoloader
    Classmap(classmap::Classmap),
    /// Pack Composer's vendor folder into one phar, or restore it
    #[command(subcommand)]
    Vendor(vendor::VendorCommand),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub fn run(self, context: Context, console: &Console) -> Result<ExitCode> {
        match self {
            Self::Build(command) => command.run(context, console)?,
            Self::Validate(command) => command.run(&context, console)?,
            Self::Process(command) => command.run(&context, console)?,
            Self::Info(command) => command.run(&context, console)?,
            Self::List(command) => command.run(&context, console)?,
            Self::Extract(command) => command.run(context, console)?,
            Self::Verify(command) => command.run(&context, console)?,
            Self::Diff(command) => return command.run(&context, console),
            Self::Convert(command) => command.run(&context, console)?,
            Self::Classmap(command) => command.run(&context, console)?,
            Self::Vendor(command) => command.run(&context, console)?,
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut crate::Arguments::command(),
                    "pharox",
                    &mut script,
                );
                console.write(&script);
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    pub fn failure_code(&self) -> ExitCode {
        match self {
            Self::Diff(_) => ExitCode::from(2),
            _ => ExitCode::FAILURE,
        }
    }
}

#[derive(Args)]
struct ManifestChoice {
    /// The manifest [default: the one in the working directory]
    #[arg(short, long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Ignore any manifest, and work from composer.json alone
    #[arg(long, conflicts_with = "config")]
    no_config: bool,
}

impl ManifestChoice {
    fn read(&self, context: &Context) -> Result<Manifest> {
        match &self.config {
            Some(path) => Manifest::read(path, context),
            None if self.no_config => Manifest::defaults(context),
            None => Manifest::find(context),
        }
    }
}

/// From the working directory, if it lies there.
fn shown(path: &Path, context: &Context) -> String {
    path.strip_prefix(&context.working_dir)
        .unwrap_or(path)
        .display()
        .to_string()
}
