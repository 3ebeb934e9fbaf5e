//! `scoper.inc.php`, as PHP has evaluated it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use pharox_core::source::is_name_byte;
use pharox_core::{name, os};
use pharox_scope::{Names, Selection, Settings};
use serde_json::Value;

use crate::fields::Fields;
use crate::pattern::Pattern;
use crate::user_code::UserCode;
use crate::{Context, Error, Result, paths, text};

pub const DEFAULT_CONFIG: &str = "scoper.inc.php";

const KEYS: &str = "prefix php-version output-dir finders patchers exclude-files \
    exclude-namespaces exclude-classes exclude-functions exclude-constants \
    expose-namespaces expose-classes expose-functions expose-constants \
    expose-global-classes expose-global-functions expose-global-constants";

pub struct Config {
    /// An empty prefix is yet to be derived.
    pub settings: Settings,
    pub output: Option<String>,
    pub has_finders: bool,
    pub(super) patcher_count: u64,
    /// Real paths.
    pub(super) excluded_files: HashSet<PathBuf>,
    /// How messages name the file.
    pub(super) shown: String,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            settings: Settings::new(""),
            output: None,
            has_finders: false,
            patcher_count: 0,
            excluded_files: HashSet::new(),
            shown: String::new(),
        }
    }
}

impl Config {
    pub fn read(path: &Path, php: &mut UserCode, context: &Context) -> Result<Self> {
        let shown = paths::shown(&context.working_dir, path);
        let json = php.load(&shown, &[b"configure", os::bytes_of(path)], context)?;
        let folder = path.parent().unwrap_or(path);
        text::parse_json(&name::lossy(&json))
            .and_then(|value| Self::from_json(&value, &shown, folder, context))
            .map_err(|error| error.within(Path::new(&shown)))
    }

    fn from_json(value: &Value, shown: &str, folder: &Path, context: &Context) -> Result<Self> {
        let fields = Fields::new(value, "the configuration", KEYS)?;
        let count = |key| fields.get(key).and_then(Value::as_u64).unwrap_or_default();
        // Every version is parsed and nothing is printed anew, so it is only checked.
        fields.typed("php-version", "a version such as \"8.2\"", |it| {
            let is_numeric = |it: char| it.is_ascii_digit() || it == '.';
            it.as_str().filter(|it| it.chars().all(is_numeric))
        })?;
        let mut excluded_files = HashSet::new();
        for given in fields.texts("exclude-files")? {
            match folder.join(&given).canonicalize() {
                Ok(real) => drop(excluded_files.insert(real)),
                Err(_) => context.host.warn(&format!(
                    "{shown}: \"exclude-files\" names \"{given}\", which does not exist"
                )),
            }
        }
        let is_on = |key| fields.flag(key).map(|it| it != Some(false));
        Ok(Self {
            settings: Settings {
                exclude: selection(fields, "exclude")?,
                expose: selection(fields, "expose")?,
                expose_global_classes: is_on("expose-global-classes")?,
                expose_global_functions: is_on("expose-global-functions")?,
                expose_global_constants: is_on("expose-global-constants")?,
                ..Settings::new(fields.text("prefix")?.unwrap_or_default().trim())
            },
            output: fields.text("output-dir")?.filter(|it| !it.is_empty()),
            has_finders: count("finders") > 0,
            patcher_count: count("patchers"),
            excluded_files,
            shown: shown.to_owned(),
        })
    }

    /// The absolute paths that the finders yield.
    pub fn find(&self, php: &mut UserCode, context: &Context) -> Result<Vec<PathBuf>> {
        let list = php.load(&self.shown, &[b"find"], context)?;
        let found = list.split(|it| *it == 0).filter(|it| !it.is_empty());
        let absolute = |it| paths::normalize(&paths::join_name(&context.working_dir, it));
        Ok(found.map(absolute).collect())
    }
}

fn selection(fields: Fields, verb: &str) -> Result<Selection> {
    let of = |kind, ignores_case| names(fields, &format!("{verb}-{kind}"), ignores_case);
    Ok(Selection {
        namespaces: of("namespaces", true)?,
        classes: of("classes", true)?,
        functions: of("functions", true)?,
        constants: of("constants", false)?,
    })
}

fn names(fields: Fields, key: &str, ignores_case: bool) -> Result<Names> {
    let is_in_name = |byte| is_name_byte(byte) || byte == b'\\';
    let mut names = Names::default();
    for given in fields.texts(key)? {
        let given = given.trim();
        if given.bytes().all(is_in_name) {
            names.exact.push(given.trim_matches('\\').to_owned());
            continue;
        }
        let pattern = Pattern::for_symbol(given, ignores_case).ok_or_else(|| {
            Error::new(format!(
                "\"{key}\" has \"{given}\", which is neither a name nor a regular expression"
            ))
            .hint("put an expression between delimiters, as in /^Acme/")
        })??;
        // As with `preg_match()`, an expression that gives up has not matched.
        let matches = move |name: &[u8]| pattern.matches(name).unwrap_or(false);
        names.patterns.push(Arc::new(matches));
    }
    Ok(names)
}
