//! Objects as PDO makes them from rows.

use pharox_zend::{Result, Value};

use super::hydrate::load_class;

/// Unless `is_late`, the columns are assigned before the constructor runs.
pub fn build(
    class: &[u8],
    arguments: &Value,
    columns: &[(Value, Value)],
    is_late: bool,
) -> Result<Value> {
    let (class, reflection) = load_class(class)?;
    let object = class.allocate()?;
    let (early, late) = columns.split_at(if is_late { 0 } else { columns.len() });
    assign(&object, early)?;
    if !reflection.call_method("getconstructor", &[])?.is_null() {
        let arguments: Vec<_> = arguments.pairs().map(|(_, value)| value).collect();
        object.call_method("__construct", &arguments)?;
    }
    assign(&object, late).map(|()| object)
}

pub fn assign(object: &Value, columns: &[(Value, Value)]) -> Result<()> {
    columns
        .iter()
        .try_for_each(|(name, value)| object.set_property(&name.cast_to_bytes()?, value))
}
