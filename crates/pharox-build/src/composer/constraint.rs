//! Composer's version constraints, as ranges of `PHP_VERSION_ID`.

use std::ops::Range;

const END: u32 = 100_000_000;
const PLACES: [u32; 3] = [10_000, 100, 1];

/// `None` if it is not a constraint.
pub fn ranges(constraint: &str) -> Option<Vec<Range<u32>>> {
    let mut all = Vec::new();
    for alternative in constraint.split('|').filter(|it| !it.trim().is_empty()) {
        let mut allowed = vec![span(0, END)];
        for term in terms(alternative) {
            let limits = term_ranges(&term)?;
            let overlaps = allowed.iter().flat_map(|a| {
                limits
                    .iter()
                    .map(|b| a.start.max(b.start)..a.end.min(b.end))
            });
            allowed = overlaps.filter(|range| !range.is_empty()).collect();
        }
        all.extend(allowed);
    }
    Some(all)
}

fn span(start: u32, end: u32) -> Range<u32> {
    start..end
}

/// Splits at spaces and commas, keeping `>= 8` and `7.1 - 8` together.
fn terms(alternative: &str) -> Vec<String> {
    let mut terms: Vec<String> = Vec::new();
    for word in alternative
        .split([' ', ','])
        .filter(|word| !word.is_empty())
    {
        match terms.last_mut() {
            Some(last) if word == "-" => last.push(' '),
            Some(last) if last.ends_with(['<', '>', '=', '^', '~', ' ']) => last.push_str(word),
            _ => terms.push(word.to_owned()),
        }
    }
    terms
}

fn term_ranges(term: &str) -> Option<Vec<Range<u32>>> {
    if let Some((from, to)) = term.split_once(' ') {
        let to = Version::parse(to)?;
        return Some(vec![span(
            Version::parse(from)?.id(),
            to.next(to.parts.len()),
        )]);
    }
    let number = term.trim_start_matches(['<', '>', '=', '!', '^', '~']);
    let version = Version::parse(number)?;
    let (id, given) = (version.id(), version.parts.len());
    let range = match &term[..term.len() - number.len()] {
        "^" => id..version.next(1),
        "~" => id..version.next(given.max(2) - 1),
        ">=" => id..END,
        ">" => id + 1..END,
        "<=" => 0..id + 1,
        "<" => 0..id,
        "!=" | "<>" => return Some(vec![0..id, id + 1..END]),
        "" | "=" | "==" if version.has_wildcard => id..version.next(given),
        "" | "=" | "==" => id..id + 1,
        _ => return None,
    };
    Some(vec![range])
}

struct Version {
    parts: Vec<u32>,
    has_wildcard: bool,
}

impl Version {
    fn parse(text: &str) -> Option<Self> {
        let number = text.trim_start_matches('v').split(['-', '@', '+']).next()?;
        let mut parts = Vec::new();
        for part in number.split('.').take(PLACES.len()) {
            if ["*", "x", "X"].contains(&part) {
                return Some(Self {
                    parts,
                    has_wildcard: true,
                });
            }
            let digits = part.split(|it: char| !it.is_ascii_digit()).next()?;
            parts.push(digits.parse::<u32>().ok()?.min(99));
        }
        Some(Self {
            parts,
            has_wildcard: false,
        })
    }

    fn id(&self) -> u32 {
        self.parts
            .iter()
            .zip(PLACES)
            .map(|(part, place)| part * place)
            .sum()
    }

    /// The first version that differs within the first `count` parts.
    fn next(&self, count: usize) -> u32 {
        count
            .checked_sub(1)
            .map_or(END, |last| (self.id() / PLACES[last] + 1) * PLACES[last])
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn constraints_allow_what_composer_allows() {
        for (constraint, allowed, refused) in [
            ("^7.2.5 || ^8.0", 70205, 70204),
            ("^7.2|^8.0", 80499, 90000),
            ("~8.1.0", 80130, 80200),
            ("~8.1", 80400, 90000),
            ("~8", 80400, 90000),
            (">= 7.1, <8", 70433, 80000),
            (">=7.1 !=8.2.1", 80202, 80201),
            ("8.2.*", 80229, 80300),
            ("7.4 - 8.2", 80229, 80300),
            ("7.4.0 - 8.2.1", 80201, 80202),
            (">8.1", 80101, 80100),
            ("<=8.1", 80100, 80101),
            (">=8.1.0-dev", 80100, 80030),
            ("8.1.2", 80102, 80103),
        ] {
            let ranges = super::ranges(constraint).unwrap();
            let allows = |id| ranges.iter().any(|range| range.contains(&id));
            assert!(
                allows(allowed) && !allows(refused),
                "{constraint}: {ranges:?}"
            );
        }
        assert!(super::ranges("*").unwrap()[0].contains(&50300));
        assert!(super::ranges("latest").is_none());
    }
}
