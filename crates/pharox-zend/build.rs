//! Binds the Zend symbols that ext-php-rs leaves out, from the same headers and over its types.

use std::error::Error;
use std::path::PathBuf;
use std::process::Command;

use ext_php_rs_build::{ApiVersion, PHPInfo};

/// The API numbers of PHP 8.2 to 8.6. Read a new version's UPGRADING.INTERNALS before adding it.
const KNOWN_APIS: [u32; 5] = [20220829, 20230831, 20240924, 20250925, 20260924];

const HEADERS: &str = "
#include <php.h>
#include <dlfcn.h>
#include <zend_attributes.h>
#include <zend_exceptions.h>
#include <zend_extensions.h>
#include <zend_smart_str.h>
#include <ext/spl/spl_directory.h>
#include <ext/standard/basic_functions.h>
#include <ext/standard/file.h>
#include <ext/standard/php_filestat.h>
#include <ext/standard/php_var.h>
#include <main/php_open_temporary_file.h>
";

const SYMBOLS: &str = "
    _ZEND_IS_TENTATIVE_BIT MAY_BE_(NULL|FALSE|TRUE|LONG|DOUBLE|STRING|ARRAY|OBJECT|CALLABLE|VOID|STATIC)
    MODULE_DEP_OPTIONAL ZEND_INI_STAGE_.* ZEND_MMAP_AHEAD ZEND_REQUIRE PHP_VERSION
    ZEND_COMPILE_PRELOAD USER_CLASS php_stream_stdio_ops
    GC_INFO_MASK ZEND_FETCH_DIM_W ZEND_ASSIGN_DIM GC_NOT_COLLECTABLE MAXPATHLEN spl_ce_SplFileInfo
    REPORT_ERRORS STREAM_OPEN_FOR_INCLUDE PHP_STREAM_(FLAG|URL_STAT|OPTION|TRUNCATE|META|MKDIR)_.*
    _?php_stream_dirent _?spl_filesystem_object _?spl_other_handler spl_foreign_.* SPL_FS_OBJ_TYPE
    smart_str php_serialize_data php_serialize_data_t zend_result zend_stream_type

    module_registry zend_compile_file zend_resolve_path zend_register_internal_module cfg_get_string
    zend_register_class_alias_ex zend_declare_class_constant_long
    zend_declare_typed_class_constant object_init_ex zend_parse_arg_(str|long|bool)_slow
    zpp_parse_bool_status zend_argument_type_error
    zend_argument_value_error zend_zval_type_name zend_zval_value_name zend_error zend_throw_unwind_exit
    zend_get_executed_filename_ex zend_stream_open zend_stream_init_filename_ex zend_hash_add_empty_element
    zend_is_auto_global_str zval_try_get_string_func
    zend_fetch_resource2_ex php_file_le_stream php_file_le_pstream _php_stream_alloc _?php_stream_read
    _?php_stream_stat _?php_stream_stat_path(_ex)? zend_enum_StreamErrorCode _php_stream_open_wrapper_ex _php_stream_opendir
    php_stream_wrapper_log_error php_stream_context_get_option
    php_check_open_basedir_ex php_clear_stat_cache php_get_temporary_directory expand_filepath
    php_var_serialize(_init|_destroy)? php_unserialize_with_options display_ini_entries tsrm_env_(un)?lock
    dlopen dlsym RTLD_LAZY

    zend_get_gc_buffer(_create|_grow)? zend_objects_not_comparable zend_register_functions
    zend_declare_typed_property zend_update_property_ex zend_eval_stringl IS_OBJ_(DESTRUCTOR|FREE)_CALLED
    zend_add_attribute _?zend_attribute(_arg)? ZEND_ATTRIBUTE_PERSISTENT ZEND_CALL_HAS_EXTRA_NAMED_PARAMS

    zend_stream_open_function zend_post_startup_cb zend_register_extension _?zend_extension
    (startup|shutdown|activate|deactivate|message_handler|op_array_.*|statement_handler|fcall_.*)_func_t
    OnUpdateLong ts_resource_ex ts_rsrc_id pthread_t __pthread ZEND_INCLUDE_OR_EVAL ZEND_(INCLUDE|REQUIRE)_ONCE
";

fn main() -> Result<(), Box<dyn Error>> {
    ext_php_rs_build::emit_rerun_if_env_changed();
    ext_php_rs_build::emit_check_cfg();
    println!("cargo:rerun-if-env-changed=PHP_CONFIG");
    let php = PHPInfo::get(&ext_php_rs_build::find_php()?)?;
    let api = php.zend_version()?;
    if !KNOWN_APIS.contains(&api) {
        let found = php.version()?;
        return Err(format!("Pharox needs a release of PHP 8.2 to 8.6, not {found}").into());
    }
    ext_php_rs_build::emit_php_cfg_flags(ApiVersion::try_from(api)?);
    if php.debug()? {
        println!("cargo:rustc-cfg=php_debug");
    }
    if php.thread_safety()? {
        println!("cargo:rustc-cfg=php_zts");
    }

    let php_config = std::env::var_os("PHP_CONFIG").unwrap_or("php-config".into());
    let includes = String::from_utf8(Command::new(php_config).arg("--includes").output()?.stdout)?;
    let builder = bindgen::builder()
        .header_contents("pharox.h", &[HEADERS, include_str!("layout.h")].concat())
        .clang_arg(format!("-DAPI_OF_THE_BINARY={api}"))
        .clang_args(includes.split_whitespace())
        .allowlist_recursively(false)
        .layout_tests(false)
        .generate_comments(false)
        .derive_debug(false);
    let bindings = SYMBOLS
        .split_whitespace()
        .fold(builder, bindgen::Builder::allowlist_item)
        .generate()?;
    Ok(bindings.write_to_file(PathBuf::from(std::env::var("OUT_DIR")?).join("bindings.rs"))?)
}
