--TEST--
The installer stages, keeps the user's settings, and removes what it installed
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mkdir('built');
symlink(getenv('PHAROX_EXTENSION'), 'built/libpharox.so');
symlink(getenv('PHAROX_COMMAND'), 'built/pharox');
$installer = dirname(__DIR__, 2) . '/packaging/install.sh';
$environment = ['BUILT' => SCRATCH . '/built', 'DESTDIR' => SCRATCH . '/root', 'PREFIX' => '/opt/tools'];
$installed = fn () => preg_split('/\n/', shell('find root -type f | sort'), flags: PREG_SPLIT_NO_EMPTY);

run(['bash', $installer], $environment);
[$ini] = array_values(preg_grep('/\.ini$/', $installed())) + [dirname($installer) . '/pharox.ini'];
$extensions = SCRATCH . '/root' . PHP_EXTENSION_DIR;
$settings = 'echo json_encode([ini_get("pharox.replace"), ini_get("pharox.hybrid7")]);';
show('loads', run([PHP_BINARY, '-n', '-c', $ini, '-d', "extension_dir=$extensions", '-r', $settings]));
show('command', strtok(run(['root/opt/tools/bin/pharox', '--version']), ' '));
show('help', array_values(preg_grep('{/share/(?!man/man1/pharox-)}', $installed())));

shell('find root -name "*.ini" -exec sed -i s/replace=0/replace=1/ {} +');
$before = array_map('md5_file', $installed());
run(['bash', $installer], $environment);
show('settings kept', array_map('md5_file', $installed()) === $before);
run(['bash', $installer, '--uninstall'], $environment);
show('removed', $installed());

unlink('built/libpharox.so');
touch('built/libpharox.so');
show('refuses what does not load', [execute(['bash', $installer], $environment)[0], $installed()]);
?>
--EXPECT--
loads: ["0","0"]
command: pharox
help: ["root/opt/tools/share/bash-completion/completions/pharox","root/opt/tools/share/fish/vendor_completions.d/pharox.fish","root/opt/tools/share/man/man1/pharox.1","root/opt/tools/share/zsh/site-functions/_pharox"]
settings kept: true
removed: []
refuses what does not load: [1,[]]
