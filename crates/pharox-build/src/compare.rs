use std::io::Read;

use pharox_core::Content;

use crate::Result;

/// Whether `other`, which has the same length, holds the bytes of the entry `name`. A CRC-32
/// would not do: it is easily made to match.
pub fn has_same_bytes(name: &[u8], content: &Content, mut other: impl Read) -> Result<bool> {
    let (mut is_same, mut buffer) = (true, Vec::new());
    content.stream(name, |chunk| {
        buffer.resize(chunk.len(), 0);
        other.read_exact(&mut buffer)?;
        is_same &= buffer == chunk;
        Ok(())
    })?;
    Ok(is_same)
}
