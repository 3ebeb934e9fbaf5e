dnl Lets phpize and PIE build Pharox. Cargo does the work: see Makefile.frag.

PHP_ARG_ENABLE([pharox], [whether to enable Pharox], [AS_HELP_STRING([--enable-pharox], [Enable Pharox])], [yes])

if test "$PHP_PHAROX" != "no"; then
  AC_PATH_PROG([CARGO], [cargo], [], [$PATH$PATH_SEPARATOR$HOME/.cargo/bin])
  AS_IF([test -z "$CARGO"], [AC_MSG_ERROR([Pharox is written in Rust, and cargo was not found])])
  PHAROX_PHP_CONFIG=`command -v "$PHP_CONFIG"`
  PHAROX_PHP=`"$PHP_CONFIG" --php-binary`
  PHP_SUBST([CARGO])
  PHP_SUBST([PHAROX_PHP_CONFIG])
  PHP_SUBST([PHAROX_PHP])
  PHP_ADD_MAKEFILE_FRAGMENT([$abs_srcdir/Makefile.frag], [$abs_srcdir], [.])
fi
