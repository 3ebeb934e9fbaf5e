//! Zip's own date: the wall clock in an unnamed time zone, 1980 to 2107, in steps of two seconds.

use chrono::{DateTime, Datelike, Local, NaiveDate, NaiveDateTime, TimeZone, Timelike};

use crate::os::environment;

const EARLIEST: u32 = (1 << 5 | 1) << 16;
const LATEST: u32 = (127 << 9 | 12 << 5 | 31) << 16 | 23 << 11 | 59 << 5 | 29;

/// Reads it as local time, like unzip. An impossible date becomes the earliest one.
pub(super) fn to_unix(packed: u32) -> i64 {
    let Some(wall) = unpack(packed).or(unpack(EARLIEST)) else {
        return 0;
    };
    let local = environment::hold(|| Local.from_local_datetime(&wall).earliest());
    local.map_or(wall.and_utc().timestamp(), |time| time.timestamp())
}

fn unpack(packed: u32) -> Option<NaiveDateTime> {
    let field = |shift: u32, bits: u32| packed >> shift & ((1 << bits) - 1);
    NaiveDate::from_ymd_opt(1980 + field(25, 7) as i32, field(21, 4), field(16, 5))?.and_hms_opt(
        field(11, 5),
        field(5, 6),
        2 * field(0, 5),
    )
}

/// `in_utc` keeps the machine's time zone out of reproducible archives.
pub(super) fn from_unix(seconds: i64, in_utc: bool) -> u32 {
    let utc = DateTime::from_timestamp(seconds.clamp(0, 1 << 33), 0).unwrap_or_default();
    let wall = if in_utc {
        utc.naive_utc()
    } else {
        environment::hold(|| utc.with_timezone(&Local).naive_local())
    };
    match wall.year() - 1980 {
        ..0 => EARLIEST,
        128.. => LATEST,
        year => {
            (year as u32) << 25
                | wall.month() << 21
                | wall.day() << 16
                | wall.hour() << 11
                | wall.minute() << 5
                | (wall.second() / 2)
        }
    }
}
