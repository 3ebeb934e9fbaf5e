#!/usr/bin/env bash
# Runs .phpt files with PHP's run-tests.php. Arguments are its options, files and folders.
#
# PHP_CONFIG selects the PHP. PHAROX_EXTENSION and PHAROX_COMMAND select the build to test.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
php_config=${PHP_CONFIG:-php-config}
php=$("$php_config" --php-binary)
built=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")/release
export PHAROX_EXTENSION=${PHAROX_EXTENSION:-$built/libpharox.so}
export PHAROX_COMMAND=${PHAROX_COMMAND:-$built/pharox}

runner=
for folder in "$("$php_config" --extension-dir)" "$("$php_config" --prefix)"/lib{,64}/php; do
    [ -z "$runner" ] && [ -f "$folder/build/run-tests.php" ] && runner=$folder/build/run-tests.php
done
[ -n "$runner" ] || { echo "run-tests.php was not found; it comes with PHP's development files" >&2; exit 1; }

# For -m.
PATH=$root/scripts/valgrind:$PATH

timeout=$((600 + 60 * ${PHAROX_RANDOM_MINUTES:-0}))
results=$(mktemp)
trap 'rm -f "$results"' EXIT
unset SOURCE_DATE_EPOCH
TEST_PHP_EXECUTABLE=$php NO_INTERACTION=1 SKIP_ONLINE_TESTS=1 "$php" -n "$runner" -n -q --show-diff --no-color --no-progress \
    -j"$(nproc)" --set-timeout "$timeout" -W "$results" -g FAIL,BORK,LEAK,WARN,SKIP \
    -d extension="$PHAROX_EXTENSION" -d pharox.replace=1 "$@" || true

passed=$(grep -c '^PASSED' "$results" || true)
skipped=$(grep -c '^SKIPPED' "$results" || true)
failed=$(($(wc -l <"$results") - passed - skipped))
echo "$passed passed, $failed failed, $skipped skipped"
if [ "$passed" -eq 0 ] || [ "$failed" -gt 0 ]; then
    exit 1
fi
# Another PHP may lack something that a test needs. In CI nothing may be missing.
[ -z "${CI:-}" ] || [ "$skipped" -eq 0 ]
