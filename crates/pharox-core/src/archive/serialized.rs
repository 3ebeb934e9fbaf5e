//! Judges the output of PHP's `serialize()` without building any value.

/// Whether it starts the way a serialized value does.
pub fn is_serialized(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [b'N', b';', ..]
            | [
                b'a' | b'b' | b'd' | b'i' | b's' | b'S' | b'O' | b'C' | b'E',
                b':',
                ..
            ]
    )
}

/// Whether unserializing it could create an object or an enum. What cannot be followed to its
/// end counts as yes, since PHP creates objects before it meets an error.
pub fn holds_objects(bytes: &[u8]) -> bool {
    is_serialized(bytes) && skip_plain_value(bytes).is_none()
}

/// Iterative, so that deep nesting cannot overflow the stack.
fn skip_plain_value(mut rest: &[u8]) -> Option<()> {
    let mut depth = 0usize;
    loop {
        rest = match rest {
            [b'N', b';', rest @ ..] => rest,
            [b'b' | b'i' | b'd' | b'r' | b'R', b':', rest @ ..] => {
                let is_numeric = |byte: &u8| byte.is_ascii_digit() || b"+-.eEINFA".contains(byte);
                rest[rest.iter().take_while(|byte| is_numeric(byte)).count()..]
                    .strip_prefix(b";")?
            }
            [b's', b':', rest @ ..] => {
                let (len, rest) = length(rest)?;
                rest.strip_prefix(b"\"")?.get(len..)?.strip_prefix(b"\";")?
            }
            [b'a', b':', rest @ ..] => {
                depth += 1;
                length(rest)?.1.strip_prefix(b"{")?
            }
            [b'}', rest @ ..] => {
                depth = depth.checked_sub(1)?;
                rest
            }
            _ => return None,
        };
        if depth == 0 {
            return Some(());
        }
    }
}

/// Digits and the colon after them.
fn length(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (digits, rest) = bytes.split_at(
        bytes
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count(),
    );
    Some((
        std::str::from_utf8(digits).ok()?.parse().ok()?,
        rest.strip_prefix(b":")?,
    ))
}
