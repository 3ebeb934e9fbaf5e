use super::{TokenKind, tokens};

/// The alias that a stub gives to `Phar::mapPhar()` or `Phar::webPhar()`, if it is a plain string.
pub fn mapped_alias(stub: &[u8]) -> Option<Vec<u8>> {
    let tokens: Vec<_> = tokens(stub)
        .filter(|token| !token.kind.is_trivia())
        .collect();
    tokens.windows(6).find_map(|call| {
        let is = |index: usize, choices: &[&str]| {
            choices.iter().any(|choice| {
                call[index]
                    .text(stub)
                    .eq_ignore_ascii_case(choice.as_bytes())
            })
        };
        let is_mapping = is(0, &["Phar", "\\Phar", "Pharox\\Phar", "\\Pharox\\Phar"])
            && is(1, &["::"])
            && is(2, &["mapPhar", "webPhar"])
            && is(3, &["("]);
        let literal = call[4].text(stub);
        let text = literal
            .get(1..literal.len() - 1)
            .filter(|_| call[4].kind == TokenKind::String && is(5, &[")", ","]))?;
        let is_plain = !text.contains(&b'\\')
            && (literal.starts_with(b"'") || (literal.starts_with(b"\"") && !text.contains(&b'$')));
        (is_mapping && is_plain).then(|| text.to_vec())
    })
}
