//! The files that `pharox scope` reads, and their names in the output.

use std::fs;
use std::path::{Path, PathBuf};

use pharox_core::name;
use pharox_core::os::Status;

use crate::ledger::{Ledger, Rule};
use crate::walk::{Packages, Visit, Walk, is_version_control};
use crate::{Context, Error, Result, paths};

pub struct Input {
    pub name: Vec<u8>,
    pub path: PathBuf,
    pub size: u64,
    pub mode: u32,
}

/// The files in `given` and among `found`, sorted, and named from the folder that they all share.
pub fn list(
    given: &[PathBuf],
    mut found: Vec<PathBuf>,
    output: &Path,
    context: &Context,
) -> Result<Vec<Input>> {
    found.retain(|it| !it.is_dir());
    let (folders, files): (Vec<_>, Vec<_>) = given.iter().cloned().partition(|it| it.is_dir());
    found.extend(files);
    let parents = found.iter().filter_map(|it| it.parent());
    let root = common_folder(parents.chain(folders.iter().map(PathBuf::as_path)));
    for folder in &folders {
        found.extend(walk(folder, output, context)?);
    }
    found.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    found.dedup();
    if found.is_empty() {
        return Err(Error::new("found no files to prefix"));
    }
    let describe = |path: PathBuf| {
        let metadata = fs::metadata(&path).map_err(Error::file("read", &path))?;
        if !metadata.is_file() {
            return Err(Error::new(format!("\"{}\" is not a file", path.display())));
        }
        Ok(Input {
            name: paths::relative(&root, &path),
            size: metadata.len(),
            mode: Status::of(&metadata).mode & 0o777,
            path,
        })
    };
    found.into_iter().map(describe).collect()
}

fn common_folder<'a>(folders: impl Iterator<Item = &'a Path>) -> PathBuf {
    let shared = |a: &'a Path, b| a.ancestors().find(|it| paths::holds(it, b)).unwrap_or(a);
    folders
        .reduce(shared)
        .map(Path::to_owned)
        .unwrap_or_default()
}

fn walk(folder: &Path, output: &Path, context: &Context) -> Result<Vec<PathBuf>> {
    let real_output = output.canonicalize().ok();
    let is_output = |path: &Path| {
        path == output
            || (path.file_name() == output.file_name() && path.canonicalize().ok() == real_output)
    };
    let judge = |visit: &Visit| {
        let file_name = name::file_name(visit.name);
        let is_hidden = file_name.starts_with(b".") || is_version_control(file_name);
        let is_refused = is_hidden || (visit.is_dir && is_output(visit.path));
        Ok(is_refused.then(|| Rule::built_in("it is hidden, or the output")))
    };
    let (packages, mut ledger) = (
        Packages::in_folder(&folder.join("vendor")),
        Ledger::default(),
    );
    let files = Walk::following_links(context, &packages).files(folder, &mut ledger, judge)?;
    for warning in ledger.warnings(|_| false) {
        context.host.warn(&warning);
    }
    Ok(files)
}
