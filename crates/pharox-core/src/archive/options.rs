use std::num::NonZero;
use std::path::PathBuf;
use std::sync::LazyLock;

use crate::archive::{Limits, NameEncoding};
use crate::os::environment;

/// Settings shared by every operation.
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub limits: Limits,
    /// The most worker threads one call may use; 0 means one per core.
    pub threads: usize,
    /// Where unnamed scratch files go, if not the system's temporary directory.
    pub temp_dir: Option<PathBuf>,
    /// Makes output reproducible: the date of everything added, which is written in name order.
    pub fixed_date: Option<i64>,
    /// How to read the names in a zip that are not marked as UTF-8.
    pub zip_encoding: NameEncoding,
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
        self.temp_dir.clone().unwrap_or_else(environment::temp_dir)
    }
}
