//! The archives that this request has open: finding a URL's entry, its stat, and the edits that
//! classes and wrapper share.
//!
//! A [`Handle`] is one open archive in three states: the `versions` of its file, the request's
//! `usage` of it, and the `findings` about it. No borrow of any is held across a call into PHP,
//! which can come back here.

mod admission;
mod alias;
mod cache;
mod draft;
mod edit;
mod findings;
mod handle;
mod index;
mod lease;
mod load;
mod locate;
mod location;
mod mounts;
mod new_entry;
mod node;
mod ready;
mod stamp;
mod stat;
mod usage;
mod versions;

pub use admission::Existence;
pub use alias::{claim_alias, release_alias};
pub use cache::{clear as clear_worker_cache, is_known as is_known_archive};
pub use draft::Draft;
pub use handle::Handle;
pub use index::{find, unload};
pub use lease::Lease;
pub use load::{LoadError, create, load, resolve_existing, resolve_path};
pub use locate::{
    LocateError, archive_path, ask_policy, is_in_running_archive, locate, locate_on_disk,
    locate_or_create,
};
pub use location::{Location, executing_archive};
pub use mounts::Mount;
pub use node::Node;
pub use ready::{ReadyScript, admit, ready_script};
pub use usage::Access;
pub use versions::View;

pub fn reset() {
    drop(index::INDEX.take());
    draft::reset();
}
