//! libxml hands on URLs with `%20` for a space, and decodes only those of plain files.

use std::borrow::Cow;

use crate::registry::{self, Access};

/// The URL that is meant: as it is written, unless more of it exists once it is decoded. What is
/// to be written need not exist, so then only the archive counts.
pub(super) fn meant(url: &[u8], access: Access) -> Cow<'_, [u8]> {
    let reach = |url: &[u8]| {
        let location = registry::locate(url, None).ok();
        location.map(|it| access == Access::Read && it.node(false).is_some())
    };
    match decoded(url) {
        Some(decoded) if reach(&decoded) > reach(url) => decoded.into(),
        _ => url.into(),
    }
}

/// `None` if nothing is escaped, or something that no URL needs escaped: `%2e%2e%2f` must not
/// get past a program's own check for `../`.
fn decoded(url: &[u8]) -> Option<Vec<u8>> {
    memchr::memchr(b'%', url)?;
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-._~/\\\0".contains(byte);
    let decoded: Vec<u8> = percent_encoding::percent_decode(url).collect();
    let hides_plain_bytes = url.windows(3).any(|triple| {
        let decoded: Vec<u8> = percent_encoding::percent_decode(triple).collect();
        matches!(&decoded[..], [byte] if is_plain(byte))
    });
    (!hides_plain_bytes && decoded != url).then_some(decoded)
}
