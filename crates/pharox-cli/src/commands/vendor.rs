use clap::Subcommand;
use pharox_build::{Context, Result, Vendor};

use crate::archives::CompressionName;
use crate::console::{self, Console};

#[derive(Subcommand)]
pub enum VendorCommand {
    /// Put vendor/ into vendor/vendor.phar, and have vendor/autoload.php load it
    Pack {
        /// Then delete the packed files, once the phar is verified against them
        #[arg(long)]
        remove: bool,

        /// How to store each file
        #[arg(long, default_value = "none")]
        compression: CompressionName,

        /// Replace a phar that is left from an earlier pack
        #[arg(short, long)]
        force: bool,
    },
    /// Restore vendor/ from the phar, and delete the phar
    Unpack {
        /// Overwrite files that have changed since they were packed
        #[arg(short, long)]
        force: bool,
    },
}

impl VendorCommand {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let vendor = Vendor::of_project(context)?;
        match self {
            Self::Pack {
                remove,
                compression,
                force,
            } => {
                // Packing, trying it out and removing may be separate steps.
                if !(remove && vendor.is_packed()) {
                    let size = console::size(vendor.pack(compression.into(), force)?.size);
                    console.summary(&format!(
                        "Packed {}: {size}",
                        super::shown(&vendor.phar(), context)
                    ));
                }
                if remove {
                    let files = console::files(vendor.remove_packed_files()?);
                    console.summary(&format!("Verified and removed {files}"));
                }
            }
            Self::Unpack { force } => {
                console.summary(&format!(
                    "Restored {}",
                    console::files(vendor.unpack(force)?)
                ));
            }
        }
        Ok(())
    }
}
