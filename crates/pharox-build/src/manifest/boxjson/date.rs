//! Dates as PHP reads and writes them, always in UTC.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, Utc};

use crate::{Error, Result};

/// Only absolute dates: "yesterday" would give another phar every day.
pub fn parse(given: &str) -> Result<i64> {
    let text = given
        .trim()
        .trim_end_matches("UTC")
        .trim_end_matches('Z')
        .trim_end();
    let text = text.replacen('T', " ", usize::from(text.find('T') == Some(10)));
    let with_time = |pattern: &&str| {
        let zoned = DateTime::parse_from_str(&text, &format!("{pattern} %#z"));
        let plain = || NaiveDateTime::parse_from_str(&text, pattern).map(|it| it.and_utc());
        zoned.map(|it| it.to_utc()).or_else(|_| plain()).ok()
    };
    let midnight = || {
        NaiveDate::parse_from_str(&text, "%F")
            .ok()?
            .and_hms_opt(0, 0, 0)
    };
    let seconds = || DateTime::from_timestamp(text.strip_prefix('@')?.parse().ok()?, 0);
    (["%F %T%.f", "%F %R"].iter().find_map(with_time))
        .or_else(|| midnight().map(|it| it.and_utc()))
        .or_else(|| {
            DateTime::parse_from_rfc2822(&text)
                .ok()
                .map(|it| it.to_utc())
        })
        .or_else(seconds)
        .map(|date| date.timestamp())
        .filter(|&seconds| u32::try_from(seconds).is_ok())
        .ok_or_else(|| {
            Error::new(format!("cannot read the date \"{}\"", given.trim())).hint(
                "write a date from 1970 to 2105, like 2024-05-31 or 2024-05-31T14:00:00+02:00",
            )
        })
}

/// PHP's `gmdate()`.
pub fn format(pattern: &str, seconds: i64) -> String {
    let date = DateTime::from_timestamp(seconds, 0).unwrap_or_default();
    let (mut text, mut letters) = (String::new(), pattern.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => text.extend(letters.next()),
            _ => text += &field(letter, date),
        }
    }
    text
}

fn field(letter: char, date: DateTime<Utc>) -> String {
    let specifier = match letter {
        'd' => "%d",
        'D' => "%a",
        'j' => "%-d",
        'l' => "%A",
        'N' => "%u",
        'w' => "%w",
        'W' => "%V",
        'F' => "%B",
        'm' => "%m",
        'M' => "%b",
        'n' => "%-m",
        'o' => "%G",
        'X' => "+%Y",
        'Y' | 'x' => "%Y",
        'y' => "%y",
        'a' => "%P",
        'A' => "%p",
        'g' => "%-I",
        'G' => "%-H",
        'h' => "%I",
        'H' => "%H",
        'i' => "%M",
        's' => "%S",
        'u' => "000000",
        'v' => "000",
        'e' | 'T' => "UTC",
        'I' | 'Z' => "0",
        'O' => "%z",
        'P' => "%:z",
        'p' => "Z",
        'c' => "%FT%T%:z",
        'r' => "%a, %d %b %Y %T %z",
        'U' => "%s",
        'S' => match date.day() {
            1 | 21 | 31 => "st",
            2 | 22 => "nd",
            3 | 23 => "rd",
            _ => "th",
        },
        'z' => return date.ordinal0().to_string(),
        't' => return date.num_days_in_month().to_string(),
        'L' => return u8::from(date.date_naive().leap_year()).to_string(),
        'B' => {
            return format!(
                "{:03}",
                (date.timestamp() + 3600).rem_euclid(86_400) * 10 / 864
            );
        }
        other => return other.into(),
    };
    date.format(specifier).to_string()
}
