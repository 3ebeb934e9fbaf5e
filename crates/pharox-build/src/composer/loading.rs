//! One path of an `autoload` section, and which classes it finds on disk.

use std::fs;
use std::path::{Path, PathBuf};

use pharox_core::name;
use pharox_core::source::{Symbol, declarations, tokens};

use crate::{Context, paths};

#[derive(Debug)]
pub struct AutoloadPath {
    pub loading: Loading,
    pub path: PathBuf,
    /// The folder of the project or package that names it.
    pub owner: PathBuf,
    pub is_dev: bool,
}

#[derive(Debug, PartialEq)]
pub enum Loading {
    /// With the namespace prefix.
    Psr4(String),
    Psr0(String),
    Classmap,
    File,
    IncludePath,
}

pub struct Class {
    pub name: String,
    /// Its file declares no such class, but seems to make it with `class_alias()`.
    pub is_alias: bool,
}

impl AutoloadPath {
    /// Whether it could find a class in or below `path`.
    pub fn covers(&self, path: &Path) -> bool {
        !matches!(self.loading, Loading::File | Loading::IncludePath)
            && paths::holds(&self.path, path)
    }

    /// The classes that this rule finds in a file that it covers.
    pub fn classes_in(&self, file: &Path, context: &Context) -> Vec<Class> {
        let place = paths::relative(&self.path, file);
        let place = place.strip_suffix(b".php").unwrap_or_default();
        let code = context.host.check_path(file).ok();
        let code = code.and_then(|()| fs::read(file).ok()).unwrap_or_default();
        // Most files that are not in a class map are data, and not worth tokenizing.
        let has = |word: &[u8]| memchr::memmem::find(&code, word).is_some();
        if self.loading != Loading::Classmap && !has(name::file_name(place)) {
            return Vec::new();
        }
        let declared = (declarations(tokens(&code)).into_iter())
            .filter(|it| it.symbol == Symbol::Class)
            .map(|it| name::lossy(&it.name))
            .filter(|class| self.looks_for(class, place));
        let mut found: Vec<_> = declared
            .map(|name| Class {
                name,
                is_alias: false,
            })
            .collect();
        if let Loading::Psr4(prefix) = &self.loading
            && found.is_empty()
            && name::file_name(place)
                .first()
                .is_some_and(u8::is_ascii_uppercase)
            && has(b"class_alias")
        {
            let name = format!("{prefix}{}", name::lossy(place).replace('/', "\\"));
            found.push(Class {
                name,
                is_alias: true,
            });
        }
        found
    }

    fn looks_for(&self, class: &str, place: &[u8]) -> bool {
        match &self.loading {
            Loading::Psr4(prefix) => (class.strip_prefix(prefix))
                .is_some_and(|rest| rest.replace('\\', "/").as_bytes() == place),
            Loading::Psr0(prefix) => {
                let (namespace, own) = class.split_at(class.rfind('\\').map_or(0, |at| at + 1));
                let expected = namespace.replace('\\', "/") + &own.replace('_', "/");
                class.starts_with(prefix) && expected.as_bytes() == place
            }
            other => *other == Loading::Classmap,
        }
    }
}

/// Whether Composer looks for classes in a file of this name.
pub fn is_source(path: &Path) -> bool {
    let path = path.as_os_str().as_encoded_bytes();
    path.ends_with(b".php") || path.ends_with(b".inc") || path.ends_with(b".hh")
}
