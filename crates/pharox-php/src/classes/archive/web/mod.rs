//! `Phar::webPhar()`: an archive as the front controller of a web application.

mod mime;
mod server;

use std::io::Read;
use std::rc::Rc;

use percent_encoding::percent_decode;
use pharox_core::{magic, name, os};
use pharox_zend::{Call, Function, PhpStream, Result, Value, call_function, compiler, runtime};

use self::mime::Handling;
use super::loading::map_running;
use crate::filename;
use crate::messages::phar_exception;
use crate::registry::{Handle, Location, View};

pub(in crate::classes) use server::reset;

pub(super) fn methods() -> Vec<Function> {
    vec![
        Function::new(
            "final static mungServer(array $variables): void",
            server::mung,
        ),
        Function::new(
            "final static webPhar(?string $alias = null, ?string $index = null, ?string $fileNotFoundScript = null, array $mimeTypes = [], ?callable $rewrite = null): void",
            web_phar,
        ),
    ]
}

/// Returns only if the request is not for this archive.
fn web_phar(call: &Call) -> Result<()> {
    let handle = map_running(call.bytes(0))?;
    let Some(request) = Request::for_archive(handle) else {
        return Ok(());
    };
    request.respond(call)?;
    Err(runtime::exit())
}

struct Request {
    handle: Rc<Handle>,
    /// The URL path of the archive itself.
    base: Vec<u8>,
    /// What follows it.
    path: Vec<u8>,
}

impl Request {
    fn for_archive(handle: Rc<Handle>) -> Option<Self> {
        let server = runtime::is_web_request().then(runtime::server)?;
        let text = |key| Some(server.get(key)?.as_bytes()?.to_vec());
        let base = text("SCRIPT_NAME")?;
        // PHP's own server passes every URL that it has no file for to the nearest `index.php`.
        if runtime::sapi() == b"cli-server" {
            let asked: Vec<u8> = percent_decode(&text("REQUEST_URI")?).collect();
            let asked = asked.split(|&byte| byte == b'?').next()?;
            name::components(asked).find(|part| *part == name::file_name(&base))?;
        }
        let own_name = name::file_name(os::bytes_of(handle.path()));
        // The name in the URL may be a link to the archive.
        let is_linked = || {
            let script = text("SCRIPT_FILENAME")
                .filter(|script| name::file_name(script) == name::file_name(&base));
            script.is_some_and(|script| {
                filename::absolute(&script)
                    .canonicalize()
                    .is_ok_and(|real| real == handle.path())
            })
        };
        (name::components(&base).any(|part| part == own_name) || is_linked()).then(|| Self {
            path: text("PATH_INFO").unwrap_or_default(),
            handle,
            base,
        })
    }

    fn respond(&self, call: &Call) -> Result<()> {
        let path = match call
            .value(4)
            .filter(|rewrite| !rewrite.is_null())
            .map(|rewrite| rewrite.call(&[self.path.as_slice().into()]))
        {
            None => self.path.clone(),
            Some(Ok(answer)) if answer.as_bool() == Some(false) => {
                return error_page(403, "Access Denied", "Access Denied", "File Access Denied");
            }
            Some(answer) => {
                let path = answer
                    .ok()
                    .and_then(|answer| answer.as_bytes().map(<[u8]>::to_vec));
                path.ok_or_else(|| {
                    phar_exception("phar error: rewrite callback must return a string or false")
                        .chained()
                })?
            }
        };
        let wanted = name::normalize(&path);
        if wanted.is_empty() {
            let index = name::normalize(
                call.bytes(1)
                    .filter(|index| !index.is_empty())
                    .unwrap_or(b"index.php"),
            );
            return if self.size_of(&index).is_some() {
                self.redirect(&index)
            } else {
                self.not_found(call)
            };
        }
        // Whatever follows a file's name is extra path for that script.
        let mut candidates = std::iter::successors(Some(&*wanted), |name| Some(name::parent(name)))
            .take_while(|name| !name.is_empty());
        let Some((name, size)) = candidates.find_map(|name| Some((name, self.size_of(name)?)))
        else {
            return self.not_found(call);
        };
        let url = self.handle.url(name);
        match mime::handling(name, call.value(3))? {
            Handling::Run => self.run(name),
            Handling::Highlight => call_function("highlight_file", &[url.into()]).map(drop),
            Handling::Send(mime_type) => send(&url, &mime_type, size),
        }
    }

    /// `None` unless it is a file that may be served.
    fn size_of(&self, name: &[u8]) -> Option<u64> {
        let location = Location::new(&self.handle, View::Running, name);
        let node = location
            .node_named(name, true)
            .filter(|_| !magic::is_reserved(name))?;
        location
            .stat_of(&node)
            .filter(|stat| !stat.is_dir())
            .map(|stat| stat.size)
    }

    fn run(&self, name: &[u8]) -> Result<()> {
        let url = self.handle.url(name);
        server::describe_script(&self.base, name, &url);
        self.handle.usage().change_directory(name::parent(name));
        compiler::require(&url)
    }

    fn redirect(&self, index: &[u8]) -> Result<()> {
        header(b"HTTP/1.1 301 Moved Permanently")?;
        header(
            &[
                b"Location: ",
                &*percent_encoded(&name::join(&self.base, index)),
            ]
            .concat(),
        )
    }

    fn not_found(&self, call: &Call) -> Result<()> {
        match call
            .bytes(2)
            .map(name::normalize)
            .filter(|script| self.size_of(script).is_some())
        {
            Some(script) => compiler::require(&self.handle.url(&script)),
            None => error_page(404, "Not Found", "File Not Found", "File Not Found"),
        }
    }
}

fn percent_encoded(path: &[u8]) -> Vec<u8> {
    let encode =
        |&byte: &u8| match byte.is_ascii_alphanumeric() || b"/-._~!$&'()*+,;=:@".contains(&byte) {
            true => vec![byte],
            false => format!("%{byte:02X}").into_bytes(),
        };
    path.iter().flat_map(encode).collect()
}

/// PHP's own function refuses a line that would split into two headers.
fn header(line: &[u8]) -> Result<()> {
    call_function("header", &[Value::from(line)]).map(drop)
}

fn error_page(status: u16, reason: &str, title: &str, heading: &str) -> Result<()> {
    header(format!("HTTP/1.1 {status} {reason}").as_bytes())?;
    let page = format!(
        "<html>\n <head>\n  <title>{title}</title>\n </head>\n <body>\n  <h1>{status} - {heading}</h1>\n </body>\n</html>"
    );
    runtime::echo(page.as_bytes());
    Ok(())
}

fn send(url: &[u8], mime_type: &[u8], size: u64) -> Result<()> {
    let unreadable = || {
        phar_exception(format!(
            "phar error: \"{}\" cannot be read",
            name::lossy(url)
        ))
    };
    let mut stream = PhpStream::open(url, true).ok_or_else(unreadable)?;
    header(&[b"Content-type: ", mime_type].concat())?;
    header(format!("Content-length: {size}").as_bytes())?;
    let mut buffer = vec![0; 64 << 10];
    loop {
        match stream.read(&mut buffer).map_err(|_| unreadable())? {
            0 => return Ok(()),
            count => runtime::echo(&buffer[..count]),
        }
    }
}
