//! A version as a constraint spells it, exact enough to be compared with a release.

use std::cmp::Ordering::{self, Equal, Greater, Less};

/// What Composer puts for the `x` of a branch such as `8.2.x-dev`.
const BRANCH_TIP: u64 = 9_999_999;

/// The numbers, and whether it comes before, is, or comes after the release with those numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub [u64; 4], pub Ordering);

pub struct Spelled {
    pub version: Version,
    /// How many numbers were written.
    pub given: usize,
    pub ending: Ending,
}

#[derive(PartialEq)]
pub enum Ending {
    None,
    /// `.*`
    Wildcard,
    /// `.x-dev`
    Branch,
    /// `-beta1`, `-dev`, `-p2` and the like.
    Stability,
}

impl Version {
    /// The first version that differs within the first `count` numbers.
    pub fn next(self, count: usize) -> Self {
        let mut numbers = self.0;
        numbers[count - 1] = numbers[count - 1].saturating_add(1);
        numbers[count..].fill(0);
        Self(numbers, Less)
    }
}

impl Spelled {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.split('+').next()?.to_lowercase();
        let mut rest = text.strip_prefix('v').unwrap_or(&text);
        let (mut numbers, mut given) = ([0; 4], 0);
        let is_digit = |it: char| it.is_ascii_digit();
        loop {
            let after = rest.trim_start_matches(is_digit);
            *numbers.get_mut(given)? = rest[..rest.len() - after.len()].parse().ok()?;
            (given, rest) = (given + 1, after);
            match rest.strip_prefix('.').filter(|it| it.starts_with(is_digit)) {
                Some(more) => rest = more,
                None => break,
            }
        }
        let mut tail = rest;
        while let Some(more) = tail.strip_prefix(".x").or(tail.strip_prefix(".*")) {
            tail = more;
        }
        let (ending, place) = match (
            tail.len() < rest.len(),
            tail.trim_start_matches(['.', '-', '_']),
        ) {
            (false, _) if tail.is_empty() => (Ending::None, Equal),
            (false, words) => (Ending::Stability, stability(words)?),
            (true, "") => (Ending::Wildcard, Less),
            (true, "dev") => {
                numbers[given..].fill(BRANCH_TIP);
                (Ending::Branch, Less)
            }
            (true, _) => return None,
        };
        Some(Self {
            version: Version(numbers, place),
            given,
            ending,
        })
    }
}

/// Where a word such as `rc1` puts a version, against its release.
pub fn stability(words: &str) -> Option<Ordering> {
    let word = words.strip_suffix("dev").unwrap_or(words);
    match word.trim_end_matches(|it: char| it.is_ascii_digit() || ".-".contains(it)) {
        "" if words == "dev" => Some(Less),
        "alpha" | "a" | "beta" | "b" | "rc" => Some(Less),
        "stable" => Some(Equal),
        "patch" | "pl" | "p" => Some(Greater),
        _ => None,
    }
}
