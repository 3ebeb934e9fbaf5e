#!/usr/bin/env bash
# Installs the extension, its ini file, and the command with its manual pages and completions.
# With --uninstall, removes them.
#
# PHP_CONFIG  selects the PHP (php-config)
# PREFIX      is where bin/pharox and share/ go (/usr/local)
# DESTDIR     stages everything under another root
# BUILT       holds libpharox.so and pharox (this script's directory)
set -euo pipefail
umask 022
here=$(cd "$(dirname "$0")" && pwd)
built=${BUILT:-$here}
root=${DESTDIR:-}
php_config=${PHP_CONFIG:-php-config}
php=$("$php_config" --php-binary)
version=$("$php_config" --version | cut -d. -f1,2)
scanned=$("$php_config" --ini-dir)

extension=$("$php_config" --extension-dir)/pharox.so
prefix=${PREFIX:-/usr/local}
command=$prefix/bin/pharox
pages=$prefix/share/man/man1
declare -A completions=(
    [bash]=$prefix/share/bash-completion/completions/pharox
    [fish]=$prefix/share/fish/vendor_completions.d/pharox.fish
    [zsh]=$prefix/share/zsh/site-functions/_pharox
)
# Debian's zsh looks for site-functions only under /usr/local.
[ "$prefix" != /usr ] || [ ! -e /etc/debian_version ] || completions[zsh]=/usr/share/zsh/vendor-completions/_pharox
ini=${scanned:+$scanned/30-pharox.ini}
# Debian keeps one file for all of the command line, FPM and Apache, and links to it.
is_debian=
if [ "$scanned" = "/etc/php/$version/cli/conf.d" ]; then
    is_debian=yes
    ini=/etc/php/$version/mods-available/pharox.ini
fi

if [ "${1:-}" = --uninstall ]; then
    if [ -n "$is_debian" ] && [ -z "$root" ] && [ -e "$ini" ]; then
        # Given all at once, phpdismod leaves some marked as disabled, and a package would not enable those.
        for sapi in $(/usr/sbin/phpquery -S -v "$version"); do
            /usr/sbin/phpdismod -p -v "$version" -s "$sapi" pharox
        done
    fi
    rm -fv "$root$extension" "$root$command" ${ini:+"$root$ini"}
    rm -f "$root$pages"/pharox{,-*}.1 "${completions[@]/#/"$root"}"
    exit
fi

# Wrong for this PHP, it would make every later start of PHP print a warning.
if ! problem=$("$php" -n -d extension="$built/libpharox.so" -r 'exit(extension_loaded("pharox") ? 0 : 1);' 2>&1); then
    echo "$built/libpharox.so does not load in $php. Build it for this PHP first.$problem" >&2
    exit 1
fi
install -vD -m 644 "$built/libpharox.so" "$root$extension"
install -vD -m 755 "$built/pharox" "$root$command"
"$built/pharox" manual "$root$pages"
for shell in "${!completions[@]}"; do
    "$built/pharox" completions "$shell" | install -D -m 644 /dev/stdin "$root${completions[$shell]}"
done
if [ -z "$ini" ]; then
    echo "This PHP scans no directory for ini files. Add these lines to its php.ini:"
    grep -v priority "$here/pharox.ini"
    exit
fi
# An ini file that is there already holds the user's choices.
[ -e "$root$ini" ] || install -vD -m 644 "$here/pharox.ini" "$root$ini"
[ -z "$root" ] || exit 0
[ -z "$is_debian" ] || /usr/sbin/phpenmod -v "$version" pharox

"$php" --ri pharox | grep '^Load mode'
echo "The settings are in $ini. Restart PHP-FPM or Apache to load Pharox there."
