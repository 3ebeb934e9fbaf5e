//! Composer's version constraints.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::Range;

use super::version::{Ending, Spelled, Version, stability};

/// Above every `PHP_VERSION_ID`.
pub const END: u32 = 100_000_000;

const AT_LEAST: &[Ordering] = &[Equal, Greater];
const AT_MOST: &[Ordering] = &[Less, Equal];
const BELOW: &[Ordering] = &[Less];
const UNLIKE: &[Ordering] = &[Less, Greater];

/// How a version may compare with a bound.
type Limit = (&'static [Ordering], Version);

/// Alternatives, each of which is met if all its limits are.
pub struct Constraint(Vec<Vec<Limit>>);

impl Constraint {
    pub fn parse(text: &str) -> Option<Self> {
        let alternative = |text: &str| {
            let limits: Option<Vec<_>> = terms(text).iter().map(|it| limits(it)).collect();
            limits.filter(|it| !it.is_empty()).map(|it| it.concat())
        };
        let text = text.replace("||", "|");
        text.split('|')
            .map(alternative)
            .collect::<Option<_>>()
            .map(Self)
    }

    /// `None` if `version` is not that of a release.
    pub fn allows_release(&self, version: &str) -> Option<bool> {
        let release = Spelled::parse(version).filter(|it| it.ending == Ending::None)?;
        Some(self.allows(release.version))
    }

    fn allows(&self, version: Version) -> bool {
        let is_met = |(allowed, bound): &Limit| allowed.contains(&version.cmp(bound));
        self.0.iter().any(|limits| limits.iter().all(is_met))
    }

    /// The values of `PHP_VERSION_ID` that it allows, in order.
    pub fn php_ranges(&self) -> Vec<Range<u32>> {
        // The answer can only change at a bound, or just after one.
        let bounds = self.0.iter().flatten().map(|(_, bound)| php_id(*bound));
        let mut edges: Vec<u32> = bounds.flat_map(|id| [id, id + 1]).chain([0, END]).collect();
        edges.sort_unstable();
        edges.dedup();
        let mut ranges: Vec<Range<u32>> = Vec::new();
        for pair in edges
            .windows(2)
            .filter(|it| self.allows(php_release(it[0])))
        {
            match ranges.last_mut() {
                Some(last) if last.end == pair[0] => last.end = pair[1],
                _ => ranges.push(pair[0]..pair[1]),
            }
        }
        ranges
    }
}

fn php_release(id: u32) -> Version {
    Version(
        [id / 10_000, id / 100 % 100, id % 100, 0].map(u64::from),
        Equal,
    )
}

/// The last id whose numbers are not above these.
fn php_id(Version([major, minor, patch, _], _): Version) -> u32 {
    let rest = if minor > 99 {
        9_999
    } else {
        minor * 100 + patch.min(99)
    };
    (major.min(9_999) * 10_000 + rest) as u32
}

/// Splits at spaces and commas, keeping `>= 8` and `7.1 - 8` together. An alias is dropped.
fn terms(alternative: &str) -> Vec<String> {
    let mut terms: Vec<String> = Vec::new();
    let mut words = alternative
        .split([' ', '\t', ','])
        .filter(|it| !it.is_empty());
    while let Some(word) = words.next() {
        match terms.last_mut() {
            Some(_) if word == "as" => drop(words.next()),
            Some(last) if word == "-" => last.push(' '),
            Some(last) if last.ends_with(['<', '>', '=', '^', '~', ' ']) => last.push_str(word),
            _ => terms.push(word.to_owned()),
        }
    }
    terms
}

fn limits(term: &str) -> Option<Vec<Limit>> {
    let term = term.split('#').next()?.to_lowercase();
    let (term, flag) = match term.split_once('@') {
        Some((term, flag)) => (term, stability(flag)?),
        None => (&term[..], Equal),
    };
    if let Some((from, to)) = term.split_once(' ') {
        let (from, to) = (Spelled::parse(from)?, Spelled::parse(to)?);
        let end = match to.given >= 3 || to.ending != Ending::None {
            true => (AT_MOST, to.version),
            false => (BELOW, to.version.next(to.given)),
        };
        return Some(vec![(AT_LEAST, from.version), end]);
    }
    let number = term.trim_start_matches(['<', '>', '=', '!', '^', '~']);
    let operator = &term[..term.len() - number.len()];
    let allowed = match operator {
        "" | "=" | "==" | "^" | "~" => &[Equal],
        ">=" => AT_LEAST,
        ">" => &[Greater],
        "<=" => AT_MOST,
        "<" => BELOW,
        "!=" | "<>" => UNLIKE,
        _ => return None,
    };
    let Some(Spelled {
        mut version,
        given,
        ending,
    }) = Spelled::parse(number)
    else {
        let is_any = operator.is_empty() && number.chars().all(|it| "vx*.".contains(it));
        let is_branch = number.starts_with("dev-") || number.ends_with("-dev");
        return match is_any || (is_branch && allowed == UNLIKE) {
            true => Some(Vec::new()),
            // No release is a named branch.
            false => is_branch.then(|| vec![(&[][..], Version([0; 4], Equal))]),
        };
    };
    let kept = match (operator, &ending) {
        ("^", _) => version.0[..given.min(3)]
            .iter()
            .position(|it| *it != 0)
            .map_or(given.min(3), |at| at + 1),
        ("~", Ending::Branch) => given,
        ("~", _) => given.max(2) - 1,
        (_, Ending::Wildcard) if allowed == [Equal] => given,
        _ => {
            if allowed != [Equal] && ending == Ending::None {
                version.1 = flag;
            }
            return Some(vec![(allowed, version)]);
        }
    };
    Some(vec![(AT_LEAST, version), (BELOW, version.next(kept))])
}

#[cfg(test)]
mod tests;
