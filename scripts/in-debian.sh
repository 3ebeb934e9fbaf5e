#!/usr/bin/env bash
# Runs a command on a clone of HEAD in a minimal Debian system that has only Rust, git and make.
#
# Usage: in-debian.sh SUITE COMMAND...
# The system is made with debootstrap the first time and kept in the user's cache. Needs root.
set -euo pipefail
suite=$1
shift
repository=$(cd "$(dirname "$0")/.." && pwd)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/pharox
system=$cache/debian-$suite
[ "$(id -u)" = 0 ] || { echo "in-debian.sh needs root, for debootstrap and chroot" >&2; exit 1; }

if [ ! -e "$system/.ready" ]; then
    "$repository/scripts/install-packages.sh" debootstrap
    mkdir -p "$cache"
    debootstrap --variant=minbase --include=ca-certificates,git,make "$suite" "$system"
    # Installing a server package must not start it.
    printf '#!/bin/sh\nexit 101\n' >"$system/usr/sbin/policy-rc.d"
    chmod +x "$system/usr/sbin/policy-rc.d"
    touch "$system/.ready"
fi
# The system reaches the network as this machine does, and trusts the same authorities.
cp /etc/resolv.conf /etc/hosts "$system/etc/"
cp -rL /usr/local/share/ca-certificates "$system/usr/local/share/"
chroot "$system" /usr/sbin/update-ca-certificates >/dev/null
mkdir -p "$system"/{opt/rust,source,root/.cargo/registry} "${CARGO_HOME:-$HOME/.cargo}/registry"

# The mounts belong to a private namespace, so they end with the command.
exec unshare --mount bash -ec '
    system=$1
    mount --bind -o ro "$2" "$system/opt/rust"
    mount --bind -o ro "$3" "$system/source"
    mount --bind "$4" "$system/root/.cargo/registry"
    mount --rbind /dev "$system/dev"
    mount -t proc proc "$system/proc"
    shift 4
    exec chroot "$system" env -i HOME=/root PATH=/opt/rust/bin:/usr/local/bin:/usr/sbin:/usr/bin CI="${CI:-}" \
        bash -ec "[ -d /pharox ] || git init -q /pharox
            cd /pharox
            git config --global --replace-all safe.directory \"*\"
            git fetch -q file:///source HEAD
            git checkout -qf FETCH_HEAD
            exec \"\$@\"" bash "$@"
' bash "$system" "$(rustc --print sysroot)" "$(git -C "$repository" rev-parse --show-toplevel)" \
    "${CARGO_HOME:-$HOME/.cargo}/registry" "$@"
