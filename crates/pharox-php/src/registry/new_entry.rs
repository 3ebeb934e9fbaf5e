//! Whether a name may be given to a new entry, however it is added.

use pharox_core::name::{self, NameFault, lossy};
use pharox_core::{Limits, magic};

use super::handle::Handle;
use super::usage::Access;
use crate::messages;

impl Handle {
    /// An executable archive has to run under the built-in extension too, which takes fewer names.
    pub fn check_spelling<'a>(&self, given: &'a [u8]) -> Result<&'a [u8], NameFault> {
        match self.is_data() {
            true => name::check(given),
            false => name::check_portable(given),
        }
    }

    /// Returns the name as it will be stored.
    pub fn check_new_name<'a>(&self, given: &'a [u8]) -> Result<&'a [u8], String> {
        match self.check_spelling(given) {
            Err(NameFault::Empty) => Err(messages::empty_name(self.path())),
            Err(fault) => Err(format!(
                "phar error: invalid path \"{}\" contains {fault}",
                lossy(given)
            )),
            Ok(name) if name.len() > Limits::MAX_NAME => {
                Err(format!("phar error: {}", pharox_core::Limit::Name))
            }
            Ok(name) if magic::is_reserved(name) => Err(messages::MAGIC.into()),
            Ok(name) => Ok(name),
        }
    }

    pub fn check_new_file<'a>(&self, given: &'a [u8]) -> Result<&'a [u8], String> {
        let name = self.check_file_name(given)?;
        if self.usage().has_stream(name, Access::Read) {
            return Err(self.busy_message(name, Access::Write));
        }
        Ok(name)
    }

    /// As [`check_new_file`](Self::check_new_file), but streams may go on reading the old file.
    pub fn check_file_name<'a>(&self, given: &'a [u8]) -> Result<&'a [u8], String> {
        let name = self.check_new_name(given)?;
        if self.archive().entries.is_stored_directory(name) {
            return Err(format!(
                "phar error: path \"{}\" is a directory",
                lossy(name)
            ));
        }
        if self.usage().has_stream(name, Access::Write) {
            return Err(self.busy_message(name, Access::Write));
        }
        Ok(name)
    }

    pub fn busy_message(&self, name: &[u8], wanted: Access) -> String {
        let (action, others) = if wanted == Access::Write {
            ("writing", "readable")
        } else {
            ("reading", "writable")
        };
        format!(
            "phar error: file \"{}\" in phar \"{}\" cannot be opened for {action}, {others} file pointers are open",
            lossy(name),
            self.path().display()
        )
    }
}
