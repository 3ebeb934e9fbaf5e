//! The PHP extension: converts arguments, calls `pharox-core`, and words its errors as PHP's
//! built-in phar extension does. It reaches the engine only through `pharox-zend`.
//!
//! Each floor uses only those below it, and `make lint` holds it to that.
//!
//! | Floor | Job |
//! | --- | --- |
//! | `module` | Start-up, shutdown, `php --ri` |
//! | `classes`, `hybrid7` | What scripts call |
//! | `runner` | Includes, stubs, OPcache, intercepted functions |
//! | `wrapper` | `phar://` as PHP streams |
//! | `registry` | Open archives, finding a URL's entry, stat, and shared edits |
//! | `policy` | The rules, over a path and an archive |
//! | `settings`, `messages`, `constants` | php.ini and the load mode; PHP's words and numbers |
//! | `filename` | Paths as scripts write them |
#![forbid(unsafe_code)]

mod classes;
mod constants;
mod filename;
mod hybrid7;
mod messages;
mod module;
mod policy;
mod registry;
mod runner;
mod settings;
mod wrapper;
