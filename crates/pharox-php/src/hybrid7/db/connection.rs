//! Expands a call's query for one PDO, and has it run.

use std::cell::OnceCell;

use bytemuck::TransparentWrapper;
use pharox_core::sql::{self, Dialect, Parameter, PdoScanner, Query, Strictness, Syntax, Text};
use pharox_zend::state::{Collector, State};
use pharox_zend::{Array, Call, Result, Value};

use super::argument::Operand;
use super::cursor::Cursor;
use super::pdo::{self, ATTR_DRIVER_NAME};
use super::properties::{self, TOKENS};
use super::rows::Rows;
use super::{exception, execution, result};

pub struct Connection {
    pub pdo: Value,
    /// With the server's default settings.
    default_syntax: OnceCell<Syntax>,
}

impl State for Connection {
    fn trace(&self, collector: &mut Collector) {
        collector.visit(&self.pdo);
    }
}

impl Connection {
    pub fn new(pdo: Value) -> Self {
        Self {
            pdo,
            default_syntax: OnceCell::new(),
        }
    }

    fn default_syntax(&self) -> Result<Syntax> {
        if let Some(&syntax) = self.default_syntax.get() {
            return Ok(syntax);
        }
        let scanner = if cfg!(php84) {
            PdoScanner::PerDriver
        } else {
            PdoScanner::Shared
        };
        let driver = pdo::attribute(&self.pdo, ATTR_DRIVER_NAME)?;
        let syntax = Syntax::of_driver(driver.as_bytes().unwrap_or_default(), scanner);
        Ok(*self.default_syntax.get_or_init(|| syntax))
    }

    pub fn dialect(&self) -> Result<Dialect> {
        Ok(self.default_syntax()?.dialect)
    }

    /// Asked for each query, since a `SET` can change it. `quote()` does not reach the server.
    fn syntax(&self) -> Result<Syntax> {
        let mut syntax = self.default_syntax()?;
        let doubles_backslash = |text: &[u8]| -> Result<bool> {
            let quoted = self.pdo.call_method("quote", &[text.into()])?;
            Ok(quoted
                .as_bytes()
                .is_some_and(|quoted| quoted.ends_with(br"\\'")))
        };
        if matches!(syntax.dialect, Dialect::Postgres | Dialect::MySql) {
            syntax.backslash_escapes = doubles_backslash(b"\\")?;
        }
        if syntax.dialect == Dialect::MySql && syntax.backslash_escapes {
            // These two bytes are one character in GBK, Big5 and Shift JIS alike.
            syntax.ascii_trail_bytes = !doubles_backslash(b"\xe0\\")?;
        }
        Ok(syntax)
    }

    /// A `Pharox\Db` behaves the same whatever `db()` has done with its PDO.
    fn is_hybrid7(&self, owner: &Value) -> bool {
        owner.is_null() && properties::is_hybrid7(&self.pdo)
    }

    fn expand<T>(
        &self,
        call: &Call,
        owner: &Value,
        how: impl FnOnce(&Query<Operand>, Syntax) -> Result<T, sql::Error>,
    ) -> Result<T> {
        let is_hybrid7 = self.is_hybrid7(owner);
        let token = |name: &[u8]| {
            let mut holders = [owner, &self.pdo].into_iter();
            let own = holders.find_map(|holder| holder.property(TOKENS).ok()?.get(name));
            own.or_else(|| (is_hybrid7 && name == b"PREFIX").then(|| "".into()))
                .map(Operand)
        };
        let with_named = call
            .extra_named()
            .map(|named| [call.rest(1), &[named]].concat());
        let query = Query {
            text: match call.value(0) {
                Some(clauses) if clauses.is_array() => Text::Clauses(Operand::wrap_ref(clauses)),
                _ => Text::Sql(call.string(0)?),
            },
            arguments: Operand::wrap_slice(with_named.as_deref().unwrap_or(call.rest(1))),
            ends_with_named: with_named.is_some(),
            strictness: if is_hybrid7 {
                Strictness::Hybrid7
            } else {
                Strictness::Strict
            },
            token: &token,
        };
        how(&query, self.syntax()?).map_err(exception::refusal)
    }

    /// `[$sql, $parameters]`.
    pub fn describe(&self, call: &Call, owner: &Value) -> Result<Array> {
        let statement = self.expand(call, owner, |query, syntax| query.expand(syntax))?;
        let mut parameters = Array::default();
        for Parameter {
            name,
            value: Operand(value),
        } in statement.parameters
        {
            match name {
                Some(name) => parameters.set(&name[1..], value),
                None => parameters.push(value),
            }
        }
        Ok(Array::from_iter([
            Value::from(statement.sql),
            parameters.into(),
        ]))
    }

    /// Runs the call's query or, without one, returns the PDO. `owner` is the `Pharox\Db`, or null.
    pub fn invoke(&self, call: &Call, owner: &Value) -> Result<Value> {
        if call.value(0).is_some_and(|sql| !sql.is_null()) {
            let rows = self.run(call, owner)?;
            return result::wrap(Cursor::new(rows, self.pdo.clone(), self.is_hybrid7(owner)));
        }
        if call.count() > 1 {
            return Err(call.value_error(0, "must not be null when there are other arguments"));
        }
        properties::ensure_tokens(&self.pdo);
        Ok(self.pdo.clone())
    }

    fn run(&self, call: &Call, owner: &Value) -> Result<Rows> {
        if let [sql, arguments @ ..] = call.rest(0)
            && let Some(text) = sql.as_bytes()
            && call.extra_named().is_none()
        {
            let arguments = Operand::wrap_slice(arguments);
            if sql::is_already_expanded(text, arguments) {
                return execution::run_plain(&self.pdo, sql, arguments);
            }
            if let Some(statement) = sql::expand_lookup(text, arguments, || self.dialect().ok()) {
                return execution::run(&self.pdo, self.dialect()?, statement);
            }
        }
        let batches = self.expand(call, owner, |query, syntax| query.expand_in_batches(syntax))?;
        match <[_; 1]>::try_from(batches) {
            Ok([statement]) => execution::run(&self.pdo, self.dialect()?, statement),
            Err(batches) => execution::run_batches(&self.pdo, self.dialect()?, batches),
        }
    }
}
