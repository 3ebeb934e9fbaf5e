//! Hooks into how PHP finds, opens and compiles scripts.
//!
//! ```text
//! resolve, compile:  PHP -> hooks -> OPcache -> PHP's own
//! open:              PHP -> OPcache -> hooks -> PHP's own
//! ```

mod chain;
mod dates;
mod hooks;
mod install;
mod script;

pub(crate) use dates::offered_date;
pub use dates::reset;
pub use hooks::{Hooks, Resolved, resolve_as_php};
pub use install::{install, install_for_preloading, uninstall};
pub use script::{Compiled, Script, require};
