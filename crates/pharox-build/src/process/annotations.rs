//! Keeps the parts of a doc comment that a program may read at run time.

/// Tags that only document. Those that Doctrine and Symfony act on, such as `@Annotation`,
/// `@Target` and `@required`, are not among them.
const DOCUMENTATION: &str = "abstract access api author category code codecoverageignore \
    codecoverageignoreend codecoverageignorestart copyright deprec deprecated endcode example \
    exception filesource final fixme global ignore ingroup inheritdoc internal license link magic \
    method name override package package_version param private property return see since static \
    staticvar subpackage suppresswarnings throw throws todo tutorial usedby uses var version";

#[derive(Debug, Clone)]
pub enum Annotations {
    /// A doc comment with any tag stays whole.
    Untouched,
    /// Prose and these tags go.
    Ignoring(Vec<String>),
}

impl Default for Annotations {
    fn default() -> Self {
        Self::Ignoring(DOCUMENTATION.split(' ').map(str::to_owned).collect())
    }
}

impl Annotations {
    /// What is left of a doc comment, on as many lines. `None` if nothing is.
    pub fn compact(&self, comment: &[u8]) -> Option<Vec<u8>> {
        memchr::memchr(b'@', comment)?;
        let body = comment.strip_prefix(b"/**")?.strip_suffix(b"*/")?;
        let Self::Ignoring(ignored) = self else {
            return Some(comment.to_vec());
        };
        let is_wanted = |tag: &[u8]| {
            !ignored
                .iter()
                .any(|it| it.as_bytes().eq_ignore_ascii_case(tag))
        };
        if !tags(body).any(is_wanted) {
            return None;
        }
        if super::php::count_lines(body) != memchr::memchr_iter(b'\n', body).count() {
            // Lines that end in a bare carriage return.
            return Some(comment.to_vec());
        }
        let mut kept = b"/**".to_vec();
        let (mut arguments, mut is_in_wanted_tag) = (Arguments::default(), false);
        for (index, line) in body.split(|&byte| byte == b'\n').enumerate() {
            let text = line.trim_ascii();
            let text = text.strip_prefix(b"*").unwrap_or(text).trim_ascii_start();
            let continues =
                arguments.depth > 0 || (is_in_wanted_tag && !text.is_empty() && text[0] != b'@');
            is_in_wanted_tag = continues || tags(text).any(is_wanted);
            if index > 0 {
                kept.push(b'\n');
            }
            if is_in_wanted_tag {
                let was_in_string = arguments.is_in_string;
                arguments.scan(text);
                if was_in_string || arguments.is_in_string {
                    kept.extend_from_slice(line);
                } else {
                    // Doctrine finds an annotation only after a space or a star.
                    kept.extend_from_slice(if index > 0 { b"* " } else { b" " });
                    kept.extend_from_slice(text);
                }
            }
        }
        kept.extend_from_slice(b" */");
        Some(kept)
    }
}

/// The names of the tags in a text. An `@` inside a word or after `{` starts none.
fn tags(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_in_name =
        |byte: &&u8| byte.is_ascii_alphanumeric() || b"_\\-".contains(byte) || **byte > 127;
    memchr::memchr_iter(b'@', text)
        .filter(|&at| at == 0 || b" \t\r\n*".contains(&text[at - 1]))
        .map(move |at| &text[at + 1..][..text[at + 1..].iter().take_while(is_in_name).count()])
        .filter(|name| !name.is_empty())
}

/// How far inside an annotation's parentheses the text is.
#[derive(Default)]
struct Arguments {
    depth: usize,
    is_in_string: bool,
}

impl Arguments {
    fn scan(&mut self, text: &[u8]) {
        for byte in text {
            match byte {
                b'"' if self.depth > 0 => self.is_in_string = !self.is_in_string,
                _ if self.is_in_string => {}
                b'(' => self.depth += 1,
                b')' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }
}
