#!/usr/bin/env bash
# Fuzzes the parsers, each for FUZZ_SECONDS (600). Arguments name the targets; the default is all.
set -euo pipefail
cd "$(dirname "$0")/.."
tools=${XDG_CACHE_HOME:-$HOME/.cache}/pharox/cargo-fuzz
[ -x "$tools/bin/cargo-fuzz" ] || cargo install --quiet --debug --locked cargo-fuzz --root "$tools"
PATH=$tools/bin:$PATH

if [ ! -d fuzz/corpus ]; then
    "$("${PHP_CONFIG:-php-config}" --php-binary)" -n -d extension="${CARGO_TARGET_DIR:-$PWD/target}/release/libpharox.so" \
        -d pharox.replace=1 -d phar.readonly=0 fuzz/seed.php fuzz/corpus
fi
# Without a sanitizer it runs on stable Rust; the core has no unsafe code for one to watch.
for target in ${@:-$(cargo fuzz list)}; do
    cargo fuzz run --sanitizer none --debug-assertions "$target" -- \
        -max_total_time="${FUZZ_SECONDS:-600}" -max_len=16384 -timeout=20 -rss_limit_mb=1024 -malloc_limit_mb=256
done
