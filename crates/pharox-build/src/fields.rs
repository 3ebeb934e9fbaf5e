//! Typed access to the keys of a manifest. A key set to null counts as missing.

use serde_json::{Map, Value};

use crate::{Error, Result};

#[derive(Clone, Copy)]
pub struct Fields<'a>(&'a Map<String, Value>);

impl<'a> Fields<'a> {
    /// `known` lists the keys that are allowed, separated by spaces.
    pub fn new(value: &'a Value, what: &str, known: &str) -> Result<Self> {
        let Value::Object(fields) = value else {
            let found = describe(value);
            return Err(Error::new(format!(
                "{what} must be a set of keys and values, not {found}"
            )));
        };
        let known: Vec<&str> = known.split(' ').collect();
        match fields.keys().find(|key| !known.contains(&key.as_str())) {
            Some(key) => Err(Error::unknown("key", key, &known)),
            None => Ok(Self(fields)),
        }
    }

    /// Even if it is null.
    pub fn mentions(self, key: &str) -> bool {
        self.0.contains_key(key)
    }

    pub fn get(self, key: &str) -> Option<&'a Value> {
        self.0.get(key).filter(|value| !value.is_null())
    }

    pub fn typed<T>(
        self,
        key: &str,
        expected: &str,
        convert: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<Option<T>> {
        let convert = |value| convert(value).ok_or_else(|| wrong_type(key, expected, value));
        self.get(key).map(convert).transpose()
    }

    pub fn text(self, key: &str) -> Result<Option<String>> {
        self.typed(key, "a string", |value| value.as_str().map(str::to_owned))
    }

    pub fn required_text(self, key: &str) -> Result<String> {
        self.text(key)?
            .ok_or_else(|| Error::new(format!("\"{key}\" is missing")))
    }

    pub fn flag(self, key: &str) -> Result<Option<bool>> {
        self.typed(key, "true or false", Value::as_bool)
    }

    /// A single value stands for a list of one.
    pub fn list(self, key: &str) -> &'a [Value] {
        match self.get(key) {
            Some(Value::Array(items)) => items,
            other => other.map_or(&[], std::slice::from_ref),
        }
    }

    pub fn texts(self, key: &str) -> Result<Vec<String>> {
        let text = |item: &Value| match item {
            Value::String(text) => Ok(text.clone()),
            other => Err(wrong_type(key, "a list of strings", other)),
        };
        self.list(key).iter().map(text).collect()
    }

    /// The value that one of the words in `choices` stands for, in any letter case.
    pub fn choice<T: Copy>(self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        let choose = |given: String| {
            let chosen = choices
                .iter()
                .find(|(word, _)| word.eq_ignore_ascii_case(given.trim()));
            let words: Vec<&str> = choices.iter().map(|(word, _)| *word).collect();
            chosen
                .map(|(_, value)| *value)
                .ok_or_else(|| Error::unknown(key, &given, &words))
        };
        self.text(key)?.map(choose).transpose()
    }
}

pub fn wrong_type(key: &str, expected: &str, found: &Value) -> Error {
    Error::new(format!(
        "\"{key}\" must be {expected}, not {}",
        describe(found)
    ))
}

fn describe(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".into(),
        Value::Object(_) => "an object".into(),
        scalar => scalar.to_string(),
    }
}
