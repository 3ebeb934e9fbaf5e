//! What `db()` keeps on a PDO object, so that it lives as long as the connection does.

use pharox_zend::{Array, Result, Value};

use super::pdo::{self, ATTR_DEFAULT_FETCH_MODE, FETCH_ASSOC};

pub const TOKENS: &str = "tokens";
const HYBRID7: &str = "pharox_hybrid7";

/// So that `db()->tokens[...] = ...` raises no notice.
pub fn ensure_tokens(pdo: &Value) {
    pdo.ensure_property(TOKENS, || Array::default().into());
}

/// Sets a connection up as hybrid7's `db($pdo)` does.
pub fn make_hybrid7(pdo: &Value) -> Result<()> {
    pdo::set_attribute(pdo, ATTR_DEFAULT_FETCH_MODE, FETCH_ASSOC.into())?;
    pdo.put_dynamic_property(HYBRID7, true.into());
    // Programs turn this workaround of hybrid7's off. There is nothing to work around here.
    pdo.ensure_property("in_clause", || true.into());
    ensure_tokens(pdo);
    Ok(())
}

pub fn is_hybrid7(pdo: &Value) -> bool {
    pdo.has_dynamic_property(HYBRID7)
}
