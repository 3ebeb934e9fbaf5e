use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Result};
use pharox_core::os::{self, Status};
use pharox_core::{Compression, Format, Signer};

use crate::archives::{self, CompressionName};
use crate::console::{self, Console};

const ENDINGS: [(&str, Format, Compression); 12] = [
    (".phar", Format::Phar, Compression::None),
    (".phar.gz", Format::Phar, Compression::Gzip),
    (".phar.bz2", Format::Phar, Compression::Bzip2),
    (".tar", Format::Tar, Compression::None),
    (".tar.gz", Format::Tar, Compression::Gzip),
    (".tgz", Format::Tar, Compression::Gzip),
    (".tar.bz2", Format::Tar, Compression::Bzip2),
    (".tar.zst", Format::Tar, Compression::Zstd),
    (".tzst", Format::Tar, Compression::Zstd),
    (".tar.xz", Format::Tar, Compression::Xz),
    (".txz", Format::Tar, Compression::Xz),
    (".zip", Format::Zip, Compression::None),
];

#[derive(Args)]
pub struct Convert {
    /// A phar, tar or zip
    archive: PathBuf,

    /// The copy. Its ending picks the format, and it is executable if its name has ".phar" in it
    output: PathBuf,

    /// How to store each file of a phar or zip [default: as it is stored now]
    #[arg(long)]
    compression: Option<CompressionName>,

    /// Replace the output if it exists
    #[arg(short, long)]
    force: bool,

    /// Convert it even if its signature is wrong
    #[arg(long)]
    no_verify: bool,
}

impl Convert {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let (format, whole, is_executable) = format_of(&self.output)?;
        let compression = self.compression.map(Compression::from);
        if format == Format::Tar && compression.is_some_and(|it| it != Compression::None) {
            return Err(Error::new("a tar cannot compress its files one by one")
                .hint("end the output's name in .tar.gz, .tar.bz2, .tar.zst or .tar.xz"));
        }
        if is_executable && !whole.is_portable() {
            return Err(Error::from(pharox_core::Error::NotPortable(whole))
                .hint("end the output's name in .tar.gz, or leave .phar out of it"));
        }
        let is_new = !self.output.exists();
        if !is_new && !self.force {
            return Err(Error::new(format!("\"{}\" exists", self.output.display()))
                .hint("pass --force to replace it"));
        }
        let source = archives::open_verified(&self.archive, self.no_verify, context)?;
        let mut copy = source.converted(format, whole, is_executable, &context.options)?;
        if copy
            .signer
            .as_ref()
            .is_some_and(|signer| !signer.can_sign())
        {
            context
                .host
                .warn("a key signature cannot be carried over; the copy has a SHA-256 hash");
            copy.signer = Some(Signer::default());
        }
        if let Some(compression) = compression {
            copy.entries
                .entries_mut()
                .for_each(|entry| entry.compression = compression);
        }
        copy.commit(&self.output, &context.options)?;
        let written = std::fs::metadata(&self.output)?;
        // Only in this form does the file start with the stub's shebang line.
        if is_new && (format, whole) == (Format::Phar, Compression::None) {
            let execute = Status::of(&std::fs::metadata(&self.archive)?).mode & 0o111;
            os::set_mode(&self.output, Status::of(&written).mode | execute)?;
        }
        console.summary(&format!(
            "Wrote {}: {}",
            self.output.display(),
            console::size(written.len())
        ));
        Ok(())
    }
}

fn format_of(output: &Path) -> Result<(Format, Compression, bool)> {
    let name = output
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let known = ENDINGS.iter().find(|(ending, ..)| name.ends_with(ending));
    let &(_, format, compression) = known.ok_or_else(|| {
        Error::new(format!(
            "the name \"{}\" does not tell a format",
            output.display()
        ))
        .hint(format!(
            "end it in one of: {}",
            ENDINGS.map(|(ending, ..)| ending).join(" ")
        ))
    })?;
    Ok((
        format,
        compression,
        format == Format::Phar || name.contains(".phar."),
    ))
}
