use crate::archive::format::tar::Ending;
use crate::archive::{
    Bytes, Compression, EntryTable, FileId, Format, NameEncoding, Result, Signature, Signer,
    TarFault,
};

/// An archive of any format. Changes stay in memory until [`commit`](Self::commit).
#[derive(Debug, Clone)]
pub struct Archive {
    pub format: Format,
    /// Compression of the file as a whole.
    pub compression: Compression,
    pub entries: EntryTable,
    /// The code that runs when PHP runs the archive. A phar written without one gets the default.
    pub stub: Option<Bytes>,
    pub alias: Option<Bytes>,
    /// PHP-serialized.
    pub metadata: Option<Bytes>,
    /// How the next commit signs it.
    pub signer: Option<Signer>,
    pub(crate) signature: Option<Signature>,
    pub(crate) api_version: u16,
    pub(crate) origin: Option<FileId>,
    /// Whether the last commit left `origin` for the kernel to write out.
    pub(crate) is_unflushed: bool,
    pub(crate) ending: Ending,
}

/// The phar manifest version that knows directories, 1.1.1, one digit per nibble.
pub(crate) const API_VERSION: u16 = 0x1110;

impl Archive {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            compression: Compression::None,
            entries: EntryTable::default(),
            stub: None,
            alias: None,
            metadata: None,
            signer: None,
            signature: None,
            api_version: API_VERSION,
            origin: None,
            is_unflushed: false,
            ending: Ending::Complete,
        }
    }

    /// Whether PHP can run it.
    pub fn is_executable(&self) -> bool {
        self.format == Format::Phar || self.stub.is_some()
    }

    /// Whether unserializing its metadata, or an entry's, could create an object.
    pub fn has_object_metadata(&self) -> bool {
        let of_entries = self.entries.iter().map(|(_, entry)| &entry.metadata);
        of_entries
            .chain([&self.metadata])
            .flatten()
            .any(|bytes| crate::archive::serialized::holds_objects(bytes))
    }

    /// The signature of the file as last read or written.
    pub fn signature(&self) -> Option<&Signature> {
        self.signature.as_ref()
    }

    /// The file as last read or written. `None` for an archive that was never saved.
    pub fn origin(&self) -> Option<FileId> {
        self.origin
    }

    /// How the names of a zip were read.
    pub fn zip_encoding(&self) -> Option<NameEncoding> {
        self.entries.source(Format::Zip).map(|it| it.encoding)
    }

    /// Fails if the file has members that reading does not reach, and that saving would drop.
    pub fn check_complete(&self) -> Result<()> {
        match self.ending {
            Ending::Early(offset) => Err(TarFault::MembersAfterEnd(offset).into()),
            _ => Ok(()),
        }
    }

    pub fn api_version(&self) -> String {
        format_api_version(self.api_version)
    }
}

pub(crate) fn format_api_version(version: u16) -> String {
    let [major, minor, patch] = [12, 8, 4].map(|shift| (version >> shift) & 0xf);
    format!("{major}.{minor}.{patch}")
}
