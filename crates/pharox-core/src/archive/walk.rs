//! Lists the files of a directory tree, on all cores.

use std::fs::{self, Metadata};
use std::io;
use std::mem::take;
use std::path::{Path, PathBuf};

use crate::archive::{Error, Options, Result};
use crate::{os, workers};

#[derive(Debug)]
pub struct Found {
    /// Relative to the root.
    pub name: Vec<u8>,
    /// Where it is on disk.
    pub path: PathBuf,
    /// Of the link itself, for a symbolic link. Boxed, as these are moved about a lot.
    pub metadata: Box<Metadata>,
}

enum Child {
    File(Found),
    Directory(Directory),
}

struct Directory {
    /// What the names in it start with. With its slash, it sorts where they do.
    prefix: Vec<u8>,
    path: PathBuf,
}

impl Child {
    fn sort_key(&self) -> &[u8] {
        match self {
            Self::File(file) => &file.name,
            Self::Directory(directory) => &directory.prefix,
        }
    }
}

/// A directory's content, sorted.
type Listing = Vec<Item>;

enum Item {
    File(Found),
    /// The place of its listing among all.
    Directory(usize),
}

/// Everything below `root` that is not a directory, sorted by name. Links are listed, not followed.
pub fn files(root: &Path, options: &Options) -> Result<Vec<Found>> {
    let mut listings = list_all(root, options)?;
    let mut files = Vec::with_capacity(listings.iter().map(Vec::len).sum());
    let mut open = vec![take(&mut listings[0]).into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(Item::File(file)) => files.push(file),
            Some(Item::Directory(place)) => open.push(take(&mut listings[place]).into_iter()),
            None => drop(open.pop()),
        }
    }
    Ok(files)
}

/// A level at a time, the root first.
fn list_all(root: &Path, options: &Options) -> Result<Vec<Listing>> {
    const DIRECTORIES_PER_JOB: usize = 16;
    let mut listings = Vec::new();
    let mut level = vec![Directory {
        prefix: Vec::new(),
        path: root.to_owned(),
    }];
    while !level.is_empty() {
        let (mut next, first_of_next) = (Vec::new(), listings.len() + level.len());
        let mut number = |child| match child {
            Child::File(file) => Item::File(file),
            Child::Directory(directory) => {
                next.push(directory);
                Item::Directory(first_of_next + next.len() - 1)
            }
        };
        workers::ordered(
            options.thread_count(),
            &level.chunks(DIRECTORIES_PER_JOB).collect::<Vec<_>>(),
            |(): &mut (), directories| {
                let list = |it: &Directory| list(it).map_err(Error::file("list", &it.path));
                directories.iter().map(list).collect::<Result<Vec<_>>>()
            },
            |_, lists| {
                for children in lists {
                    listings.push(children.into_iter().map(&mut number).collect());
                }
                Ok(())
            },
        )?;
        level = next;
    }
    Ok(listings)
}

fn list(directory: &Directory) -> io::Result<Vec<Child>> {
    let mut children = Vec::new();
    for child in fs::read_dir(&directory.path)? {
        let child = child?;
        let own_name = child.file_name();
        let mut path =
            PathBuf::with_capacity(directory.path.as_os_str().len() + 1 + own_name.len());
        path.extend([directory.path.as_os_str(), &own_name]);
        let name = |end: &[u8]| [&directory.prefix, os::bytes_of(&own_name), end].concat();
        children.push(match child.file_type()?.is_dir() {
            true => Child::Directory(Directory {
                prefix: name(b"/"),
                path,
            }),
            false => Child::File(Found {
                name: name(b""),
                path,
                metadata: child.metadata()?.into(),
            }),
        });
    }
    children.sort_unstable_by(|a, b| a.sort_key().cmp(b.sort_key()));
    Ok(children)
}
