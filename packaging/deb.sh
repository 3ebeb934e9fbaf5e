#!/usr/bin/env bash
# Writes the Debian package. Its command uses the system's OpenSSL, and so gets that one's updates.
#
# Usage: BUILT=FOLDER deb.sh VERSION NOTICES OUTPUT-FOLDER
set -euo pipefail
cd "$(dirname "$0")/.."
version=$1 notices=$2 out=$3
php_config=${PHP_CONFIG:-php-config}
php_version=$("$php_config" --version | cut -d. -f1,2)
package=php$php_version-pharox
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
root=$stage/$package

DESTDIR=$root PREFIX=/usr packaging/install.sh >/dev/null
gzip -9n "$root"/usr/share/man/man1/*
install -D -m 644 "$notices" "$root/usr/share/doc/$package/copyright"
cp -r README.md CONTRIBUTING.md LICENSE docs "$root/usr/share/doc/$package"

# dpkg-shlibdeps wants to run in a source package, and warns of the symbols that PHP provides.
mkdir "$stage/debian" "$root/DEBIAN" && touch "$stage/debian/control"
libraries=$(cd "$stage" && dpkg-shlibdeps -O "$BUILT"/{libpharox.so,pharox} 2>/dev/null | cut -d= -f2-)
cat >"$root/DEBIAN/control" <<CONTROL
Package: $package
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: The Pharox contributors
Section: php
Priority: optional
Installed-Size: $(du -sk "$root" | cut -f1)
Depends: php$php_version-common, phpapi-$(basename "$("$php_config" --extension-dir)"), $libraries
Description: Memory-safe replacement for PHP's phar extension
 Reads and writes phar, tar and zip archives. Includes db(), a class-map
 autoloader, and the pharox command, which builds phars.
CONTROL
echo "/etc/php/$php_version/mods-available/pharox.ini" >"$root/DEBIAN/conffiles"
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
cat >"$root/DEBIAN/postinst" <<SCRIPT
#!/bin/sh -e
[ "\$1" != configure ] || phpenmod -m -v $php_version pharox
SCRIPT
cat >"$root/DEBIAN/prerm" <<SCRIPT
#!/bin/sh -e
[ "\$1" != remove ] || phpdismod -m -v $php_version pharox
SCRIPT
chmod 755 "$root"/DEBIAN/{postinst,prerm}
dpkg-deb --root-owner-group --build "$root" "$out" >/dev/null
