//! Lists source files. Unlike the core's walk, it skips whole folders and can follow links.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use pharox_core::{name, os};

use crate::ledger::{Ledger, Refusal, Rule};
use crate::{Context, Error, Result};

const VERSION_CONTROL: [&str; 9] = [
    ".git",
    ".hg",
    ".svn",
    "_svn",
    ".bzr",
    "CVS",
    "_darcs",
    ".arch-params",
    ".monotone",
];

pub fn is_version_control(file_name: &[u8]) -> bool {
    VERSION_CONTROL.iter().any(|it| it.as_bytes() == file_name)
}

/// A file or folder that a walk has come to.
pub struct Visit<'a> {
    /// Relative to the root of the walk.
    pub name: &'a [u8],
    pub path: &'a Path,
    pub is_dir: bool,
}

/// Where packages lie. The links that Composer makes for path repositories are always followed.
#[derive(Debug, Default)]
pub struct Packages {
    vendor: PathBuf,
    /// Those that an installer has put somewhere else.
    elsewhere: Vec<PathBuf>,
}

impl Packages {
    pub fn in_folder(vendor: &Path) -> Self {
        Self {
            vendor: vendor.to_owned(),
            elsewhere: Vec::new(),
        }
    }

    pub fn add(&mut self, folder: &Path) {
        if !self.contains(folder) {
            self.elsewhere.push(folder.to_owned());
        }
    }

    fn contains(&self, path: &Path) -> bool {
        path.parent().and_then(Path::parent) == Some(&self.vendor)
            || self.elsewhere.iter().any(|it| it == path)
    }
}

#[derive(Clone, Copy)]
pub struct Walk<'a> {
    pub context: &'a Context<'a>,
    pub packages: &'a Packages,
    pub follows_links: bool,
    pub skips_unreadable: bool,
    /// Only looks: what cannot be reached is passed over.
    pub is_survey: bool,
}

impl<'a> Walk<'a> {
    pub fn following_links(context: &'a Context, packages: &'a Packages) -> Self {
        Self {
            context,
            packages,
            follows_links: true,
            skips_unreadable: false,
            is_survey: false,
        }
    }

    /// The files below `root` that `judge` does not refuse. A refused folder is not entered.
    pub fn files(
        &self,
        root: &Path,
        ledger: &mut Ledger,
        mut judge: impl FnMut(&Visit) -> Result<Refusal>,
    ) -> Result<Vec<PathBuf>> {
        self.context.host.check_path(root)?;
        ledger.search(root);
        let mut files = Vec::new();
        let mut pending = vec![(Vec::new(), root.to_owned())];
        while let Some((prefix, directory)) = pending.pop() {
            let children = match fs::read_dir(&directory) {
                Err(_) if self.is_survey => continue,
                Err(e) if self.skips_unreadable && e.kind() == ErrorKind::PermissionDenied => {
                    ledger.refuse(directory, true, Rule::requested("its folder is unreadable"));
                    continue;
                }
                other => other.map_err(Error::file("list", &directory))?,
            };
            let is_linked_package = self.packages.contains(&directory) && directory.is_symlink();
            for child in children {
                let child = child.map_err(Error::file("list", &directory))?;
                let (path, file_name) = (child.path(), child.file_name());
                // A package's working copy holds more than Composer would install.
                let is_local =
                    file_name == "vendor" || is_version_control(os::bytes_of(&file_name));
                if is_linked_package && is_local {
                    let rule =
                        Rule::requested("it belongs to the working copy of a linked package");
                    ledger.refuse(path, true, rule);
                    continue;
                }
                let own_type = child.file_type().map_err(Error::file("read", &path))?;
                let is_link = own_type.is_symlink();
                let is_dir = own_type.is_dir() || (is_link && path.is_dir());
                let name = name::join(&prefix, os::bytes_of(&file_name));
                let visit = Visit {
                    name: &name,
                    path: &path,
                    is_dir,
                };
                if is_link && self.follows(&path) {
                    match self.context.host.check_path(&path) {
                        Err(_) if self.is_survey => continue,
                        checked => checked?,
                    }
                }
                if let Some(rule) = judge(&visit)? {
                    ledger.refuse(path, is_dir, rule);
                    continue;
                }
                match self.obstacle(&path, own_type) {
                    Some(reason) => ledger.stumble(path, is_dir, reason),
                    None if is_dir => pending.push((name, path)),
                    None => files.push(path),
                }
            }
        }
        Ok(files)
    }

    fn follows(&self, link: &Path) -> bool {
        self.follows_links || link == self.packages.vendor || self.packages.contains(link)
    }

    fn obstacle(&self, path: &Path, own_type: fs::FileType) -> Option<&'static str> {
        const SPECIAL: &str = "it is a device, a socket or a FIFO";
        if !own_type.is_symlink() {
            return (!own_type.is_file() && !own_type.is_dir()).then_some(SPECIAL);
        }
        if !self.follows(path) {
            return Some("it is a link; list it by name to pack what it leads to");
        }
        let Ok(target) = path.canonicalize() else {
            return Some("it is a link that leads nowhere");
        };
        let is_target = |ancestor: &Path| ancestor.canonicalize().is_ok_and(|it| it == target);
        if path.ancestors().skip(1).any(is_target) {
            return Some("it is a link to a folder that holds it");
        }
        (!target.is_file() && !target.is_dir()).then_some(SPECIAL)
    }
}
