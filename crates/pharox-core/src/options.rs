use std::num::NonZero;
use std::path::PathBuf;
use std::sync::LazyLock;

/// Settings shared by every operation.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub limits: Limits,
    /// The most worker threads one call may use; 0 means one per core.
    pub threads: usize,
    /// Where unnamed scratch files go, if not the system's temporary directory.
    pub temp_dir: Option<PathBuf>,
    /// Makes output reproducible: the date of everything added, with entries written in name order.
    pub fixed_date: Option<i64>,
}

impl Options {
    pub fn thread_count(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));
        match self.threads {
            0 => *CORES,
            limit => limit.min(*CORES),
        }
    }

    /// The date for something added now.
    pub fn now(&self) -> i64 {
        self.fixed_date
            .unwrap_or_else(|| chrono::Utc::now().timestamp())
    }

    pub fn temp_dir(&self) -> PathBuf {
        self.temp_dir.clone().unwrap_or_else(std::env::temp_dir)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    pub max_entries: u64,
    /// Unpacked bytes allowed per packed byte, once past [`Limits::RATIO_FLOOR`].
    pub max_ratio: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_entries: 2_000_000,
            max_ratio: 2_000,
        }
    }
}

impl Limits {
    pub const RATIO_FLOOR: u64 = 256 << 20;
    pub const MAX_NAME: usize = 4096;
    pub const MAX_LINKS_FOLLOWED: usize = 40;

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
    #[error("a name is longer than the fixed limit of {} bytes", Limits::MAX_NAME)]
    Name,
    #[error("its stub, metadata or headers are larger than the fixed limit of 100 MB")]
    Bookkeeping,
}
