use std::cell::RefCell;

use pharox_core::name;

/// A path outside the archive that appears inside it.
#[derive(Clone)]
pub struct Mount {
    pub name: Vec<u8>,
    pub target: Vec<u8>,
    pub is_dir: bool,
}

#[derive(Default)]
pub struct Mounts(RefCell<Vec<Mount>>);

impl Mounts {
    pub fn count(&self) -> usize {
        self.0.borrow().len()
    }

    pub fn add(&self, mount: Mount) {
        self.0.borrow_mut().push(mount);
    }

    pub fn copy_from(&self, other: &Self) {
        let mounts = other.0.borrow().clone();
        self.0.replace(mounts);
    }

    /// Moves the mounts at or below `from`, or without `to` removes them.
    pub fn shift(&self, from: &[u8], to: Option<&[u8]>) {
        let mut mounts = self.0.borrow_mut();
        let is_moved = |mount: &mut Mount| name::strip_directory(&mount.name, from).is_some();
        let moved: Vec<_> = mounts.extract_if(.., is_moved).collect();
        mounts.extend(moved.into_iter().filter_map(|mount| {
            Some(Mount {
                name: [to?, &mount.name[from.len()..]].concat(),
                ..mount
            })
        }));
    }

    pub fn has_point(&self, name: &[u8]) -> bool {
        self.0.borrow().iter().any(|mount| mount.name == name)
    }

    /// The rest of the name of each mount at or below `directory`.
    pub fn below(&self, directory: &[u8]) -> Vec<Vec<u8>> {
        let rest = |mount: &Mount| name::strip_directory(&mount.name, directory).map(Vec::from);
        self.0.borrow().iter().filter_map(rest).collect()
    }

    /// Where `name` lies outside by each mount that covers it, the latest first.
    pub(super) fn targets_of(&self, name: &[u8]) -> Vec<Vec<u8>> {
        let target = |mount: &Mount| {
            let rest = name::strip_directory(name, &mount.name)?;
            (mount.is_dir || rest.is_empty()).then(|| name::join(&mount.target, rest))
        };
        self.0.borrow().iter().rev().filter_map(target).collect()
    }
}
