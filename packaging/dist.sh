#!/usr/bin/env bash
# Writes the files of a release to dist/, or to the folder that DIST names. docs/install.md lists them.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022
export BUILT=${CARGO_TARGET_DIR:-$PWD/target}/release
php_config=${PHP_CONFIG:-php-config}
php=$("$php_config" --php-binary)
php_version=$("$php_config" --version | cut -d. -f1,2)
flavour=$("$php" -n -r 'echo PHP_DEBUG ? "debug-" : "", PHP_ZTS ? "zts" : "nts";')
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
machine=$(uname -m)
static=$(packaging/static.sh)

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
out=$stage/out
notices=$stage/NOTICES.txt
mkdir "$out" "$stage/pie"
"$php" -n scripts/notices.php >"$notices"

cp "$static" "$out/pharox-$version-linux-$machine"
cp "$notices" "$out/pharox-$version-NOTICES.txt"

tarball=pharox-$version-php$php_version-$flavour-$machine
mkdir "$stage/$tarball"
cp -r "$BUILT/libpharox.so" "$static" packaging/{install.sh,pharox.ini} "$notices" LICENSE README.md CONTRIBUTING.md docs \
    "$stage/$tarball"
tar -C "$stage" --owner=0 --group=0 -czf "$out/$tarball.tar.gz" "$tarball"

# PIE finds a release's asset by this name, and takes pharox.so from its top.
cp "$BUILT/libpharox.so" "$stage/pie/pharox.so"
zip -qjX "$out/php_pharox-${version}_php$php_version-${machine/aarch64/arm64}-linux-glibc-$flavour.zip" \
    "$stage/pie/pharox.so" LICENSE "$notices"

cp -r stubs "$stage" && cp LICENSE "$stage/stubs"
(cd "$stage/stubs" && zip -qrX "$out/pharox-stubs-$version.zip" .)

if [ "$("$php_config" --ini-dir)" = "/etc/php/$php_version/cli/conf.d" ]; then
    packaging/deb.sh "$version" "$notices" "$out"
else
    echo "No Debian package is made: this PHP does not come from Debian's packages." >&2
fi

# What an earlier run made for another PHP stays, and is in the checksums too.
mkdir -p "${DIST:=dist}"
mv -f "$out"/* "$DIST"
cd "$DIST"
sha256sum -- *pharox[-_]* >SHA256SUMS
ls -1 "$PWD"/*
