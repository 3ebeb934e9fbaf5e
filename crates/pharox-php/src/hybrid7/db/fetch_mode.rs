//! PDO's fetch modes, for rows that have been read ahead.

use std::collections::HashMap;

use pharox_zend::{Array, Result, Throw, Value, call_function};

use super::fetch_object;
use super::hydrate::Hydrator;
use super::pdo::{FETCH_ASSOC, FETCH_NAMED};
use super::rowset::Row;

const FETCH_DEFAULT: i64 = 0;
const FETCH_LAZY: i64 = 1;
const FETCH_NUM: i64 = 3;
const FETCH_BOTH: i64 = 4;
const FETCH_OBJ: i64 = 5;
const FETCH_COLUMN: i64 = 7;
const FETCH_CLASS: i64 = 8;
const FETCH_INTO: i64 = 9;
const FETCH_FUNC: i64 = 10;
const FETCH_KEY_PAIR: i64 = 12;
/// The other bits are flags, whose values depend on PHP's version.
const STYLE_BITS: i64 = 0xf;

pub fn unsupported() -> Throw {
    let message = "Rows that were read ahead cannot be returned in this fetch mode";
    Throw::new("LogicException", message)
}

pub struct FetchMode {
    style: i64,
    flags: i64,
    /// The column, class, object or function.
    target: Option<Value>,
    constructor_arguments: Value,
}

impl FetchMode {
    /// `default` gives the arguments of `setFetchMode()`.
    pub fn of_call(
        method: &str,
        arguments: &Value,
        default: &dyn Fn() -> Result<Value>,
    ) -> Result<Self> {
        let given = |index: &str, name: &str| arguments.get(index).or_else(|| arguments.get(name));
        let (mode, target, constructor_arguments) = match method {
            "fetchcolumn" => (Some(FETCH_COLUMN.into()), given("0", "column"), None),
            "fetchobject" => (
                Some(FETCH_CLASS.into()),
                given("0", "class"),
                given("1", "constructorArgs"),
            ),
            "fetch" => (given("0", "mode"), None, None),
            _ => (given("0", "mode"), arguments.get("1"), arguments.get("2")),
        };
        let mode = mode
            .map_or(Some(FETCH_DEFAULT), |mode| mode.as_int())
            .ok_or_else(unsupported)?;
        let own = Self {
            style: mode & STYLE_BITS,
            flags: mode & !STYLE_BITS,
            target: target.filter(|target| !target.is_null()),
            constructor_arguments: constructor_arguments.into(),
        };
        // `fetch()` has no arguments for a target.
        if own.style != FETCH_DEFAULT && !(method == "fetch" && own.style >= FETCH_COLUMN) {
            return Ok(own);
        }
        let both = || Ok(Array::from_iter([FETCH_BOTH]).into());
        let set = Self::of_call("setfetchmode", &default()?, &both)?;
        let is_meant = [FETCH_DEFAULT, set.style].contains(&own.style);
        Ok(if is_meant {
            Self {
                flags: own.flags | set.flags,
                ..set
            }
        } else {
            own
        })
    }

    fn has(&self, flag: &str) -> Result<bool> {
        if self.flags == 0 {
            return Ok(false);
        }
        let bits = call_function("constant", &[format!("PDO::FETCH_{flag}").into()])?.as_int();
        Ok(bits.is_some_and(|bits| self.flags & bits == bits))
    }

    /// Whether `fetchAll()` may give fewer elements than there are rows.
    pub fn merges_rows(&self) -> Result<bool> {
        Ok(self.style == FETCH_KEY_PAIR || self.has("GROUP")? || self.has("UNIQUE")?)
    }

    pub fn goes_by_name(&self) -> bool {
        matches!(
            self.style,
            FETCH_ASSOC | FETCH_OBJ | FETCH_CLASS | FETCH_INTO
        )
    }

    pub fn shape(&self, row: &Row) -> Result<Value> {
        match self.style {
            FETCH_ASSOC => Ok(row.by_name.clone()),
            _ => self.shape_columns(&row.columns(), 0),
        }
    }

    pub fn shape_all(&self, rows: &[Row]) -> Result<Value> {
        if !self.merges_rows()? {
            return rows
                .iter()
                .map(|row| self.shape(row))
                .collect::<Result<Array>>()
                .map(Value::from);
        }
        let is_pair = self.style == FETCH_KEY_PAIR;
        let keeps_last = is_pair || self.has("UNIQUE")?;
        let (mut groups, mut indexes) = (Vec::new(), HashMap::new());
        for columns in rows.iter().map(Row::columns) {
            let (key, shaped) = match &columns[..] {
                [(_, key), (_, value)] if is_pair => (key, value.clone()),
                [(_, key), rest @ ..] if !is_pair => (key, self.shape_columns(rest, 1)?),
                _ => return Err(unsupported()),
            };
            let index = *indexes
                .entry(key.cast_to_bytes()?)
                .or_insert_with_key(|key| {
                    groups.push((key.clone(), Vec::new()));
                    groups.len() - 1
                });
            groups[index].1.push(shaped);
        }
        let mut all = Array::default();
        for (key, mut group) in groups {
            all.set(
                key,
                if keeps_last {
                    Value::from(group.pop())
                } else {
                    Array::from_iter(group).into()
                },
            );
        }
        Ok(all.into())
    }

    /// `skipped` columns have gone into a key.
    fn shape_columns(&self, columns: &[(Value, Value)], skipped: usize) -> Result<Value> {
        let values = || columns.iter().map(|(_, value)| value.clone());
        let mut array = Array::default();
        match (self.style, &self.target) {
            (FETCH_NUM, _) => array = values().collect(),
            (FETCH_ASSOC | FETCH_BOTH | FETCH_LAZY, _) => {
                for (index, (name, value)) in (skipped..).zip(columns) {
                    array.set(name.cast_to_bytes()?, value.clone());
                    if self.style != FETCH_ASSOC && !array.has(index.to_string()) {
                        array.set(index.to_string(), value.clone());
                    }
                }
            }
            (FETCH_NAMED, _) => {
                for (name, value) in columns {
                    let namesakes = columns.iter().filter(|(other, _)| other.is_identical(name));
                    let all =
                        Value::from(namesakes.map(|(_, value)| value.clone()).collect::<Array>());
                    array.set(
                        name.cast_to_bytes()?,
                        if all.count() > 1 { all } else { value.clone() },
                    );
                }
            }
            (FETCH_KEY_PAIR, _) if columns.len() == 2 => {
                array.set(columns[0].1.cast_to_bytes()?, columns[1].1.clone())
            }
            (FETCH_COLUMN, column) if column.is_none() || skipped == 0 => {
                let index = column.as_ref().map_or(Some(0), Value::as_int);
                let value = index.and_then(|index| values().nth(usize::try_from(index).ok()?));
                return value.ok_or_else(|| Throw::new("ValueError", "Invalid column index"));
            }
            (FETCH_FUNC, Some(function)) => return function.call(&values().collect::<Vec<_>>()),
            (FETCH_INTO, Some(object)) => {
                return fetch_object::assign(object, columns).map(|()| object.clone());
            }
            (FETCH_OBJ | FETCH_CLASS, _) if !self.has("CLASSTYPE")? => {
                let class = self
                    .target
                    .as_ref()
                    .and_then(Value::as_bytes)
                    .unwrap_or(b"stdClass");
                return fetch_object::build(
                    class,
                    &self.constructor_arguments,
                    columns,
                    self.has("PROPS_LATE")?,
                );
            }
            _ => return Err(unsupported()),
        }
        match self.style {
            FETCH_LAZY => Hydrator::Row.build(array.into()),
            _ => Ok(array.into()),
        }
    }
}
