//! Calls are made from what their author means, and must do just that or be refused.

use pharox_core::sql::{Data, Dialect, Error, PdoScanner, Query, Strictness, Syntax, Text};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

const KEYS: &[&str] = &["a", "b", "c"];

#[derive(Debug, Clone)]
enum Slot {
    Value,
    Name(&'static str),
    /// A placeholder, and the keys of its array.
    Keyed(&'static str, Vec<&'static str>),
}

/// Where the author puts the values for `:name`.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Style {
    NamedArguments,
    InPlace,
    Last,
}

/// Every value is a number of its own, so that it shows where it went.
fn array(keys: &[&str], first: i64) -> Vec<(Data, Data)> {
    let number = |key| first + KEYS.iter().position(|each| each == key).unwrap() as i64;
    keys.iter()
        .map(|key| (Data::Text(key.as_bytes().into()), Data::Int(number(key))))
        .collect()
}

struct Call {
    sql: String,
    arguments: Vec<Data>,
    meant: Vec<Data>,
    /// Whether the other place for the further array has one with just the same keys.
    is_ambiguous: bool,
    /// Whether any other array has a key that is also a `:name`.
    shares_keys: bool,
}

fn write_call(slots: &[Slot], style: Style) -> Option<Call> {
    let is_used = |key: &&str| {
        slots
            .iter()
            .any(|slot| matches!(slot, Slot::Name(name) if name == key))
    };
    let names: Vec<_> = KEYS.iter().copied().filter(is_used).collect();
    let (mut sql, mut arguments, mut meant) = (Vec::new(), Vec::new(), Vec::new());
    let (mut keys_by_argument, mut place) = (Vec::new(), None);
    for (slot, number) in slots.iter().zip((10..).step_by(10)) {
        match slot {
            Slot::Value => {
                sql.push("?".to_owned());
                arguments.push(Data::Int(number));
                keys_by_argument.push(&[][..]);
                meant.push(Data::Int(number));
            }
            Slot::Name(name) => {
                sql.push(format!(":{name}"));
                place.get_or_insert(arguments.len());
                meant.push(array(&[name], 0).remove(0).1);
            }
            Slot::Keyed(placeholder, keys) => {
                sql.push((*placeholder).to_owned());
                arguments.push(Data::Array(array(keys, number)));
                keys_by_argument.push(keys);
                meant.extend(array(keys, number).into_iter().map(|(_, value)| value));
            }
        }
    }
    let place = place?;
    // Read the other way, these placeholders would each take their neighbour's argument.
    let shifted = &keys_by_argument[place..];
    let rival = if style == Style::InPlace {
        shifted.last()
    } else {
        shifted.first()
    };
    let at = if style == Style::InPlace {
        place
    } else {
        arguments.len()
    };
    arguments.insert(at, Data::Array(array(&names, 0)));
    Some(Call {
        sql: sql.join(" + "),
        arguments,
        meant,
        is_ambiguous: rival == Some(&&names[..]) && shifted.iter().all(|keys| !keys.is_empty()),
        shares_keys: shifted.iter().any(|keys| keys.iter().any(is_used)),
    })
}

fn any_slot() -> impl Strategy<Value = Slot> {
    let keyed = (select(&[":&", ":,", ":|"]), subsequence(KEYS, 1..=3));
    prop_oneof![
        1 => Just(Slot::Value),
        2 => select(KEYS).prop_map(Slot::Name),
        2 => keyed.prop_map(|(placeholder, keys)| Slot::Keyed(placeholder, keys)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_value_goes_where_it_was_meant_or_the_call_is_refused(
        slots in prop::collection::vec(any_slot(), 1..6),
        style in select(&[Style::NamedArguments, Style::InPlace, Style::Last]),
    ) {
        let Some(call) = write_call(&slots, style) else { return Ok(()) };
        let query = Query {
            text: Text::Sql(call.sql.as_bytes()),
            arguments: &call.arguments,
            ends_with_named: style == Style::NamedArguments,
            strictness: Strictness::Strict,
            token: &|_| None,
        };
        match query.expand(Syntax::new(Dialect::Sqlite, PdoScanner::Shared)) {
            Ok(statement) => {
                let bound: Vec<_> = statement.parameters.into_iter().map(|each| each.value).collect();
                prop_assert_eq!(bound, call.meant);
                prop_assert!(style == Style::NamedArguments || !call.is_ambiguous);
            }
            Err(error) => {
                prop_assert!(matches!(error, Error::AmbiguousArrays { .. }), "{error}");
                prop_assert!(style == Style::Last && call.shares_keys || style == Style::InPlace && call.is_ambiguous);
            }
        }
    }
}
