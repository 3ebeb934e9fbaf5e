//! Names that a zip does not mark as UTF-8. They are in whatever encoding their maker used.

use std::borrow::Cow;

use encoding_rs::Encoding;
use oem_cp::code_table::{DECODING_TABLE_CP_MAP, ENCODING_TABLE_CP_MAP};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct NameEncoding(Choice);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Choice {
    /// Nobody has said: UTF-8 where that fits, or else the code page of the zip standard.
    #[default]
    Unknown,
    Binary,
    Dos(u16),
    Standard(&'static Encoding),
}

const CP437: Choice = Choice::Dos(437);

impl NameEncoding {
    /// Takes `GBK`, `Shift_JIS`, `CP850` and the like; `binary` for the bytes as they are; and
    /// nothing for the default.
    pub fn named(label: &[u8]) -> Option<Self> {
        let label = str::from_utf8(label).ok()?.trim().to_ascii_lowercase();
        let number = ["cp", "ibm"].iter().find_map(|it| label.strip_prefix(it));
        let standard = |label: &str| {
            Encoding::for_label(label.as_bytes())
                .filter(|it| it.output_encoding() == *it && **it != *encoding_rs::ISO_2022_JP)
                .map(Choice::Standard)
        };
        match (&*label, number.and_then(|it| it.parse().ok())) {
            ("", _) => Some(Choice::Unknown),
            ("binary", _) => Some(Choice::Binary),
            (_, Some(932)) => standard("shift_jis"),
            (_, Some(936)) => standard("gbk"),
            (_, Some(949)) => standard("euc-kr"),
            (_, Some(950)) => standard("big5"),
            (_, Some(page)) if DECODING_TABLE_CP_MAP.contains_key(&page) => Some(Choice::Dos(page)),
            _ => standard(&label),
        }
        .map(Self)
    }

    /// The name in UTF-8 with `/` between its parts, or `None` if it is not in this encoding.
    pub(super) fn decode(self, raw: &[u8], is_from_unix: bool) -> Option<Cow<'_, [u8]>> {
        let is_utf8 = str::from_utf8(raw).is_ok();
        let decoded = match self.0 {
            Choice::Binary => return Some(raw.into()),
            _ if raw.is_ascii() || (is_utf8 && is_from_unix) => Some(raw.into()),
            Choice::Unknown if is_utf8 || is_from_unix => Some(raw.into()),
            Choice::Unknown => CP437.decode(raw),
            named => named.decode(raw).or(is_utf8.then_some(raw.into())),
        };
        decoded.map(|name| with_slashes(name, is_from_unix))
    }

    /// The bytes that [`decode`](Self::decode) turns into `name`, if there are any.
    pub(super) fn encode(self, name: &[u8], is_from_unix: bool) -> Option<Vec<u8>> {
        let text = str::from_utf8(name).ok()?;
        let dos = |page| oem_cp::encode_string_checked(text, ENCODING_TABLE_CP_MAP.get(&page)?);
        let raw = match self.0 {
            Choice::Binary => None,
            Choice::Unknown => dos(437),
            Choice::Dos(page) => dos(page),
            Choice::Standard(encoding) => Some(encoding.encode(text).0.into_owned()),
        };
        raw.filter(|raw| self.decode(raw, is_from_unix).as_deref() == Some(name))
    }
}

impl Choice {
    fn decode(self, raw: &[u8]) -> Option<Cow<'_, [u8]>> {
        let text = match self {
            Self::Dos(page) => DECODING_TABLE_CP_MAP.get(&page)?.decode_string_checked(raw),
            Self::Standard(encoding) => encoding
                .decode_without_bom_handling_and_without_replacement(raw)
                .map(Cow::into_owned),
            Self::Unknown | Self::Binary => None,
        };
        text.map(|text| text.into_bytes().into())
    }
}

/// Some Windows tools store their own separator.
pub(super) fn with_slashes(name: Cow<'_, [u8]>, is_from_unix: bool) -> Cow<'_, [u8]> {
    if is_from_unix || !name.contains(&b'\\') {
        return name;
    }
    let slash = |&byte| if byte == b'\\' { b'/' } else { byte };
    name.iter().map(slash).collect()
}
