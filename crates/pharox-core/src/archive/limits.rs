//! What an archive may cost. Readers enforce it, and nothing is saved that they would refuse.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    pub max_entries: u64,
    /// Unpacked bytes allowed per packed byte, once past [`Limits::RATIO_FLOOR`].
    pub max_ratio: u64,
    /// All names, link targets and maps of holes together: they are held in memory.
    pub max_name_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_entries: 2_000_000,
            max_ratio: 2_000,
            max_name_bytes: 128 << 20,
        }
    }
}

impl Limits {
    pub const RATIO_FLOOR: u64 = 256 << 20;
    pub const MAX_NAME: usize = 4096;
    pub const MAX_LINKS_FOLLOWED: usize = 40;
    /// The most that a zstd window or an xz dictionary may be. The `zstd` command stops there too.
    pub const MAX_WINDOW: u64 = 128 << 20;

    pub fn check_entries(self, count: u64) -> Result<(), Limit> {
        if count > self.max_entries {
            return Err(Limit::Entries(self.max_entries));
        }
        Ok(())
    }

    pub(crate) fn check_ratio(self, unpacked: u64, packed: u64) -> Result<(), Limit> {
        if unpacked > Self::RATIO_FLOOR && unpacked > packed.saturating_mul(self.max_ratio) {
            return Err(Limit::Ratio(self.max_ratio));
        }
        Ok(())
    }

    pub(crate) fn check_name(name: &[u8]) -> Result<(), Limit> {
        if name.len() > Self::MAX_NAME {
            return Err(Limit::Name);
        }
        Ok(())
    }
}

/// A limit that an archive went past.
#[derive(Debug, thiserror::Error)]
pub enum Limit {
    #[error("it has more than {0} entries (the limit is set by pharox.max_entries)")]
    Entries(u64),
    #[error("it unpacks to more than {0} times its size (the limit is set by pharox.max_ratio)")]
    Ratio(u64),
    #[error("its names take more than {0} bytes (the limit is set by pharox.max_name_bytes)")]
    NameBytes(u64),
    #[error("there is not enough memory for its list of entries")]
    Memory,
    #[error("a name is longer than the fixed limit of {} bytes", Limits::MAX_NAME)]
    Name,
    #[error("its stub, metadata or headers are larger than the fixed limit of 100 MB")]
    Bookkeeping,
    #[error(
        "it was compressed with a window or dictionary larger than the fixed limit of {} MiB",
        Limits::MAX_WINDOW >> 20
    )]
    Window,
}
