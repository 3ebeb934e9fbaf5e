/* What the Rust code takes for granted about the engine, and its compiler cannot see in the bindings.
   build.rs reads this after PHP's headers, so a PHP that differs fails to build. */

#include <stddef.h>
#include <utime.h>

#define ASSUME(fact) _Static_assert(fact, "Pharox does not know this PHP: it counts on " #fact)
#define IS_LAST(type, field) (offsetof(type, field) + sizeof(((type *) 0)->field) == sizeof(type))

_Static_assert(ZEND_MODULE_API_NO == API_OF_THE_BINARY, "php and php-config belong to different PHP versions");

/* Throughout */
ASSUME(SUCCESS == 0 && FAILURE == -1);
ASSUME(sizeof(zend_long) == 8);

/* value.rs makes strings, and reads the flags of counted values, by hand. */
ASSUME(GC_FLAGS_SHIFT == 0);
ASSUME(GC_STRING == (IS_STRING | GC_NOT_COLLECTABLE));
ASSUME(IS_STR_INTERNED == GC_IMMUTABLE);
ASSUME(_ZSTR_HEADER_SIZE == offsetof(zend_string, val) && _ZSTR_STRUCT_SIZE(0) <= sizeof(zend_string));

/* call.rs finds the arguments behind the frame, and tests their types against a mask. */
ASSUME(ZEND_CALL_FRAME_SLOT == (sizeof(zend_execute_data) + sizeof(zval) - 1) / sizeof(zval));
ASSUME(MAY_BE_NULL == 1 << IS_NULL && MAY_BE_STRING == 1 << IS_STRING && MAY_BE_OBJECT == 1 << IS_OBJECT);

/* signature.rs writes the record of a function as one more parameter. */
ASSUME(sizeof(zend_internal_function_info) == sizeof(zend_internal_arg_info));
ASSUME(offsetof(zend_internal_function_info, required_num_args) == offsetof(zend_internal_arg_info, name));
ASSUME(offsetof(zend_internal_function_info, type) == offsetof(zend_internal_arg_info, type));

/* state.rs and spl.rs have data before an object, and its properties after it. */
ASSUME(IS_LAST(zend_object, properties_table) && sizeof(((zend_object *) 0)->properties_table) == sizeof(zval));
ASSUME(IS_LAST(spl_filesystem_object, std));

/* stream_ops.rs and wrapper.rs get these as plain numbers and pointers. */
ASSUME(SEEK_SET == 0 && SEEK_CUR == 1 && SEEK_END == 2);
ASSUME(_Alignof(php_stream_dirent) == 1);
ASSUME(sizeof(struct utimbuf) == 16 && offsetof(struct utimbuf, modtime) == 8);

/* A macro up to PHP 8.5 and an enumerator since, which would be bound under another name. */
static const unsigned USER_CLASS = ZEND_USER_CLASS;
