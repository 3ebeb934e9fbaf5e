//! Relative dates, with the meaning that PHP's `strtotime()` gives them.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Weekday};

const DAY: i64 = 24 * 3600;

/// In months and seconds.
const UNITS: [(&str, i64, i64); 10] = [
    ("sec", 0, 1),
    ("second", 0, 1),
    ("min", 0, 60),
    ("minute", 0, 60),
    ("hour", 0, 3600),
    ("day", 0, DAY),
    ("week", 0, 7 * DAY),
    ("fortnight", 0, 14 * DAY),
    ("month", 1, 0),
    ("year", 12, 0),
];

/// `None` if `text` is not one, such as `yesterday noon`, `now - 2 hours` or `last monday`.
pub fn parse(text: &str, now: NaiveDateTime) -> Option<i64> {
    let (mut date, mut time) = (now.date(), None);
    let (mut months, mut seconds, mut days, mut is_whole_day) = (0, 0, 0, false);
    let words = words(text);
    let mut words = words.iter().map(String::as_str).peekable();
    words.peek()?;
    while let Some(word) = words.next() {
        let count = match word {
            "last" | "previous" => Some(-1),
            "this" => Some(0),
            "next" => Some(1),
            number => number.parse::<i32>().ok().map(i64::from),
        };
        let subject = if count.is_some() { words.next()? } else { word };
        let unit = UNITS
            .iter()
            .find(|(it, ..)| *it == subject.trim_end_matches('s'));
        if let (Some(count), Some((_, in_months, in_seconds))) = (count, unit) {
            (months, seconds) = (months + count * in_months, seconds + count * in_seconds);
        } else if let Ok(weekday) = subject.parse::<Weekday>() {
            let ahead = i64::from(weekday.days_since(date.weekday()));
            days = match count.unwrap_or(0) {
                -1 => ahead - 7,
                1 if ahead == 0 => 7,
                0 | 1 => ahead,
                _ => return None,
            };
            is_whole_day = true;
        } else {
            match word {
                "now" => {}
                "ago" => (months, seconds) = (-months, -seconds),
                "today" | "midnight" => is_whole_day = true,
                "yesterday" => (days, is_whole_day) = (-1, true),
                "tomorrow" => (days, is_whole_day) = (1, true),
                "noon" => time = NaiveTime::from_hms_opt(12, 0, 0),
                _ if word.contains(':') => time = Some(word.parse().ok()?),
                _ => (date, is_whole_day) = (NaiveDate::parse_from_str(word, "%F").ok()?, true),
            }
        }
    }
    // A day that the month lacks runs over into the next.
    let month = i64::from(date.year()) * 12 + i64::from(date.month0()) + months;
    let year = i32::try_from(month.div_euclid(12)).ok()?;
    let first = NaiveDate::from_ymd_opt(year, month.rem_euclid(12) as u32 + 1, 1)?;
    let time = time.unwrap_or(if is_whole_day {
        NaiveTime::MIN
    } else {
        now.time()
    });
    let offset = TimeDelta::try_seconds((i64::from(date.day0()) + days) * DAY + seconds)?;
    Some(
        first
            .and_time(time)
            .checked_add_signed(offset)?
            .and_utc()
            .timestamp(),
    )
}

/// In lower case, with a sign joined to its number and the number parted from its unit.
fn words(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace("- ", "-").replace("+ ", "+");
    let mut spaced = String::new();
    for character in text.chars() {
        let after_letter = spaced.ends_with(char::is_alphabetic);
        if after_letter != character.is_alphabetic() {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn dates_are_those_of_strtotime() {
        let now = "2024-03-31T15:30:10".parse().unwrap();
        for (text, expected) in [
            ("now", "2024-03-31 15:30:10"),
            ("Yesterday", "2024-03-30 00:00:00"),
            ("yesterday noon", "2024-03-30 12:00:00"),
            ("tomorrow 08:15", "2024-04-01 08:15:00"),
            ("now - 2 hours", "2024-03-31 13:30:10"),
            ("1 week 2days ago", "2024-03-22 15:30:10"),
            ("-1 month", "2024-03-02 15:30:10"),
            ("last year", "2023-03-31 15:30:10"),
            ("last sunday", "2024-03-24 00:00:00"),
            ("monday", "2024-04-01 00:00:00"),
            ("2024-01-01 +90 min", "2024-01-01 01:30:00"),
            ("2 lunches ago", "none"),
            ("999999999 years", "none"),
            ("", "none"),
        ] {
            let found = super::parse(text, now).and_then(chrono::DateTime::from_timestamp_secs);
            let found = found.map_or("none".into(), |it| it.naive_utc().to_string());
            assert_eq!(found, expected, "{text}");
        }
    }
}
