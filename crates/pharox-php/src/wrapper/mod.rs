//! `phar://` and `pharox://`.

mod askers;
mod escapes;
mod open;
mod streams;
mod tree;

use std::ffi::CStr;

use pharox_core::name::lossy;
use pharox_zend::{Attribute, Child, OpenFile, OpenRequest, Opened, Stat, Wrapper, WrapperError};

pub use askers::{listing_current, reset};

use crate::registry::{self, Access, Location, Node, View};
use crate::settings;

type Result<T> = std::result::Result<T, WrapperError>;

pub struct PharWrapper;

impl Wrapper for PharWrapper {
    const FILE_LABEL: &CStr = c"phar stream";
    const DIRECTORY_LABEL: &CStr = c"phar dir";

    fn open(request: &OpenRequest) -> Result<OpenFile> {
        let url = escapes::meant(request.url, open::access(request.mode));
        ask_policy(&url, "stream_open")?;
        open::open(&url, request)
    }

    fn open_directory(url: &[u8]) -> Result<Opened<Vec<Child>>> {
        let view = askers::is_constructor().then_some(View::Current);
        ask_policy(url, "dir_opendir")?;
        let location = locate_for_reading(url, view).map_err(|WrapperError(mut lines)| {
            lines.push(format!("phar url \"{}\" is unknown", lossy(url)));
            WrapperError(lines)
        })?;
        let handle = &location.handle;
        handle
            .store_new_drafts()
            .map_err(|error| handle.describe(&error))?;
        match location.node(true) {
            Some(Node::Directory(name)) => Ok(Opened::Own(location.children(&name))),
            Some(Node::Entry(name, entry)) if entry.is_dir() => {
                Ok(Opened::Own(location.children(&name)))
            }
            Some(Node::Mounted(target)) => Ok(Opened::Elsewhere(target)),
            _ => Err(WrapperError::default()),
        }
    }

    fn stat(url: &[u8], follow_link: bool) -> Result<Stat> {
        // OPcache's own look at a script is not the script's doing.
        let found = if askers::is_opcache() {
            stat_for_opcache(url)
        } else {
            let url = escapes::meant(url, Access::Read);
            ask_policy(&url, "url_stat")?;
            stat_for_script(&url, follow_link)
        };
        found.ok_or_else(WrapperError::default)
    }

    fn unlink(url: &[u8]) -> Result<()> {
        ask_policy(url, "unlink")?;
        tree::unlink(url)
    }

    fn rename(from: &[u8], to: &[u8]) -> Result<()> {
        ask_policy(from, "rename")?;
        ask_policy(to, "rename")?;
        tree::rename(from, to)
    }

    fn make_directory(url: &[u8], mode: u32) -> Result<()> {
        ask_policy(url, "mkdir")?;
        tree::make_directory(url, mode)
    }

    fn remove_directory(url: &[u8]) -> Result<()> {
        ask_policy(url, "rmdir")?;
        tree::remove_directory(url)
    }

    fn set_attribute(url: &[u8], attribute: Attribute) -> Result<()> {
        ask_policy(url, "stream_metadata")?;
        tree::set_attribute(url, attribute)
    }
}

fn ask_policy(url: &[u8], command: &'static str) -> Result<()> {
    Ok(registry::ask_policy(url, command)??)
}

fn stat_for_script(url: &[u8], follow_link: bool) -> Option<Stat> {
    let location = registry::locate(url, None).ok()?;
    location.stat_of(&location.node(follow_link)?)
}

fn stat_for_opcache(url: &[u8]) -> Option<Stat> {
    let location = registry::locate(url, Some(View::Running)).ok()?;
    let node = location.node(true)?;
    let mut stat = location.stat_of(&node)?;
    if let Node::Entry(_, entry) = &node {
        stat.modified = location.stamp_of(entry);
    }
    Some(stat)
}

fn locate_for_reading(url: &[u8], view: Option<View>) -> Result<Location> {
    let location = registry::locate(url, view).map_err(|error| error.describe(url))?;
    let handle = &location.handle;
    if !handle.is_data()
        && handle.versions().is_saved()
        && !location.archive().is_executable()
        && settings::is_readonly()
    {
        let path = handle.path().display();
        return Err(format!("'{path}' is not a phar archive. Use PharData::__construct() for a standard zip or tar archive").into());
    }
    Ok(location)
}

const WRITES_DISABLED: &str =
    "phar error: write operations disabled by the php.ini setting phar.readonly";

fn locate_for_writing(url: &[u8]) -> std::result::Result<Location, String> {
    match registry::locate_or_create(url) {
        Ok(location) if !location.handle.is_readonly() => Ok(location),
        Ok(_) | Err(registry::LocateError::Absent { .. }) => Err(WRITES_DISABLED.into()),
        Err(error) => Err(error.describe(url)),
    }
}
