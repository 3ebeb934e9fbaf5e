//! `Pharox\Classmap` and `Pharox\Autoloader`.

mod classmap;
mod failure;
mod loader;
mod map_file;
mod methods;
mod paths;
mod rescan;
mod scan;
mod script;

pub fn register(with_global_names: bool) {
    let (classmap, autoloader) = (classmap::register(), methods::register());
    if with_global_names {
        classmap.add_alias("Canonic_Classmap");
        autoloader.add_alias("Canonic_Autoloader");
    }
}
