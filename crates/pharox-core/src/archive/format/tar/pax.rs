//! Values that pax records and GNU long-name records set for the member after them.

use super::TarFault;

#[derive(Debug, Clone, Default)]
pub(super) struct Overrides {
    pub path: Option<Vec<u8>>,
    pub link: Option<Vec<u8>>,
    pub size: Option<u64>,
    pub modified: Option<i64>,
    pub uid: Option<u64>,
    pub gid: Option<u64>,
    pub sparse_name: Option<Vec<u8>>,
    pub sparse_size: Option<u64>,
    /// Offsets and lengths in turn. Format 1.0 keeps them in the member's data instead.
    pub sparse_map: Vec<u64>,
    pub sparse_map_in_data: bool,
}

pub(super) fn number<T: std::str::FromStr>(text: &[u8]) -> Option<T> {
    std::str::from_utf8(text).ok()?.parse().ok()
}

impl Overrides {
    /// Records are `<length> <key>=<value>\n`. Only the length tells where one ends: a value
    /// may hold line ends.
    pub fn apply(&mut self, mut records: &[u8]) -> Result<(), TarFault> {
        while records.first().is_some_and(|&byte| byte != 0) {
            self.apply_first(&mut records).ok_or(TarFault::Pax)?;
        }
        Ok(())
    }

    fn apply_first(&mut self, records: &mut &[u8]) -> Option<()> {
        let space = memchr::memchr(b' ', records)?;
        let len = number::<usize>(&records[..space])?;
        let record = records
            .split_off(..len)?
            .get(space + 1..)?
            .strip_suffix(b"\n")?;
        let (key, value) = record.split_at(memchr::memchr(b'=', record)?);
        let value = &value[1..];
        match key {
            _ if value.is_empty() => {}
            b"path" => self.path = Some(value.to_vec()),
            b"linkpath" => self.link = Some(value.to_vec()),
            b"size" => self.size = Some(number(value)?),
            b"mtime" => self.modified = value.split(|&byte| byte == b'.').next().and_then(number),
            b"uid" => self.uid = number(value),
            b"gid" => self.gid = number(value),
            b"GNU.sparse.name" => self.sparse_name = Some(value.to_vec()),
            b"GNU.sparse.size" | b"GNU.sparse.realsize" => self.sparse_size = Some(number(value)?),
            b"GNU.sparse.major" => self.sparse_map_in_data = value == b"1",
            b"GNU.sparse.offset" | b"GNU.sparse.numbytes" | b"GNU.sparse.map" => {
                for part in value.split(|&byte| byte == b',') {
                    self.sparse_map.push(number(part)?);
                }
            }
            _ => {}
        }
        Some(())
    }
}
