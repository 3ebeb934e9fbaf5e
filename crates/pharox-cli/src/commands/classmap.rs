use std::path::{Path, PathBuf};

use clap::Args;
use pharox_build::{Context, Error, Result};
use pharox_core::classmap::{self, Location, Role, Scanner};

use crate::console::Console;

#[derive(Args)]
pub struct Classmap {
    /// Folders, PHP files and phars to scan
    #[arg(required = true)]
    paths: Vec<PathBuf>,

    /// Write the map here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Paths under this folder are relative to it [default: the map's folder, or the working directory]
    #[arg(long, value_name = "FOLDER")]
    base: Option<PathBuf>,

    /// Read a bare `<?` as the start of PHP code
    #[arg(long)]
    short_open_tags: bool,
}

impl Classmap {
    pub fn run(self, context: &Context, console: &Console) -> Result<()> {
        let real = |path: &Path| {
            context
                .working_dir
                .join(path)
                .canonicalize()
                .map_err(Error::file("read", path))
        };
        let base = self
            .base
            .as_deref()
            .or_else(|| self.output.as_deref()?.parent());
        let mut scanner = Scanner {
            base: Some(Location {
                path: real(base.unwrap_or(Path::new(".")))?,
                entry: None,
            }),
            short_open_tags: self.short_open_tags,
            ..Scanner::default()
        };
        for path in &self.paths {
            for warning in scanner.scan(&real(path)?, &|_| true, &context.options) {
                context.host.warn(&warning.to_string());
            }
        }
        let Some(output) = &self.output else {
            console.write(&scanner.map.to_php());
            return Ok(());
        };
        refuse_script(output)?;
        let map = scanner.map_for(&Location {
            path: real(output.parent().unwrap_or(Path::new(".")))?,
            entry: None,
        });
        classmap::write_atomically(output, &map.to_php(), &context.options)?;
        let counts = classmap::Classmap::SYMBOLS.map(|symbol| {
            format!(
                "{} {}",
                classmap::section_name(symbol),
                map.section(symbol).count()
            )
        });
        console.summary(&format!(
            "Wrote {}: {}",
            output.display(),
            counts.join(", ")
        ));
        Ok(())
    }
}

fn refuse_script(output: &Path) -> Result<()> {
    if !output.is_file() {
        return Ok(());
    }
    let code = std::fs::read(output).map_err(Error::file("read", output))?;
    if Role::of(&code).may_be_replaced(output.file_name().unwrap_or_default().as_encoded_bytes()) {
        return Ok(());
    }
    Err(Error::new("it is a script, not a class map")
        .within(output)
        .hint("name another file, or delete it first"))
}
