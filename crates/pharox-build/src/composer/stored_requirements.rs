//! Requirements as a phar stores them: the arguments of the code that checks them.

use memchr::memmem;
use pharox_core::Archive;
use pharox_core::stub::php_string;

use super::requirements::RequirementKind::{
    self, ConflictingExtension, Decompressor, Extension, PhpBuild, PhpVersion,
};
use super::requirements::{APPLICATION, Requirements};
use crate::Result;
use crate::literal::Literal;
use crate::stub::call_template;

/// Where stubs written for Box look for the requirement checker.
pub const CHECKER_ENTRY: &str = ".box/bin/check-requirements.php";
const BOX_ENTRY: &str = ".box/.requirements.php";
const MAX_ENTRY_SIZE: u64 = 4 << 20;

const CHECKER: &str = include_str!("check_requirements.php");

/// The checker's parameters after the first. Phars in the wild rely on this order.
const NAMED_KINDS: [RequirementKind; 4] = [Extension, ConflictingExtension, PhpBuild, Decompressor];

impl Requirements {
    /// PHP statements that end the script if a requirement is not met.
    pub(crate) fn checker(&self) -> Result<String> {
        let quoted = |text: &str| php_string(text.as_bytes());
        let mut versions = Vec::new();
        for it in self.of(PhpVersion) {
            let ranges: Vec<_> = it
                .php_ranges()?
                .iter()
                .map(|it| [it.start, it.end])
                .collect();
            let (constraint, source) = (quoted(&it.condition), quoted(&it.source));
            versions.push(format!("[{constraint}, {source}, {ranges:?}]"));
        }
        let mut arguments = vec![versions.join(", ")];
        for kind in NAMED_KINDS {
            let pairs = self.of(kind);
            let pairs =
                pairs.map(|it| format!("{} => {}", quoted(&it.condition), quoted(&it.source)));
            arguments.push(pairs.collect::<Vec<_>>().join(", "));
        }
        Ok(call_template(CHECKER, &format!("[{}]", arguments.join("], ["))) + "\n")
    }

    /// What a phar built by Pharox or Box checks before it starts. `None` if it has no checker.
    pub fn of_archive(archive: &Archive) -> Option<Self> {
        let entry = |name: &str| {
            let content = &archive.entries.get(name.as_bytes())?.content;
            (content.size() <= MAX_ENTRY_SIZE).then(|| content.to_vec(name.as_bytes()).ok())?
        };
        (archive.stub.as_deref().and_then(Self::from_checker))
            .or_else(|| Self::from_checker(&entry(CHECKER_ENTRY)?))
            .or_else(|| Self::from_box(&entry(BOX_ENTRY)?))
    }

    fn from_checker(code: &[u8]) -> Option<Self> {
        let checker = &code[memmem::rfind(code, b"getenv('PHAROX_REQUIREMENT_CHECKER')")?..];
        let arguments = Literal::read_arguments(after(checker, b"\n})(")?)?;
        let mut all = Self::default();
        for (_, version) in arguments.at(0)?.items() {
            all.add(PhpVersion, &version.at(0)?.text()?, &version.at(1)?.text()?);
        }
        for (kind, (_, names)) in NAMED_KINDS.into_iter().zip(&arguments.items()[1..]) {
            for (name, source) in names.items() {
                all.add(kind, &name.as_ref()?.text()?, &source.text()?);
            }
        }
        Some(all)
    }

    fn from_box(code: &[u8]) -> Option<Self> {
        let mut all = Self::default();
        for (_, item) in Literal::read(after(code, b"return ")?)?.items() {
            let field = |key| item.get(key).and_then(Literal::text);
            let kind = match &field("type")?[..] {
                "php" => PhpVersion,
                "extension" => Extension,
                "extension-conflict" => ConflictingExtension,
                _ => continue,
            };
            all.add(
                kind,
                &field("condition")?,
                field("source").as_deref().unwrap_or(APPLICATION),
            );
        }
        Some(all)
    }
}

fn after<'a>(code: &'a [u8], mark: &[u8]) -> Option<&'a [u8]> {
    memmem::find(code, mark).map(|at| &code[at + mark.len()..])
}
