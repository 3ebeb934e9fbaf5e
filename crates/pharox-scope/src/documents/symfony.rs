//! Class names in Symfony's YAML and XML. Both are read as text, so that all else in them stays.

use memchr::memmem;
use pharox_core::source::is_name_byte;

use super::{moves_class, moves_namespace};
use crate::rules::Rules;

pub fn is_service_yaml(contents: &[u8]) -> bool {
    let sections: [&[u8]; 3] = [b"services:", b"parameters:", b"when@"];
    contents
        .split(|&byte| byte == b'\n')
        .any(|line| sections.iter().any(|section| line.starts_with(section)))
}

pub fn is_configuration_xml(contents: &[u8]) -> bool {
    ["://symfony.com/schema/", "<services>"]
        .iter()
        .any(|mark| memmem::find(contents, mark.as_bytes()).is_some())
}

pub fn scope(rules: &Rules, contents: &[u8]) -> Option<Vec<u8>> {
    let mut scoped = Vec::with_capacity(contents.len());
    for line in contents.split_inclusive(|&byte| byte == b'\n') {
        if line.trim_ascii_start().starts_with(b"#") {
            scoped.extend_from_slice(line);
            continue;
        }
        let mut start = 0;
        for word in line.chunk_by(|&a, &b| is_in_name(a) == is_in_name(b)) {
            let (before, after) = (&line[..start], &line[start + word.len()..]);
            start += word.len();
            match Name::parse(word) {
                Some(name)
                    if begins_value(before, &name) && ends_value(after) && name.moves(rules) =>
                {
                    scoped.extend_from_slice(&word[..name.leading]);
                    scoped.extend(
                        format!("{}\\", rules.prefix())
                            .replace('\\', name.separator)
                            .bytes(),
                    );
                    scoped.extend_from_slice(&word[name.leading..]);
                }
                _ => scoped.extend_from_slice(word),
            }
        }
    }
    (scoped.len() != contents.len()).then_some(scoped)
}

fn is_in_name(byte: u8) -> bool {
    is_name_byte(byte) || byte == b'\\'
}

/// `Acme\Mailer`, or the namespace `Acme\`.
struct Name<'a> {
    /// With single backslashes, and none at its ends.
    plain: String,
    /// One backslash, doubled for each level of quoting.
    separator: &'a str,
    /// The length of the separator before it.
    leading: usize,
    is_namespace: bool,
}

impl<'a> Name<'a> {
    fn parse(word: &'a [u8]) -> Option<Self> {
        let first = memchr::memchr(b'\\', word)?;
        let word = str::from_utf8(word).ok()?;
        let separator = &word[first..word.len() - word[first..].trim_start_matches('\\').len()];
        let leading = if first == 0 { separator.len() } else { 0 };
        let namespace = word[leading..].strip_suffix(separator);
        let parts: Vec<&str> = namespace
            .unwrap_or(&word[leading..])
            .split(separator)
            .collect();
        let last = parts.last()?;
        let is_name = separator.len().is_power_of_two()
            && (parts.len() > 1 || namespace.is_some())
            && parts.iter().all(|part| !part.contains('\\') && part.starts_with(|first: char| !first.is_ascii_digit()))
            // Escapes such as `\n` and `\d` are in lower case, but for a few of regular expressions.
            && (namespace.is_some() || !last.starts_with(|first: char| first.is_ascii_lowercase()))
            && !matches!(*last, "D" | "S" | "W" | "Z");
        is_name.then(|| Self {
            plain: parts.join("\\"),
            separator,
            leading,
            is_namespace: namespace.is_some(),
        })
    }

    fn moves(&self, rules: &Rules) -> bool {
        if self.is_namespace {
            moves_namespace(rules, &self.plain)
        } else {
            moves_class(rules, &self.plain)
        }
    }
}

/// A name is a whole key, value or argument: never a word of a sentence, a path or a pattern.
fn begins_value(before: &[u8], name: &Name) -> bool {
    let trimmed = before.trim_ascii_end();
    let spaced = trimmed.len() < before.len();
    match trimmed {
        [] | [.., b'"' | b'\'' | b'[' | b'{' | b',' | b'>'] => true,
        [.., b'@'] | [.., b'@', b'?' | b'!'] => !spaced,
        [.., b'-' | b'?'] => spaced,
        // `C:\Users\Ada` is a path.
        [.., b':'] => spaced || name.leading == 0,
        // After a tag, such as `!php/const`.
        _ => {
            let mut words = trimmed.rsplit(|byte| b" \t[{,".contains(byte));
            spaced && words.next().is_some_and(|word| word.starts_with(b"!"))
        }
    }
}

fn ends_value(after: &[u8]) -> bool {
    // A decorator knows the service that it wraps as `Its\Name.inner`.
    let after = after.strip_prefix(b".inner").unwrap_or(after);
    match after.trim_ascii_start().first() {
        None | Some(b'"' | b'\'' | b':' | b',' | b']' | b'}' | b'<') => true,
        // A comment, or the argument of an alias such as `Acme\Mailer $backup`.
        Some(b'#' | b'$') => after[0].is_ascii_whitespace(),
        Some(_) => false,
    }
}
