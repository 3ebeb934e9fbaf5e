//! The folder that `pharox scope` writes. It replaces the previous one only when it is complete.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use pharox_core::{name, os};
use tempfile::TempDir;

use super::inputs::Input;
use crate::{Error, Result, paths};

pub struct Output {
    target: PathBuf,
    /// Beside the target. It holds the new folder, and at the end the old one.
    scratch: TempDir,
}

impl Output {
    /// Refuses a folder that holds one of `kept`, by whatever links it is reached.
    pub fn check_apart<'a>(
        target: &Path,
        what: &str,
        kept: impl IntoIterator<Item = &'a Path>,
    ) -> Result<()> {
        let Ok(real) = target.canonicalize() else {
            return Ok(());
        };
        let is_inside = |path: &Path| {
            paths::holds(target, path) || path.canonicalize().is_ok_and(|it| it.starts_with(&real))
        };
        match kept.into_iter().find(|it| is_inside(it)) {
            None => Ok(()),
            Some(path) => Err(Error::new(format!(
                "the output \"{}\" holds {what}, \"{}\"",
                target.display(),
                path.display()
            ))
            .hint("choose another folder with --output-dir")),
        }
    }

    /// An output within an input folder is passed over as the last run's. If this run would not write
    /// most of its PHP files again, it is a part of the input instead.
    pub fn check_is_earlier_output(
        target: &Path,
        given: &[PathBuf],
        inputs: &[Input],
    ) -> Result<()> {
        let Ok(real) = target.canonicalize() else {
            return Ok(());
        };
        let holds_it =
            |folder: &PathBuf| folder.canonicalize().is_ok_and(|it| real.starts_with(it));
        if !given.iter().any(holds_it) {
            return Ok(());
        }
        let coming: BTreeSet<_> = inputs
            .iter()
            .map(|it| paths::join_name(&real, &it.name))
            .collect();
        let (renewed, lost): (BTreeSet<_>, BTreeSet<_>) = php_files(&real)
            .into_iter()
            .partition(|it| coming.contains(it));
        let evidence = lost.first().filter(|_| lost.len() >= renewed.len());
        Self::check_apart(target, "an input", evidence.map(PathBuf::as_path)).map_err(|error| {
            error.hint("choose another folder with --output-dir, or delete this one")
        })
    }

    pub fn prepare(target: &Path, may_replace: bool, inputs: &[Input]) -> Result<Self> {
        if target.symlink_metadata().is_ok() && !(may_replace && target.is_dir()) {
            let error = Error::new(format!("\"{}\" exists", target.display()));
            return Err(error.hint(match target.is_dir() {
                true => "replace it with --force",
                false => "it is no folder, so choose another with --output-dir",
            }));
        }
        let folders: BTreeSet<_> = inputs.iter().filter_map(|it| it.path.parent()).collect();
        let links = inputs.iter().map(|it| &*it.path);
        let places = folders
            .into_iter()
            .chain(links.filter(|it| it.is_symlink()));
        Self::check_apart(target, "an input", places)?;

        // A link stays, and the folder that it leads to is replaced.
        let target = target.canonicalize().unwrap_or_else(|_| target.to_owned());
        let parent = target.parent().unwrap_or(&target);
        let scratch = fs::create_dir_all(parent)
            .and_then(|()| TempDir::with_prefix_in(".pharox-", parent))
            .map_err(Error::file("write in", parent))?;
        let output = Self { target, scratch };
        let folders: BTreeSet<_> = inputs.iter().map(|it| name::parent(&it.name)).collect();
        for folder in folders {
            fs::create_dir_all(output.place_of(folder))
                .map_err(Error::file("write in", &output.target))?;
        }
        Ok(output)
    }

    fn place_of(&self, name: &[u8]) -> PathBuf {
        paths::join_name(&self.scratch.path().join("new"), name)
    }

    pub fn write(&self, name: &[u8], bytes: &[u8], mode: u32) -> Result<()> {
        let place = self.place_of(name);
        let written = fs::write(&place, bytes).and_then(|()| os::set_mode(&place, mode));
        written.map_err(|cause| Error::file("write", &paths::join_name(&self.target, name))(cause))
    }

    pub fn publish(self) -> Result<()> {
        let [new, old] = ["new", "old"].map(|it| self.scratch.path().join(it));
        let cannot_replace = || Error::file("replace", &self.target);
        let replaces = self.target.exists();
        if replaces {
            fs::rename(&self.target, &old).map_err(cannot_replace())?;
        }
        let Err(cause) = fs::rename(new, &self.target) else {
            return Ok(());
        };
        let error = cannot_replace()(cause);
        if replaces && fs::rename(&old, &self.target).is_err() {
            let _ = self.scratch.keep();
            return Err(error.hint(format!("the previous output is in \"{}\"", old.display())));
        }
        Err(error)
    }
}

fn php_files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        if entry.file_type().is_ok_and(|it| it.is_dir()) {
            found.extend(php_files(&path));
        } else if path.extension().is_some_and(|it| it == "php") {
            found.push(path);
        }
    }
    found
}
