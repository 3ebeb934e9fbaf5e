//! What to do with a requested file, by its extension.

use pharox_core::name;
use pharox_zend::{Result, Value};

use crate::constants::{RUN_AS_PHP, SHOW_AS_SOURCE};
use crate::messages::phar_exception;

pub(super) enum Handling {
    Run,
    Highlight,
    Send(Vec<u8>),
}

/// `overrides` is the script's own map from extension to type.
pub(super) fn handling(entry: &[u8], overrides: Option<&Value>) -> Result<Handling> {
    let file_name = name::file_name(entry);
    let Some(dot) = memchr::memrchr(b'.', file_name) else {
        return Ok(Handling::Send(b"text/plain".to_vec()));
    };
    let extension = &file_name[dot + 1..];
    let Some(chosen) = overrides.and_then(|overrides| overrides.get(extension)) else {
        return Ok(default_for(extension));
    };
    let unknown = |detail| {
        phar_exception(format!(
            "Unknown mime type specifier used{detail}, only Phar::PHP, Phar::PHPS and a mime type string are allowed"
        ))
    };
    match (chosen.as_int(), chosen.as_bytes()) {
        (Some(RUN_AS_PHP), _) => Ok(Handling::Run),
        (Some(SHOW_AS_SOURCE), _) => Ok(Handling::Highlight),
        (Some(_), _) => Err(unknown("")),
        (_, Some(mime_type)) => Ok(Handling::Send(mime_type.to_vec())),
        _ => Err(unknown(" (not a string or int)")),
    }
}

/// The table in PHP's manual.
fn default_for(extension: &[u8]) -> Handling {
    let mime_type = match extension {
        b"php" | b"inc" => return Handling::Run,
        b"phps" => return Handling::Highlight,
        b"c" | b"cc" | b"cpp" | b"c++" | b"dtd" | b"h" | b"log" | b"rng" | b"txt" | b"xsd" => {
            "text/plain"
        }
        b"avi" => "video/avi",
        b"bmp" => "image/bmp",
        b"css" => "text/css",
        b"gif" => "image/gif",
        b"htm" | b"html" | b"htmls" => "text/html",
        b"ico" => "image/x-ico",
        b"jpe" | b"jpg" | b"jpeg" => "image/jpeg",
        b"js" => "application/x-javascript",
        b"midi" | b"mid" => "audio/midi",
        b"mod" => "audio/mod",
        b"mov" => "movie/quicktime",
        b"mp3" => "audio/mp3",
        b"mpg" | b"mpeg" => "video/mpeg",
        b"pdf" => "application/pdf",
        b"png" => "image/png",
        b"swf" => "application/shockwave-flash",
        b"tif" | b"tiff" => "image/tiff",
        b"wav" => "audio/wav",
        b"xbm" => "image/xbm",
        b"xml" => "text/xml",
        _ => "application/octet-stream",
    };
    Handling::Send(mime_type.into())
}
