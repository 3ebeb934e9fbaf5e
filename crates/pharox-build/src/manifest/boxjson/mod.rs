//! Box's `box.json`. It also describes a project that has no manifest.

mod clutter;
mod compactors;
mod comparison;
mod date;
mod discovery;
mod exclusions;
mod files;
mod finder;
mod gitignore;
mod placeholders;
mod planning;
mod relative_date;
mod settings;
mod stub;
mod void;

use std::path::Path;

use super::target::Targets;
use crate::fields::Fields;
use crate::{Context, Result, text};
use settings::Settings;

const KEYS: &str = "$schema algorithm alias annotations banner banner-file base-path blacklist \
    check-requirements chmod compactors compression datetime datetime-format datetime_format \
    directories directories-bin dump-autoload exclude-composer-files exclude-dev-files files \
    files-bin finder finder-bin force-autodiscovery git git-commit git-commit-short git-tag \
    git-version intercept key key-pass main map metadata output php-scoper replacement-sigil \
    replacements shebang stub timestamp";

pub(super) fn read(text: &str, folder: &Path, context: &Context) -> Result<Targets> {
    let json = text::parse_json(text)?;
    let fields = Fields::new(&json, "the manifest", KEYS)?;
    let settings = Settings::read(fields, folder, context)?;
    void::warn(fields, &settings, context);
    Ok(vec![Box::new(settings)])
}
