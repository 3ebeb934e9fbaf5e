//! Guesses what an application needs: its autoload paths and packages, without their clutter.

use std::path::PathBuf;

use pharox_core::name;

use crate::Result;
use crate::composer::Project;
use crate::manifest::existing;
use crate::pattern::Pattern;
use crate::walk::{Visit, Walk, is_version_control};

const SKIPPED_FOLDERS: &str =
    "build dist example examples doc docs documentation tests Tests spec specs features travis";

const SKIPPED_FILES: &str = "{composer.json,composer.lock,auth.json,Makefile,Vagrantfile,Dockerfile,\
    phpstan*.neon*,infection*.json*,humbug*.json*,easy-coding-standard.neon*,phpbench.json*,\
    phpcs.xml*,psalm.xml*,scoper.inc*,box*.json*,phpdoc*.xml*,codecov.yml*,*phpunit*.xml*,\
    *behat*.yml*,travis.yml,appveyor.yml,build.xml*,*.md,*.rst,*~,*.back,*.swp}";

/// With any extension but `.php`, and in any letter case.
const DOCUMENTS: &str = "readme upgrade contributing changelog author authors conduct todo";

/// `is_excluded` has the last word on every file and folder.
pub fn discover(
    project: &Project,
    walk: &Walk,
    is_excluded: impl Fn(&std::path::Path) -> bool,
) -> Result<Vec<PathBuf>> {
    let skipped_files = Pattern::glob(SKIPPED_FILES)?;
    let is_clutter = |visit: &Visit| -> Result<bool> {
        let file_name = name::file_name(visit.name);
        Ok(file_name.starts_with(b".")
            || match visit.is_dir {
                true => is_version_control(file_name) || is_listed(SKIPPED_FOLDERS, file_name),
                false => is_document(file_name) || skipped_files.matches(file_name)?,
            })
    };

    let mut roots = project.autoload_paths(walk.context)?;
    if roots.is_empty() {
        roots.push(project.root.clone());
    }
    let mut files = Vec::new();
    for root in roots.into_iter().filter(|root| !is_excluded(root)) {
        match existing(root, "autoload", walk.context)? {
            file if file.is_file() => files.push(file),
            folder => {
                files.extend(walk.files(&folder, |visit| {
                    Ok(visit.path != project.vendor
                        && !is_clutter(&visit)?
                        && !is_excluded(visit.path))
                })?)
            }
        }
    }
    if project.vendor.is_dir() {
        files.extend(walk.files(&project.vendor, |visit| {
            // The first two levels are package names, whatever they look like.
            let is_wanted = match (name::components(visit.name).count(), visit.is_dir) {
                (1 | 2, true) => {
                    visit.name != b"bin" && !name::file_name(visit.name).starts_with(b".")
                }
                _ => !is_clutter(&visit)?,
            };
            Ok(is_wanted && !is_excluded(visit.path))
        })?);
    }
    Ok(files)
}

fn is_listed(words: &str, name: &[u8]) -> bool {
    words.split(' ').any(|word| word.as_bytes() == name)
}

fn is_document(file_name: &[u8]) -> bool {
    let stem = file_name
        .split(|&byte| byte == b'.')
        .next()
        .unwrap_or_default();
    is_listed(DOCUMENTS, &stem.to_ascii_lowercase())
        && !file_name[stem.len()..]
            .to_ascii_lowercase()
            .starts_with(b".php")
}
