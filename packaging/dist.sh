#!/usr/bin/env bash
# Writes a Debian package, a binary tarball and the zip of the stubs to dist/.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022
export BUILT=${CARGO_TARGET_DIR:-$PWD/target}/release
php_config=${PHP_CONFIG:-php-config}
php_version=$("$php_config" --version | cut -d. -f1,2)
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p dist
dist=$PWD/dist

tarball=pharox-$version-php$php_version-$(uname -m)
mkdir "$stage/$tarball"
cp -r "$BUILT"/{libpharox.so,pharox} packaging/{install.sh,pharox.ini} LICENSE README.md CONTRIBUTING.md docs "$stage/$tarball"
tar -C "$stage" --owner=0 --group=0 -czf "$dist/$tarball.tar.gz" "$tarball"

cp -r stubs "$stage" && cp LICENSE "$stage/stubs"
rm -f "$dist/pharox-stubs-$version.zip"
(cd "$stage/stubs" && zip -qrX "$dist/pharox-stubs-$version.zip" .)

if [ "$("$php_config" --ini-dir)" != "/etc/php/$php_version/cli/conf.d" ]; then
    echo "No Debian package was made: this PHP does not come from Debian's packages." >&2
    exit 1
fi
package=php$php_version-pharox
root=$stage/$package
DESTDIR=$root PREFIX=/usr packaging/install.sh >/dev/null
install -D -m 644 LICENSE "$root/usr/share/doc/$package/copyright"
cp -r README.md docs "$root/usr/share/doc/$package"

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
cat >"$root/DEBIAN/postinst" <<SCRIPT
#!/bin/sh -e
[ "\$1" != configure ] || phpenmod -m -v $php_version pharox
SCRIPT
cat >"$root/DEBIAN/prerm" <<SCRIPT
#!/bin/sh -e
[ "\$1" != remove ] || phpdismod -m -v $php_version pharox
SCRIPT
chmod 755 "$root"/DEBIAN/{postinst,prerm}
dpkg-deb --root-owner-group --build "$root" "$dist" >/dev/null
ls -1 "$dist"/*
