//! `db()` and `Pharox\Db`. PDO is reached only by name, so the extension loads without it.
//!
//! `function` and `wrapper` pass a call to a `connection`, which expands it and has `execution`
//! run it. That gives `rows`, over which a `result` moves its `cursor`.

mod any_of;
mod argument;
mod binding;
mod connection;
mod conversion;
mod cursor;
mod exception;
mod execution;
mod fetch_mode;
mod fetch_object;
mod forward;
mod function;
mod hydrate;
mod pdo;
mod properties;
mod result;
mod rows;
mod rowset;
mod transaction;
mod wrapper;

pub fn register(with_global_names: bool) {
    exception::register();
    any_of::register();
    let result = result::register();
    wrapper::register();
    function::register(with_global_names);
    if with_global_names {
        result.add_alias("db_result");
    }
}
