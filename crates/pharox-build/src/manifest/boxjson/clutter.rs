//! The files and folders that an application is taken not to need, going by their names.

use std::path::Path;

use pharox_core::name;

use crate::Result;
use crate::ledger::{Refusal, Rule};
use crate::pattern::Pattern;
use crate::walk::{Visit, is_version_control};

const TESTS_AND_MANUALS: &str = "doc docs documentation tests Tests travis";
/// Applications also use these names for what they need.
const DOUBTFUL_FOLDERS: &str = "build dist example examples spec specs features";

const SKIPPED_FILES: &str = "{composer.json,composer.lock,auth.json,Makefile,Vagrantfile,Dockerfile,\
    phpstan*.neon*,infection*.json*,humbug*.json*,easy-coding-standard.neon*,phpbench.json*,\
    phpcs.xml*,psalm.xml*,scoper.inc*,box*.json*,phpdoc*.xml*,codecov.yml*,*phpunit*.xml*,\
    *behat*.yml*,travis.yml,appveyor.yml,build.xml*,*.md,*.rst,*~,*.back,*.swp,composer.phar}";

/// With any extension but `.php`, and in any letter case.
const DOCUMENTS: &str = "readme upgrade contributing changelog author authors conduct todo";

pub struct Clutter(Pattern);

impl Clutter {
    pub fn new() -> Result<Self> {
        Pattern::glob(SKIPPED_FILES).map(Self)
    }

    pub fn judge(&self, visit: &Visit) -> Result<Refusal> {
        let file_name = name::file_name(visit.name);
        if is_hidden(file_name) {
            return Ok(Some(Rule::built_in(
                "discovery skips dot files and version control",
            )));
        }
        let (is_clutter, kind) = match visit.is_dir {
            true => (
                is_listed(TESTS_AND_MANUALS, file_name) || is_doubtful(file_name),
                "folders",
            ),
            false => (
                is_document(file_name) || self.0.matches(file_name)?,
                "files",
            ),
        };
        let text = || {
            format!(
                "discovery skips {kind} named \"{}\"",
                name::lossy(file_name)
            )
        };
        Ok(is_clutter.then(|| Rule::built_in(text())))
    }
}

pub fn is_hidden(file_name: &[u8]) -> bool {
    file_name.starts_with(b".") || is_version_control(file_name)
}

pub fn is_doubtful(folder_name: &[u8]) -> bool {
    is_listed(DOUBTFUL_FOLDERS, folder_name)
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

/// A folder that only receives builds is not worth a warning.
pub fn has_more_than_phars(folder: &Path) -> bool {
    let mut names = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|it| it.file_name());
    names.any(|it| !it.to_string_lossy().contains(".phar") && !is_hidden(it.as_encoded_bytes()))
}
