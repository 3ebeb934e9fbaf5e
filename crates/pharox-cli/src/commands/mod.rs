mod build;
mod choice;
mod classmap;
mod completions;
mod convert;
mod diff;
mod docker;
mod extract;
mod info;
mod list;
mod manual;
mod process;
mod scope;
mod signature;
mod validate;
mod vendor;
mod verify;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Subcommand};
use pharox_build::{Context, Result};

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
    /// Copy PHP code to a folder, with a prefix on its namespaces
    #[command(visible_alias = "add-prefix")]
    Scope(scope::Scope),
    /// Describe an archive, and which packages take its space
    #[command(alias = "info:general")]
    Info(info::Info),
    /// Print the hash of a phar's signature
    #[command(name = "info:signature")]
    InfoSignature(signature::InfoSignature),
    /// Fail unless a phar's signature has this hash
    #[command(name = "check:signature")]
    CheckSignature(signature::CheckSignature),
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
    /// Write a Dockerfile that runs a phar
    Docker(docker::Docker),
    /// Print a completion script for a shell
    Completions(completions::Completions),
    /// Write the manual pages of this command to a folder
    Manual(manual::Manual),
}

impl Command {
    pub fn run(self, context: Context, console: &Console) -> Result<ExitCode> {
        match self {
            Self::Build(command) => command.run(context, console)?,
            Self::Validate(command) => command.run(&context, console)?,
            Self::Process(command) => command.run(&context, console)?,
            Self::Scope(command) => command.run(&context, console)?,
            Self::Info(command) => command.run(&context, console)?,
            Self::InfoSignature(command) => command.run(&context, console)?,
            Self::CheckSignature(command) => command.run(&context)?,
            Self::Docker(command) => command.run(&context, console)?,
            Self::List(command) => command.run(&context, console)?,
            Self::Extract(command) => command.run(context, console)?,
            Self::Verify(command) => command.run(&context, console)?,
            Self::Diff(command) => return command.run(&context, console),
            Self::Convert(command) => command.run(&context, console)?,
            Self::Classmap(command) => command.run(&context, console)?,
            Self::Vendor(command) => command.run(&context, console)?,
            Self::Completions(command) => command.run(crate::Arguments::command(), console),
            Self::Manual(command) => command.run(crate::Arguments::command())?,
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

/// From the working directory, if it lies there.
fn shown(path: &Path, context: &Context) -> String {
    path.strip_prefix(&context.working_dir)
        .unwrap_or(path)
        .display()
        .to_string()
}
