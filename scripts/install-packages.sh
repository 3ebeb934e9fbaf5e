#!/usr/bin/env bash
# Installs the missing system packages of scripts/packages/<group>.txt on Debian or Ubuntu.
# Elsewhere, names the programs that are missing.
#
# Each line of a list is a package, then optionally a program that stands in for it.
# `php-*` is completed with the version of the PHP in use, when the system packages that one.
# `firebird*` is completed with the version of the client library, which loads no other engine.
set -euo pipefail
lists=$(dirname "$0")/packages
groups=("$@")
[ "$1" = build ] || groups=(build "$@")

php_config=${PHP_CONFIG:-php-config}
version=$("$php_config" --version 2>/dev/null | cut -d. -f1,2) || version=

is_installed() {
    [[ $1 != *'*'* ]] && [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

has_apt() {
    command -v apt-get >/dev/null
}

firebird() {
    apt-cache show --no-all-versions libfbclient2 2>/dev/null | sed -n 's/^Source: \(firebird[0-9.]*\).*/\1/p'
}

missing=()
for group in "${groups[@]}"; do
    while read -r package program; do
        if [ -n "$program" ] && PATH=$PATH:/usr/sbin command -v "${program/#php-config/$php_config}" >/dev/null; then
            continue
        fi
        if [[ $package == *'php*'* ]]; then
            # A PHP built by hand brings its own extensions.
            [ -z "$version" ] || is_installed "php$version-cli" || continue
            package=${package/'php*'/php$version}
        fi
        if has_apt; then
            [[ $package != 'firebird*'* ]] || ! is_installed libfbclient2 || package=$(firebird)${package#'firebird*'}
            is_installed "$package" || missing+=("$package")
        elif [ -n "$program" ]; then
            missing+=("$program")
        fi
    done < <(cat "$lists/$group"*.txt | grep -v '^\(#\|$\)')
done
[ ${#missing[@]} -gt 0 ] || exit 0

if ! has_apt; then
    echo "Please install: ${missing[*]}. $lists has the full lists, by their Debian names." >&2
    exit 1
fi
echo "Installing ${missing[*]}"
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
# One unreachable third-party source should not stop the installation.
"${as_root[@]}" apt-get update -qq || true
missing=("${missing[@]/#'firebird*'/$(firebird)}")
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
