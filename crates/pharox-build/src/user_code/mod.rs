//! The PHP process that runs the user's `scoper.inc.php`, patchers and compactor classes.
//!
//! A message is a line with the lengths of its fields, and then the fields. A reply comes after a
//! random mark, so whatever the user's code prints is told from it.

use std::fs;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use pharox_core::name::lossy;
use pharox_core::os::environment;
use tempfile::TempDir;

use crate::{Context, Error, Result};

macro_rules! scripts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("php/", $name)))),*] };
}

const SCRIPTS: [(&str, &str); 9] = scripts!(
    "serve.php",
    "Channel.php",
    "Server.php",
    "Finder.php",
    "Criteria.php",
    "SplFileInfo.php",
    "Compactor.php",
    "BaseCompactor.php",
    "FileExtensionCompactor.php"
);

/// Characters of stray output that a message quotes.
const MAX_QUOTED: usize = 500;

pub struct UserCode {
    child: Child,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
    mark: Vec<u8>,
    _scripts: TempDir,
}

impl UserCode {
    pub fn start(context: &Context) -> Result<Self> {
        context.host.check_program(&context.php)?;
        let scripts = context.scratch_directory()?;
        for (name, code) in SCRIPTS {
            let path = scripts.path().join(name);
            fs::write(&path, code).map_err(Error::file("write", &path))?;
        }
        let random = scripts.path().file_name().unwrap_or_default().display();
        let mark = format!("[reply {random}]");
        let mut php = Command::new(&context.php);
        php.args(["-d", "display_errors=0", "-d", "log_errors=0"])
            .args(["-d", "memory_limit=-1"])
            .arg(scripts.path().join("serve.php"))
            .arg(&mark)
            .current_dir(&context.working_dir)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut child = environment::hold(|| php.spawn())
            .map_err(Error::file("run", &context.php))
            .map_err(|it| it.hint("scoper.inc.php and compactor classes need PHP"))?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (requests, replies) = pipes.ok_or_else(|| Error::new("cannot talk to PHP"))?;
        Ok(Self {
            child,
            requests,
            replies: BufReader::new(replies),
            mark: format!("{mark}\n").into_bytes(),
            _scripts: scripts,
        })
    }

    /// Runs code that sets things up, and may print. `who` names it in messages.
    pub fn load(&mut self, who: &str, request: &[&[u8]], context: &Context) -> Result<Vec<u8>> {
        let (result, printed) = self.ask(request, context).map_err(blame(who))?;
        if !printed.trim_ascii().is_empty() {
            (context.host).warn(&format!("{who} printed: {}", quoted(&printed)));
        }
        Ok(result)
    }

    /// Runs code that returns a file's new contents. What it prints was likely meant for the file.
    pub fn rewrite(
        &mut self,
        who: &str,
        file: &Path,
        request: &[&[u8]],
        context: &Context,
    ) -> Result<Vec<u8>> {
        let result = self.ask(request, context).and_then(|it| match it {
            (result, printed) if printed.is_empty() => Ok(result),
            (_, printed) => Err(format!("printed: {}", quoted(&printed))),
        });
        result.map_err(|complaint| blame(who)(complaint).within(file))
    }

    /// The result and what was printed, or what the code did wrong.
    fn ask(&mut self, request: &[&[u8]], context: &Context) -> Result<(Vec<u8>, Vec<u8>), String> {
        // If PHP is gone, its last words tell more than the broken pipe.
        let _ = self.send(request);
        let mut printed = Vec::new();
        let Ok([failure, warnings, result]) = self.receive(&mut printed) else {
            return Err(match printed.trim_ascii() {
                [] => "exited".into(),
                words => format!("exited: {}", quoted(words)),
            });
        };
        (lossy(&warnings).lines()).for_each(|line| context.host.warn(line));
        match failure.is_empty() {
            true => Ok((result, printed)),
            false => Err(lossy(&failure)),
        }
    }

    fn send(&mut self, fields: &[&[u8]]) -> io::Result<()> {
        let lengths: Vec<_> = fields.iter().map(|it| it.len().to_string()).collect();
        let message = [(lengths.join(" ") + "\n").as_bytes(), &fields.concat()].concat();
        self.requests.write_all(&message)
    }

    fn receive(&mut self, printed: &mut Vec<u8>) -> io::Result<[Vec<u8>; 3]> {
        while !printed.ends_with(&self.mark) {
            if self.replies.read_until(b'\n', printed)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        printed.truncate(printed.len() - self.mark.len());
        let mut line = String::new();
        self.replies.read_line(&mut line)?;
        let mut lengths = line.split_whitespace().map(str::parse::<usize>);
        let mut field = || {
            let length = lengths.next().and_then(Result::ok);
            let length = length.ok_or(io::ErrorKind::InvalidData)?;
            let mut bytes = vec![0; length];
            self.replies.read_exact(&mut bytes).map(|()| bytes)
        };
        Ok([field()?, field()?, field()?])
    }

    /// Lets the user's destructors and shutdown functions run. Dropping ends PHP at once.
    pub fn finish(mut self) {
        if self.send(&[b"finish"]).is_ok() {
            let _ = io::copy(&mut self.replies, &mut io::sink());
        }
    }
}

impl Drop for UserCode {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn blame(who: &str) -> impl FnOnce(String) -> Error {
    move |complaint| Error::new(format!("{who} {complaint}"))
}

fn quoted(printed: &[u8]) -> String {
    let text = lossy(printed.trim_ascii());
    text.chars().take(MAX_QUOTED).collect()
}
