//! PDO binds floats as text of 14 digits. These are exact spellings, and the SQL that makes the
//! database treat them as numbers.

use super::{Dialect, Fault};

pub(super) const AS_NUMERIC: &str = " AS numeric)";

pub(super) struct Float {
    pub before: &'static str,
    pub text: String,
    pub after: &'static str,
}

pub(super) fn spell(number: f64, dialect: Dialect) -> Result<Float, Fault> {
    let cast = |text, after| Float {
        before: "CAST(",
        text,
        after,
    };
    let shortest = format!("{number:?}");
    Ok(match dialect {
        Dialect::MySql if number.is_finite() => Float {
            before: "",
            text: shortest,
            after: "",
        },
        // `numeric` is the type that a literal would have, but it has no negative zero.
        Dialect::Postgres if number.is_finite() && shortest != "-0.0" => cast(shortest, AS_NUMERIC),
        Dialect::Postgres => cast(shortest.replace("inf", "Infinity"), " AS float8)"),
        Dialect::Standard if number.is_finite() => cast(shortest, " AS DOUBLE PRECISION)"),
        Dialect::Sqlite if number.is_infinite() => {
            cast(shortest.replace("inf", "9e999"), " AS REAL)")
        }
        // SQLite misreads the smallest numbers, so they travel multiplied by 2^124.
        Dialect::Sqlite if number != 0.0 && number.abs() < 1e-280 => Float {
            before: "(CAST(",
            text: format!("{:.16e}", number * 2f64.powi(124)),
            after: " AS REAL)/4611686018427387904/4611686018427387904)",
        },
        // Its parser does not always round correctly, which 17 digits leave room for.
        Dialect::Sqlite if number.is_finite() => cast(format!("{number:.16e}"), " AS REAL)"),
        _ => {
            return Err(Fault::Unbindable(format!(
                "{}, which this database lacks",
                shortest.to_uppercase()
            )));
        }
    })
}

/// The integer that `number` is, within the range where floats hold every integer.
pub(super) fn as_whole(number: f64) -> Option<i64> {
    (number.fract() == 0.0 && number.abs() <= 2f64.powi(53)).then_some(number as i64)
}
