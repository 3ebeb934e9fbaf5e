/// Drops the white space between values, so numbers and strings keep their spelling.
/// What is not valid JSON stays as it is.
pub fn compact(mut bytes: Vec<u8>) -> Vec<u8> {
    if serde_json::from_slice::<serde::de::IgnoredAny>(&bytes).is_err() {
        return bytes;
    }
    let (mut in_string, mut is_escaped) = (false, false);
    bytes.retain(|&byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ => {}
        }
        in_string || !byte.is_ascii_whitespace()
    });
    bytes
}
