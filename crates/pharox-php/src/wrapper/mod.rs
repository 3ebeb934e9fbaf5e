//! `phar://` and `pharox://`.

mod escapes;
mod open;
mod stat;
mod streams;
mod tree;

use pharox_core::name::lossy;

pub use open::unpack;
pub use stat::of_node as stat_of_node;

use crate::registry::{self, Access, Location, Node, View};
use crate::zend::{Attribute, OpenFile, OpenRequest, Opened, Scoped, Stat, Wrapper, WrapperError};
use crate::{policy, runner, settings};

type Result<T> = std::result::Result<T, WrapperError>;

thread_local! {
    static CONSTRUCTING: Scoped<()> = Scoped::default();
}

pub fn reset() {
    CONSTRUCTING.with(Scoped::reset);
}

/// While `construct` runs, directories are listed from the file on disk: a new object is a new
/// open, even in the archive's own code.
pub fn listing_current<T>(construct: impl FnOnce() -> T) -> T {
    Scoped::during(&CONSTRUCTING, (), construct)
}

pub struct PharWrapper;

impl Wrapper for PharWrapper {
    fn open(request: &OpenRequest) -> Result<OpenFile> {
        let url = escapes::meant(request.url, open::access(request.mode));
        ask_policy(&url, "stream_open")?;
        open::open(&url, request)
    }

    fn open_directory(url: &[u8]) -> Result<Opened<Vec<Vec<u8>>>> {
        let view = CONSTRUCTING
            .with(Scoped::enclosing)
            .pop()
            .map(|()| View::Current);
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
        let found = if runner::is_opcache_asking(url) {
            stat::for_opcache(url)
        } else {
            let url = escapes::meant(url, Access::Read);
            ask_policy(&url, "url_stat")?;
            stat::of_url(&url, follow_link)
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
    Ok(policy::check_operation(url, command)??)
}

fn locate_for_reading(url: &[u8], view: Option<View>) -> Result<Location> {
    let location = registry::locate(url, view).map_err(|error| error.describe(url))?;
    let handle = &location.handle;
    if !handle.is_data.get()
        && handle.is_saved()
        && !location.archive().is_executable()
        && settings::is_readonly()
    {
        let path = handle.path.display();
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
