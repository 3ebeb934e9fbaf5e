//! What every format of manifest yields.

use std::path::PathBuf;

use unicode_normalization::UnicodeNormalization;

use crate::{Context, Error, Plan, Result};

/// The settings of one phar, checked but not yet compared with the project's files.
pub trait Target {
    /// What `pharox build TARGET` calls it and where it goes, in formats that name their targets.
    fn named_output(&self) -> Option<(&str, PathBuf)> {
        None
    }

    fn plan(&self, context: &Context) -> Result<Plan>;
}

pub type Targets = Vec<Box<dyn Target>>;

/// A file or folder that a setting names.
pub fn existing(path: PathBuf, setting: &str, context: &Context) -> Result<PathBuf> {
    let path = as_stored(path);
    context.host.check_path(&path)?;
    if path.is_file() || path.is_dir() {
        return Ok(path);
    }
    let error = Error::new(format!(
        "\"{setting}\" names \"{}\", which does not exist",
        path.display()
    ));
    Err(error.hint("correct the path, or create it before the build"))
}

/// With each accent in the form that the disk has, which an editor does not show.
fn as_stored(path: PathBuf) -> PathBuf {
    if path.as_os_str().is_ascii() || path.exists() {
        return path;
    }
    path.iter().fold(PathBuf::new(), |folder, name| {
        let text = name.to_string_lossy();
        let forms = [text.to_string(), text.nfc().collect(), text.nfd().collect()];
        let stored = forms
            .into_iter()
            .map(|it| folder.join(it))
            .find(|it| it.exists());
        stored.unwrap_or_else(|| folder.join(name))
    })
}
