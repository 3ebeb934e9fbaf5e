--TEST--
The Debian package installs, takes over when told to, and leaves nothing behind
--SKIPIF--
<?php glob(getenv('DIST') . '/*.deb') or exit("skip needs Debian's PHP") ?>
--FILE--
<?php
require __DIR__ . '/../../php-tests/support/helpers.php';

// The overlays end with the mount namespace, so this machine stays as it is.
echo run(['unshare', '--mount', 'bash', '-eo', 'pipefail', '-c', <<<'BASH'
    mount -t tmpfs tmpfs "$PWD" && cd "$PWD"
    for folder in etc usr var; do
        mkdir -p $folder/{upper,work}
        mount -t overlay overlay -o "lowerdir=/$folder,upperdir=$PWD/$folder/upper,workdir=$PWD/$folder/work" /$folder
    done
    printf '#!/bin/sh\nexit 101\n' >/usr/sbin/policy-rc.d && chmod +x /usr/sbin/policy-rc.d
    mode() { "php$0" --ri pharox | grep -o '^Load mode => [a-z]*' || "php$0" -r 'echo (new ReflectionClass("Phar"))->getExtensionName(), "\n";'; }

    # Some images tell dpkg to leave manuals out.
    dpkg --path-include='*' --install "$DIST/php$0-pharox"_*.deb >log
    dpkg --verify "php$0-pharox"
    mode
    sed -i s/replace=0/replace=1/ "/etc/php/$0/mods-available/pharox.ini"
    mode
    man --where pharox pharox-vendor-pack
    bash -c '. /usr/share/bash-completion/bash_completion; __load_completion pharox; complete -p pharox' | grep -o _pharox
    zsh -fc 'autoload compinit; compinit -uD; echo $_comps[pharox]'
    HOME=$PWD fish -c 'complete -C "pharox extr"' | cut -f1

    dpkg --remove "php$0-pharox" >log
    mode
    dpkg --purge "php$0-pharox" >log
    echo "left: $(find {etc,usr}/upper -iname '*pharox*' ! -type c)"
    BASH, PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION], ['PHP_INI_SCAN_DIR' => PHP_CONFIG_FILE_SCAN_DIR]);
?>
--EXPECT--
Load mode => beside
Load mode => replacing
/usr/share/man/man1/pharox.1.gz
/usr/share/man/man1/pharox-vendor-pack.1.gz
_pharox
_pharox
extract
Phar
left:
