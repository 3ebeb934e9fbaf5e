//! What happens as PHP loads the extension, and around each request.

use std::ffi::CStr;

use pharox_core::os::environment::Host;
use pharox_zend::module::{Extension, Module};
use pharox_zend::{compiler, ini, runtime};

use crate::settings::mode::{self, Mode};
use crate::wrapper::PharWrapper;
use crate::{classes, constants, hybrid7, policy, registry, runner, settings, wrapper};

const BUILT_IN: &CStr = c"phar";

pharox_zend::export_module!(Pharox);

struct Pharox;

impl Extension for Pharox {
    const NAME: &str = "pharox";
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    fn load() -> Option<&'static CStr> {
        if !ini::configured_flag(settings::REPLACE) {
            return Some(BUILT_IN);
        }
        // If the built-in was loaded first it would start first, so this cannot wait for `start`.
        Module::disarm::<Self>(BUILT_IN);
        None
    }

    fn start() {
        pharox_core::os::environment::set_host(Host {
            access: pharox_zend::environment::access,
            has_threads: runtime::IS_THREAD_SAFE,
        });
        ini::register(settings::OWN);
        let (mode, phar_module) = match Module::find(BUILT_IN) {
            None => (Mode::Alone, Module::register_stand_in::<Self>("Phar")),
            Some(_) if ini::flag(settings::REPLACE) => {
                (Mode::Replacing, Module::disarm::<Self>(BUILT_IN))
            }
            Some(_) => (Mode::Beside, None),
        };
        mode.activate();
        match phar_module {
            Some(module) => {
                module.adopt(|| {
                    ini::register(settings::PHAR);
                    classes::register_archive_classes();
                });
                pharox_zend::register_wrapper::<PharWrapper>("phar");
            }
            None => classes::register_archive_classes(),
        }
        pharox_zend::register_wrapper::<PharWrapper>("pharox");
        classes::register_own_classes();
        hybrid7::register();
        compiler::install::<runner::Scripts>();
        pharox_zend::intercept::install::<runner::FileFunctions>();
    }

    fn stop() {
        compiler::uninstall();
        registry::clear_worker_cache();
    }

    fn start_request() {
        compiler::install_for_preloading::<runner::Scripts>();
    }

    fn after_request() {
        compiler::reset();
        classes::reset();
        hybrid7::reset();
        policy::reset();
        runner::reset();
        wrapper::reset();
        registry::reset();
    }

    fn describe() -> Vec<(&'static str, String)> {
        let also = if mode::owns_global_names() {
            "phar://, "
        } else {
            ""
        };
        vec![
            ("Pharox version", env!("CARGO_PKG_VERSION").into()),
            ("Load mode", Mode::current().description().into()),
            ("Stream wrappers", format!("{also}pharox://")),
            ("Phar API version", constants::API_VERSION.into()),
            ("Formats", "phar, tar, zip".into()),
            ("Compression", "gzip, bzip2".into()),
            (
                "Compression of data archives",
                "also zstd, xz; Deflate64 is read".into(),
            ),
            (
                "Signatures",
                pharox_core::Algorithm::ALL
                    .map(pharox_core::Algorithm::name)
                    .join(", "),
            ),
        ]
    }
}
