#!/usr/bin/env bash
# Runs mago, the PHP type checker, building it into the user's cache the first time.
set -euo pipefail
version=1.29.0
root=${XDG_CACHE_HOME:-$HOME/.cache}/pharox/mago-$version
if [ ! -x "$root/bin/mago" ]; then
    echo "Building mago $version; this happens once"
    # Unoptimized, it builds several times sooner and still checks this project in seconds.
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --locked "mago@$version" --root "$root"
fi
MAGO_LOG=warn exec "$root/bin/mago" "$@"
