--TEST--
makephar.sdl builds executables and plugins, with props
--FILE--
<?php
require __DIR__ . '/../support/build.php';

make_project();
write_files([
    'src/boot.php' => <<<'PHP'
        <?php // a comment
        function host_register(string $name): void { echo "registered $name; "; }
        foreach (array_slice($argv, 1) as $plugin) { include $plugin; }
        echo json_encode([APP_VERSION, APP_TEXT, APP_DATE]);
        PHP,
    'src/.git/HEAD' => '',
    'src/notes.tmp' => '',
    'app.props' => "\u{feff}# A comment\r\nAPP_VERSION=1.0\r\nAPP_TEXT = it's \"\$x\" ?> __HALT_COMPILER();\r\nAPP_DATE=none",
    'generate-props.php' => '<?php echo "APP_DATE=", basename(__FILE__);',
    'plugin/src/plugin.php' => '<?php host_register(Plugin\Tool::class . (int) class_exists(Plugin\Tool::class));',
    'plugin/src/Tool.php' => '<?php namespace Plugin; class Tool {}',
    'plugin/makephar.sdl' => 'phar "plugin.phar" { library; include { dir "src"; dir "vendor"; } exclude { dir ".git"; } }',
]);
mkdir('plugin/packages');
composer_install(['repositories' => [['packagist.org' => false]], 'autoload' => ['files' => ['src/plugin.php'], 'psr-4' => ['Plugin\\' => 'src/']]], 'plugin');
pharox('build', '-d', 'plugin');
$manifest = <<<'SDL'
    // Two phars, in one go — or one by name.
    phar "app.phar" {
        include {
            dir "src"; file `bin/app`
        }
        exclude { dir ".git"; file "*.tmp"; }
        stub "src/boot.php";
        props "app.props"; /* then */ props exec="generate-props.php";
    }
    phar "dist/raw.phar" { include { dir "src"; dir "vendor"; dir "bin"; } stub "bin/app"; verbatim; compress true; }
    SDL;
show_encodings('makephar.sdl', $manifest, 'app.phar');
show('app', [names_in('app.phar'), run(built_in_php('app.phar', 'plugin/plugin.phar'))]);
show('raw', [run(built_in_php('dist/raw.phar')), json_decode(pharox('info', '--json', 'dist/raw.phar'))->fileCompression]);
foreach (['app.phar', 'dist/raw.phar'] as $phar) {
    show("$phar has comments", str_contains(file_get_contents("phar://$phar/src/boot.php"), 'a comment'));
}
transcript('build', 'app');
transcript('build', 'dist/rav.phar');
transcript('build', '-o', 'x.phar');
write_json('box.json', []);
transcript('build');
transcript('validate', '--config', 'makephar.sdl');
?>
--EXPECT--
same phar: {"BOM":true,"CRLF":true,"UTF-16LE":true,"UTF-16BE":true,"UTF-16 without BOM":true}
app: ["bin/app src/Name.php src/boot.php src/functions.php","registered Plugin\\Tool1; [\"1.0\",\"it's \\\"$x\\\" ?> __HALT_COMPILER();\",\"generate-props.php\"]"]
raw: ["Hello world!",["gzip"]]
app.phar has comments: false
dist/raw.phar has comments: true
$ pharox build app
Built app.phar: 4 files, SIZE
$ pharox build dist/rav.phar
error: unknown target "dist/rav.phar"
hint: did you mean "dist/raw.phar"?
[exit 1]
$ pharox build -o x.phar
error: --output names one file, but the manifest has several targets
hint: name one: pharox build TARGET --output FILE
[exit 1]
$ pharox build
error: there are several manifests: box.json, makephar.sdl
hint: choose one, as in: --config box.json
[exit 1]
$ pharox validate --config makephar.sdl
makephar.sdl is valid
