use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Result};

use crate::archives;
use crate::console::Console;

#[derive(Args)]
pub struct InfoSignature {
    /// A signed phar
    archive: PathBuf,
}

#[derive(Args)]
pub struct CheckSignature {
    /// A signed phar
    archive: PathBuf,

    /// The hash that `info:signature` should print
    hash: String,
}

impl InfoSignature {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        console.line(&verified_hash(&self.archive, context)?);
        Ok(())
    }
}

impl CheckSignature {
    pub fn run(self, context: &Context) -> Result<()> {
        let found = verified_hash(&self.archive, context)?;
        match found.eq_ignore_ascii_case(self.hash.trim()) {
            true => Ok(()),
            false => {
                Err(Error::new(format!("the signature's hash is {found}")).within(&self.archive))
            }
        }
    }
}

/// A stored hash says nothing about contents that no longer match it.
fn verified_hash(path: &Path, context: &Context) -> Result<String> {
    let (archive, fault) = archives::open_to_inspect(path, context)?;
    match (fault, archive.signature()) {
        (Some(fault), _) => Err(fault),
        (None, Some(signature)) => Ok(signature.to_hex()),
        (None, None) => Err(Error::new("it is not signed").within(path)),
    }
}
