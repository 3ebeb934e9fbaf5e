#!/usr/bin/env bash
# Builds the command with the C library and OpenSSL linked in, and prints its path.
set -euo pipefail
cd "$(dirname "$0")/.."
host=$(rustc --print host-tuple)
folder=$(realpath -m "${CARGO_TARGET_DIR:-target}")/$host/release
mkdir -p "$folder"

# Cargo does not watch a linker's inputs, so the name changes with the source.
start=$folder/start-$(sha256sum packaging/static-start.c | cut -c1-16).o
read -ra includes < <(pkg-config --cflags libcrypto)
cc -O2 -Wall -Werror -fPIE "${includes[@]}" -c packaging/static-start.c -o "$start"

# Naming the target keeps the flag from build scripts and macros, which cannot be static.
OPENSSL_STATIC=1 RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+crt-static" \
    cargo rustc --release --locked --package pharox-cli --target "$host" -- \
    -C link-arg="$start" -C link-arg=-Wl,--undefined=__nss_configure_lookup

if readelf --dynamic "$folder/pharox" | grep NEEDED >&2; then
    echo "$folder/pharox still needs these libraries. Install their static versions." >&2
    exit 1
fi
echo "$folder/pharox"
