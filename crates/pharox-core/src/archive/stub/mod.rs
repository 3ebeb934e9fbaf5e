//! The PHP code at the start of an executable archive.

use crate::archive::{Bytes, Format};

pub(crate) const HALT: &[u8] = b"__HALT_COMPILER();";
const LOADER: &str = include_str!("loader.php");

/// Where `__HALT_COMPILER();` ends, in any letter case.
pub(crate) fn find_halt(code: &[u8]) -> Option<usize> {
    memchr::memmem::find_iter(code, b"();")
        .map(|at| at + 3)
        .find(|&end| code[end.saturating_sub(HALT.len())..end].eq_ignore_ascii_case(HALT))
}

/// Cuts `code` after `__HALT_COMPILER();` and closes it. `None` if that call is missing.
pub fn terminate(code: &[u8]) -> Option<Bytes> {
    Some([&code[..find_halt(code)?], b" ?>\r\n"].concat().into())
}

/// The stub of an archive that was given none.
pub fn default_for(format: Format) -> Bytes {
    match format {
        Format::Phar => loader(b"index.php", b"index.php").into(),
        _ => format!("<?php // {format}-based phar archive stub file\n__HALT_COMPILER();")
            .into_bytes()
            .into(),
    }
}

/// A stub that runs `index` on the command line and serves `web_index` on the web. Where no
/// phar extension is loaded, it unpacks the archive to a temporary directory first.
pub fn loader(index: &[u8], web_index: &[u8]) -> Vec<u8> {
    let names = format!("{}, {}", php_string(index), php_string(web_index));
    let code = LOADER
        .trim_end()
        .replacen("'index.php', 'index.php'", &names, 1);
    [code.as_bytes(), b" ?>\r\n"].concat()
}

/// A PHP string literal for any bytes. It is plain ASCII and can never spell the halt call.
pub fn php_string(text: &[u8]) -> String {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" _-+./@,:=".contains(byte);
    if text.iter().all(is_plain) {
        return format!("'{}'", String::from_utf8_lossy(text));
    }
    let escape = |byte: &u8| match is_plain(byte) {
        true => char::from(*byte).to_string(),
        false => format!("\\x{byte:02x}"),
    };
    format!("\"{}\"", text.iter().map(escape).collect::<String>())
}
