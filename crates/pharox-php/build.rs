//! Sets `cfg(php83)` and its kin, since signatures and messages follow the PHP version.

use ext_php_rs_build::{ApiVersion, PHPInfo};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    ext_php_rs_build::emit_rerun_if_env_changed();
    ext_php_rs_build::emit_check_cfg();
    println!("cargo:rerun-if-env-changed=PHP_CONFIG");
    let php = PHPInfo::get(&ext_php_rs_build::find_php()?)?;
    ext_php_rs_build::emit_php_cfg_flags(ApiVersion::try_from(php.zend_version()?)?);
    Ok(())
}
