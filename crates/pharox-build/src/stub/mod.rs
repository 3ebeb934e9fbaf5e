//! Generates stubs, for the command and for `Pharox\Stub`. Whatever a user gives stays text.

use pharox_core::name::lossy;
use pharox_core::stub::{loader, php_string};
use pharox_core::{is_valid_alias, name};

use crate::{Error, Result};

const UNPACK: &str = include_str!("unpack.php");
const HALT: &[u8] = b"__halt_compiler";

#[derive(Debug, Clone)]
pub struct Stub {
    shebang: Option<Vec<u8>>,
    alias: Option<Vec<u8>>,
    requires: Vec<Vec<u8>>,
    pub banner: Option<Vec<u8>>,
    pub intercepts: bool,
    pub web: Option<Web>,
    /// Runs from a temporary directory where no phar extension is loaded.
    pub is_self_extracting: bool,
    /// PHP statements that run before the archive is opened.
    pub(crate) preamble: String,
    /// Points `SCRIPT_FILENAME` at the script that runs. `Phar::webPhar()` needs it left alone.
    pub(crate) names_script: bool,
}

/// The arguments of `Phar::webPhar()`.
#[derive(Debug, Clone)]
pub struct Web {
    pub index: Vec<u8>,
    pub not_found: Option<Vec<u8>>,
}

impl Default for Stub {
    fn default() -> Self {
        Self {
            shebang: Some(b"#!/usr/bin/env php".to_vec()),
            alias: None,
            requires: Vec::new(),
            banner: None,
            intercepts: false,
            web: None,
            is_self_extracting: false,
            preamble: String::new(),
            names_script: false,
        }
    }
}

impl Stub {
    pub fn set_shebang(&mut self, line: Option<&[u8]>) -> Result<()> {
        let line = line.map(<[u8]>::trim_ascii);
        let is_usable = |line: &[u8]| {
            line.starts_with(b"#!")
                && !line.iter().any(|byte| b"\n\r\0".contains(byte))
                && memchr::memmem::find(line, b"<?").is_none()
                && defuse_halt(line) == line
        };
        if !line.is_none_or(is_usable) {
            let error = Error::new("a shebang is one line that starts with #! and holds no PHP");
            return Err(error.hint("for example: #!/usr/bin/env php"));
        }
        self.shebang = line.map(<[u8]>::to_vec);
        Ok(())
    }

    pub fn set_alias(&mut self, alias: Option<&[u8]>) -> Result<()> {
        if let Some(alias) = alias.filter(|alias| alias.is_empty() || !is_valid_alias(alias)) {
            return Err(Error::new(format!("invalid alias \"{}\"", lossy(alias)))
                .hint("use a name such as app.phar, without / \\ : or ;"));
        }
        self.alias = alias.map(<[u8]>::to_vec);
        Ok(())
    }

    /// Has the stub run an entry, after those added before.
    pub fn require(&mut self, entry: &[u8]) -> Result<()> {
        let checked = name::check(entry).map_err(|fault| {
            Error::new(format!(
                "\"{}\" cannot name an entry: {fault}",
                lossy(entry)
            ))
        })?;
        self.requires.push([b"/", checked].concat());
        Ok(())
    }

    pub fn code(&self) -> Result<Vec<u8>> {
        let mut code = Vec::new();
        if let Some(shebang) = &self.shebang {
            code = [shebang, &b"\n"[..]].concat();
        }
        code.extend_from_slice(b"<?php\n\n");
        if let Some(banner) = &self.banner {
            code.extend(comment(banner));
        }
        code.extend(self.preamble.bytes());
        let mut root = "'phar://' . __FILE__";
        if self.is_self_extracting {
            code.extend(self.opening_or_unpacking()?.bytes());
            root = "$pharRoot";
        } else {
            code.extend(
                self.opening()
                    .into_iter()
                    .flat_map(|line| (line + "\n").into_bytes()),
            );
        }
        for (index, entry) in self.requires.iter().enumerate() {
            // `include 'library.phar'` then gives what its last script returns.
            let verb = if index + 1 == self.requires.len() {
                "return require"
            } else {
                "require"
            };
            let script = format!("{root} . {}", php_string(entry));
            if self.names_script {
                code.extend(format!("$_SERVER['SCRIPT_FILENAME'] = {script};\n").bytes());
            }
            code.extend(format!("{verb} {script};\n").bytes());
        }
        code.extend_from_slice(b"\n__HALT_COMPILER(); ?>\r\n");
        Ok(code)
    }

    /// `mapPhar()` also lets PHP open a phar whose name does not end in `.phar`.
    fn opening(&self) -> Vec<String> {
        let alias = self.alias.as_deref().map(php_string).unwrap_or_default();
        let mut lines = vec![format!("Phar::mapPhar({alias});")];
        if self.intercepts {
            lines.push("Phar::interceptFileFuncs();".into());
        }
        if let Some(Web { index, not_found }) = &self.web {
            let (index, not_found) = (php_string(index), nullable(not_found.as_deref()));
            lines.push(format!("Phar::webPhar(null, {index}, {not_found});"));
        }
        lines
    }

    fn opening_or_unpacking(&self) -> Result<String> {
        // The default stub is `require (function)(arguments);`, and its function can unpack.
        let default = String::from_utf8_lossy(&loader(b"", b"")).into_owned();
        let function = (default.split_once("require"))
            .and_then(|(_, call)| call.rsplit_once("('', '')"))
            .ok_or_else(|| Error::new("the default stub has an unexpected form"))?
            .0;
        let web_index = nullable(self.web.as_ref().map(|web| &web.index[..]));
        Ok(format!(
            "if (class_exists('Phar', false) && in_array('phar', stream_get_wrappers(), true)) {{\n    \
             {}\n    $pharRoot = 'phar://' . __FILE__;\n}} else {{\n    $pharRoot = {}}}\n",
            self.opening().join("\n    "),
            call_template(UNPACK, &format!("{function}, {web_index}")),
        ))
    }
}

/// Turns a PHP file that returns a closure into a statement that calls it.
pub(crate) fn call_template(file: &str, arguments: &str) -> String {
    let closure = &file[file.find("static function").unwrap_or_default()..];
    format!(
        "({})({arguments});\n",
        closure.trim_end().trim_end_matches(';')
    )
}

fn nullable(text: Option<&[u8]>) -> String {
    text.map_or("null".into(), php_string)
}

fn comment(text: &[u8]) -> Vec<u8> {
    let text = crate::text::replace(text, b"*/", b"* /").unwrap_or_else(|| text.to_vec());
    let mut comment = b"/*\n".to_vec();
    for line in defuse_halt(&text).trim_ascii().split(|&byte| byte == b'\n') {
        comment.extend_from_slice([b" * ", line].concat().trim_ascii_end());
        comment.push(b'\n');
    }
    comment.extend_from_slice(b" */\n\n");
    comment
}

/// Readers take the first `__HALT_COMPILER();` for the end of the stub, even in a comment.
fn defuse_halt(text: &[u8]) -> Vec<u8> {
    let mut safe = Vec::with_capacity(text.len());
    for &byte in text {
        if byte == b'(' && safe[safe.len().saturating_sub(HALT.len())..].eq_ignore_ascii_case(HALT)
        {
            safe.push(b' ');
        }
        safe.push(byte);
    }
    safe
}
