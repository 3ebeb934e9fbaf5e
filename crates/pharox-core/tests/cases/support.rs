use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use pharox_core::{Archive, Entry, Kind, Options, Result, Trust, name};
use tempfile::TempDir;

/// Shell functions for every script. `sample` makes `source/` with two files and whatever its
/// argument adds, all with one date.
const PRELUDE: &str = r#"
umask 022
sample() { mkdir source; (cd source; echo one >a; echo two >b; eval "${1-}"); find source -exec touch -hd @1580608922 {} +; }
py() { python3 -X utf8 -c "import io, os, struct, tarfile, zipfile, zlib"$'\n'"$1"; }
commit() { git -C source init -q; git -C source add .; git -C source -c user.name=t -c user.email=t@example.invalid commit -qm m; }
"#;

/// An empty folder to work in.
pub struct Scratch {
    root: PathBuf,
    _folder: TempDir,
}

impl Scratch {
    pub fn with(script: &str) -> Self {
        rustix::process::umask(rustix::fs::Mode::from_raw_mode(0o022));
        let folder = tempfile::tempdir().unwrap();
        let scratch = Self {
            root: folder.path().canonicalize().unwrap(),
            _folder: folder,
        };
        scratch.shell(script);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    /// Its output, on one line.
    pub fn shell(&self, script: &str) -> String {
        let done = Command::new("bash")
            .args(["-eo", "pipefail", "-c", &format!("{PRELUDE}{script}")])
            .current_dir(&self.root)
            .env("LC_ALL", "C.UTF-8")
            .output()
            .unwrap();
        assert!(
            done.status.success(),
            "{script}: {}",
            name::lossy(&done.stderr)
        );
        let output = name::lossy(&done.stdout);
        output.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    pub fn open(&self, name: &str) -> Result<Archive> {
        Archive::open(&self.path(name), Trust::Verify, &Options::default())
    }

    /// Opens the archive, changes it, and saves it.
    pub fn edit(
        &self,
        name: &str,
        options: &Options,
        edit: impl FnOnce(&mut Archive),
    ) -> Result<()> {
        let mut archive = Archive::open(&self.path(name), Trust::Verify, options)?;
        edit(&mut archive);
        archive.commit(&self.path(name), options)
    }

    /// The names in the archive, or why it does not open.
    pub fn listing(&self, name: &str) -> String {
        self.open(name)
            .map_or_else(|error| error.to_string(), |archive| names(&archive))
    }

    /// "same" and the number of paths if Pharox extracts the file `a` as `tool` does.
    pub fn extracted_like(&self, tool: &str) -> String {
        self.shell(&format!("mkdir want; cd want; {tool} ../a"));
        let extract =
            |it: Archive| it.extract(&self.path("got"), false, &Options::default(), |_| true);
        if let Err(error) = self.open("a").and_then(extract) {
            return error.to_string();
        }
        let [want, got] = ["want", "got"].map(|root| tree(&self.path(root)));
        let wrong = want
            .iter()
            .filter(|(path, facts)| got.get(*path) != Some(facts));
        match wrong.map(|it| (it, got.get(it.0))).collect::<Vec<_>>() {
            wrong if wrong.is_empty() && want.len() == got.len() => format!("same {}", got.len()),
            wrong => format!("{} paths; {wrong:?}", got.len()),
        }
    }
}

/// Every path below `root`, with its type, mode, date, number of names and content.
fn tree(root: &Path) -> BTreeMap<PathBuf, String> {
    let (mut found, mut pending) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(directory) = pending.pop() {
        for path in fs::read_dir(directory)
            .unwrap()
            .map(|it| it.unwrap().path())
        {
            let stat = path.symlink_metadata().unwrap();
            // A directory that the archive only implies is dated now, and so is an entry with no date.
            let is_now =
                stat.mtime() == 0 || stat.mtime().abs_diff(Options::default().now()) < 3600;
            let (mode, date) = (stat.mode(), (!is_now).then_some(stat.mtime()));
            let facts = if stat.is_symlink() {
                format!("link to {:?}", path.read_link().unwrap())
            } else if stat.is_dir() {
                pending.push(path.clone());
                format!("{mode:o} {date:?}")
            } else {
                let crc = crc32fast::hash(&fs::read(&path).unwrap());
                format!("{mode:o} {date:?} x{} {crc:x}", stat.nlink())
            };
            found.insert(path.strip_prefix(root).unwrap().to_owned(), facts);
        }
    }
    found
}

pub fn names(archive: &Archive) -> String {
    let names = archive.entries.iter().map(|it| name::lossy(it.0));
    names.collect::<Vec<_>>().join(" ")
}

pub fn add(archive: &mut Archive, name: &str, content: impl Into<Vec<u8>>) {
    let entry = Entry::new(Kind::File, 0o644, 1_600_000_000, content.into().into());
    archive.entries.insert(name.as_bytes(), entry);
}

/// Runs every case, and then fails with the names of those that gave something else.
#[track_caller]
pub fn table<T: Copy>(cases: &[(&str, T, &str)], run: impl Fn(T) -> String) {
    let results = cases
        .iter()
        .map(|&(name, input, want)| (name, run(input), want));
    let wrong: Vec<_> = results.filter(|(_, got, want)| got != want).collect();
    assert!(wrong.is_empty(), "name, got, wanted: {wrong:#?}");
}
