#!/usr/bin/env bash
# Runs phpcs, installing it first. Debian 13 does not package it, so there Debian 12's package, which
# is plain PHP, is unpacked into the user's cache.
set -euo pipefail
unpacked=${XDG_CACHE_HOME:-$HOME/.cache}/pharox/phpcs

unpack_from_debian_12() (
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    cd "$work"
    mkdir -p lists/partial sources.list.d
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p)
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" >sources.list
    apart=(-qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts="$work/sources.list.d"
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work")
    apt-get "${apart[@]}" update
    apt-get "${apart[@]}" download php-codesniffer
    mkdir -p "$unpacked"
    dpkg-deb --extract php-codesniffer_*.deb "$unpacked"
)

if command -v phpcs >/dev/null || ! grep -qsx VERSION_CODENAME=trixie /etc/os-release; then
    "$(dirname "$0")/install-packages.sh" phpcs
    exec phpcs "$@"
fi
[ -d "$unpacked" ] || unpack_from_debian_12
exec php -d include_path="$unpacked/usr/share/php" "$unpacked/usr/bin/phpcs" "$@"
