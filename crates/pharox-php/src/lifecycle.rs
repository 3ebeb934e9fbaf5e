//! What happens as PHP loads the extension, and around each request.

use crate::mode::{self, Mode};
use crate::wrapper::PharWrapper;
use crate::zend::module::{Order, PharModule};
use crate::zend::{self, compiler, ini};
use crate::{builder, classes, hybrid7, policy, registry, runner, settings};

pub fn load() -> Order {
    if !ini::configured_flag(settings::REPLACE) {
        return Order::AfterPhar;
    }
    // If the built-in was loaded first it would start first, so this cannot wait for `start`.
    if let Some(built_in) = PharModule::find() {
        built_in.disarm();
    }
    Order::Any
}

pub fn start() {
    ini::register(settings::OWN);
    let (mode, phar_module) = match PharModule::find() {
        None => (Mode::Alone, PharModule::register_stand_in()),
        Some(built_in) if ini::flag(settings::REPLACE) => (Mode::Replacing, Some(built_in)),
        Some(_) => (Mode::Beside, None),
    };
    mode.activate();
    match phar_module {
        Some(module) => {
            module.disarm();
            module.adopt(|| {
                ini::register(settings::PHAR);
                classes::register_archive_classes();
            });
            zend::register_wrapper::<PharWrapper>("phar");
        }
        None => classes::register_archive_classes(),
    }
    zend::register_wrapper::<PharWrapper>("pharox");
    classes::register_own_classes();
    policy::register();
    hybrid7::register();
    builder::register();
    compiler::remember_compiler();
    zend::intercept::install::<runner::FileFunctions>();
}

pub fn stop() {
    compiler::uninstall();
    registry::clear_worker_cache();
}

pub fn start_request() {
    compiler::install::<runner::Scripts>();
}

/// By now all objects and streams are gone.
pub fn after_request() {
    classes::reset();
    hybrid7::reset();
    policy::reset();
    runner::reset();
    crate::wrapper::reset();
    registry::reset();
}

/// The rows of `phpinfo()`.
pub fn describe() -> Vec<(&'static str, String)> {
    let also = if mode::owns_global_names() {
        "phar://, "
    } else {
        ""
    };
    vec![
        ("Pharox version", env!("CARGO_PKG_VERSION").into()),
        ("Load mode", Mode::current().description().into()),
        ("Stream wrappers", format!("{also}pharox://")),
        ("Phar API version", classes::API_VERSION.into()),
        ("Formats", "phar, tar, zip".into()),
        ("Compression", "gzip, bzip2".into()),
        (
            "Signatures",
            pharox_core::Algorithm::ALL
                .map(pharox_core::Algorithm::name)
                .join(", "),
        ),
    ]
}
