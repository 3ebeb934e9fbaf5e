//! The conditions that a finder puts on `depth`, `size` and `date`.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use serde_json::Value;

use super::{date, relative_date};
use crate::fields::Fields;
use crate::{Error, Result};

/// An operator comes before any that it starts with.
const OPERATORS: [(&str, &[Ordering]); 11] = [
    (">=", &[Greater, Equal]),
    ("<=", &[Less, Equal]),
    ("==", &[Equal]),
    ("!=", &[Less, Greater]),
    (">", &[Greater]),
    ("<", &[Less]),
    ("since", &[Greater]),
    ("after", &[Greater]),
    ("until", &[Less]),
    ("before", &[Less]),
    ("", &[Equal]),
];

#[derive(Default)]
pub struct Conditions(Vec<(&'static [Ordering], i64)>);

impl Conditions {
    pub fn read(fields: Fields, key: &str) -> Result<Self> {
        let read = |value: &Value| {
            let text = value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned);
            let split = |&(word, allowed): &(&str, _)| {
                let (start, rest) = text.trim().split_at_checked(word.len())?;
                start.eq_ignore_ascii_case(word).then_some((allowed, rest))
            };
            let (allowed, operand) = OPERATORS.iter().find_map(split).unwrap_or((&[], ""));
            let bound = match key {
                "date" => match relative_date::parse(operand, chrono::Utc::now().naive_utc()) {
                    Some(seconds) => seconds,
                    None => date::parse(operand).map_err(|error| {
                        error.hint("write it like 2024-05-31, \"yesterday\" or \"2 hours ago\"")
                    })?,
                },
                _ => number(operand).ok_or_else(|| {
                    Error::new(format!("cannot read the finder's {key} \"{text}\""))
                        .hint("write it like \"< 3\" or \">= 10K\"")
                })?,
            };
            Ok((allowed, bound))
        };
        fields
            .list(key)
            .iter()
            .map(read)
            .collect::<Result<_>>()
            .map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn allow(&self, value: i64) -> bool {
        self.0
            .iter()
            .all(|(allowed, bound)| allowed.contains(&value.cmp(bound)))
    }
}

fn number(text: &str) -> Option<i64> {
    let text = text.trim().to_lowercase();
    let digits = text.trim_end_matches(['k', 'm', 'g', 'i']);
    let unit = match &text[digits.len()..] {
        "" => 1,
        "k" => 1_000,
        "m" => 1_000_000,
        "g" => 1_000_000_000,
        "ki" => 1 << 10,
        "mi" => 1 << 20,
        "gi" => 1 << 30,
        _ => return None,
    };
    Some((digits.trim().parse::<f64>().ok()? * f64::from(unit)) as i64)
}
