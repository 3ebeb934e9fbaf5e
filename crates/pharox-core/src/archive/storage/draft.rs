use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tempfile::TempPath;

use crate::os::{self, staging};

/// A file that is being written. It has no name for as long as the file system allows, and
/// loses a temporary one when it is dropped.
pub(super) struct Draft {
    file: Arc<File>,
    directory: PathBuf,
    name: Option<TempPath>,
}

fn temporary_names() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".pharox-");
    builder
}

impl Draft {
    pub fn new(directory: &Path, mode: u32) -> io::Result<Self> {
        let (file, name) = match staging::create_unnamed(directory, mode) {
            Ok(file) => (file, None),
            Err(_) => {
                let create = |name: &Path| os::create_with_mode(name, mode);
                let (file, name) = temporary_names().make_in(directory, create)?.into_parts();
                (file, Some(name))
            }
        };
        Ok(Self {
            file: Arc::new(file),
            directory: directory.to_owned(),
            name,
        })
    }

    pub fn file(&self) -> &Arc<File> {
        &self.file
    }

    fn name(&mut self) -> io::Result<&mut TempPath> {
        let name = match self.name.take() {
            Some(name) => name,
            None => temporary_names()
                .make_in(&self.directory, |name| staging::link(&self.file, name))?
                .into_temp_path(),
        };
        Ok(self.name.insert(name))
    }

    /// Gives it a temporary name that outlasts a power cut.
    pub fn anchor(&mut self) -> io::Result<()> {
        self.name()?;
        staging::flush_directory(&self.directory);
        Ok(())
    }

    /// Leaves it under its temporary name for good, if it has one.
    pub fn keep(&mut self) -> Option<PathBuf> {
        self.name.take()?.keep().ok()
    }

    /// With `swaps`, the old file gets the temporary name and goes with it.
    pub fn move_to(&mut self, target: &Path, swaps: bool) -> io::Result<()> {
        let name = self.name()?;
        if !(swaps && target.is_file() && staging::exchange(name, target).is_ok()) {
            std::fs::rename(&name, target)?;
            name.disable_cleanup(true);
        }
        self.name = None;
        Ok(())
    }
}
