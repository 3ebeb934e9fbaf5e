//! `Pharox\QueryException`.

use pharox_zend::{ClassSpec, Throw};

const NAME: &str = "Pharox\\QueryException";

pub fn register() {
    ClassSpec {
        name: NAME,
        parent: Some("InvalidArgumentException"),
        interfaces: &[],
        constants: &[],
        methods: &[],
        rename: |name| name,
    }
    .register();
}

pub fn refusal(reason: impl ToString) -> Throw {
    Throw::new(NAME, reason.to_string())
}
