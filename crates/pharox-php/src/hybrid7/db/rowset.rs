//! Rows that have been fetched before anybody said in which form they are wanted.

use std::collections::VecDeque;

use pharox_zend::{Array, Result, Value};

use super::pdo::{FETCH_NAMED, check_for_error};

#[derive(Clone)]
pub struct Row {
    /// As `FETCH_ASSOC` gives it.
    pub by_name: Value,
    /// Each name and value, where columns of the same name are known apart.
    columns: Option<Vec<(Value, Value)>>,
}

impl Row {
    pub fn new(by_name: Value) -> Self {
        Self {
            by_name,
            columns: None,
        }
    }

    pub fn columns(&self) -> Vec<(Value, Value)> {
        self.columns
            .clone()
            .unwrap_or_else(|| self.by_name.pairs().collect())
    }

    /// `named` is from `FETCH_NAMED`, which has a list for a name that several columns share.
    fn from_named(named: &Value, names: &[Value]) -> Result<Self> {
        let (mut by_name, mut columns) = (Array::default(), Vec::new());
        for (index, name) in names.iter().enumerate() {
            let earlier = names[..index]
                .iter()
                .filter(|other| other.is_identical(name));
            let text = name.cast_to_bytes()?;
            // That mode leaves a key that spells an integer as a string.
            let is_name = |key: &Value| key.cast_to_bytes().is_ok_and(|key| key == text);
            let found = named
                .pairs()
                .find_map(|(key, value)| is_name(&key).then_some(value));
            let value = Value::from(
                found.map(|found| found.get(earlier.count().to_string()).unwrap_or(found)),
            );
            by_name.set(text, value.clone());
            columns.push((name.clone(), value));
        }
        Ok(Self {
            by_name: by_name.into(),
            columns: Some(columns),
        })
    }
}

/// A whole result of a statement that has moved on.
#[derive(Default)]
pub struct Rowset {
    pub rows: VecDeque<Row>,
    pub summary: Summary,
}

#[derive(Clone, Default)]
pub struct Summary {
    pub row_count: i64,
    pub column_count: i64,
    /// From `getColumnMeta()`, if the statement cannot tell any longer.
    pub columns: Vec<Value>,
}

impl Rowset {
    pub fn read(statement: &Value) -> Result<Self> {
        let (row_count, column_count) = (
            number(statement, "rowcount")?,
            number(statement, "columncount")?,
        );
        let rows = fetch_rest(statement)?;
        // SQLite's driver has no count for a write that returns rows.
        let row_count = row_count.max(rows.len() as i64);
        Ok(Self {
            rows,
            summary: Summary {
                row_count,
                column_count,
                columns: Vec::new(),
            },
        })
    }
}

pub fn number(statement: &Value, lower_case_method: &str) -> Result<i64> {
    Ok(statement
        .call_method(lower_case_method, &[])?
        .as_int()
        .unwrap_or_default())
}

pub fn describe_columns(statement: &Value) -> Result<Vec<Value>> {
    let indexes = 0..number(statement, "columncount")?;
    indexes
        .map(|index| statement.call_method("getcolumnmeta", &[index.into()]))
        .collect()
}

pub fn fetch_rest(statement: &Value) -> Result<VecDeque<Row>> {
    if number(statement, "columncount")? == 0 {
        return Ok(VecDeque::new());
    }
    let all = statement.call_method("fetchall", &[FETCH_NAMED.into()])?;
    check_for_error(statement)?;
    let rows = all.pairs().map(|(_, row)| row);
    let first = Value::from(all.get("0"));
    // Asking for the names can cost queries.
    let names: Vec<_> = if first.pairs().any(|(_, value)| value.is_array()) {
        describe_columns(statement)?
            .iter()
            .map(|column| column.get("name").into())
            .collect()
    } else if first.pairs().any(|(name, _)| {
        name.as_bytes()
            .is_some_and(|name| first.get(name).is_none())
    }) {
        first.pairs().map(|(name, _)| name).collect()
    } else {
        return Ok(rows.map(Row::new).collect());
    };
    rows.map(|row| Row::from_named(&row, &names)).collect()
}
