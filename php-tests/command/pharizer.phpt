--TEST--
pharizer.yaml builds targets through ordered filters
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files([
    'src/one.php' => "#!/usr/bin/php\n<?php echo 'one';",
    'src/two.php' => '<?php echo "two";',
] + array_fill_keys(['src/secret.txt', 'vendor/a/b/c.php', 'vendor/fostam/pharizer/a.php', 'README.md'], ''));
$manifest = <<<'YAML'
    # Für alle
    target-directory: dist
    targets:
      myphar:
        source-directory: .
        stub-file: src/one.php
        filters:
          - exclude: '\.(?!php)\w+$'
          - include: ^(src|vendor)/
          - exclude: .*

      another.phar:
        source-directory: src
        stub-file: two.php
        shebang: '#!/usr/bin/php -n'

      all/of-it:
        stub-file: src/two.php
        exclude-pharizer: false
        filters:
          - exclude: yaml$
    YAML;
file_put_contents('pharizer.yaml', $manifest);
pharox('build');
transcript('build', 'all/of-it');
foreach (['dist/myphar', 'dist/another.phar', 'dist/all/of-it'] as $phar) {
    show($phar, [run(built_in_php($phar)), trim(file($phar)[0]), names_in($phar)]);
}
rename('pharizer.yaml', 'other.yml');
transcript('build', '-c', 'other.yml', '--dry-run', 'another');
?>
--EXPECT--
$ pharox build all/of-it
Built dist/all/of-it: 6 files, SIZE
dist/myphar: ["one","#!/usr/bin/env php","src/one.php src/two.php vendor/a/b/c.php"]
dist/another.phar: ["two","#!/usr/bin/php -n","one.php secret.txt two.php"]
dist/all/of-it: ["two","#!/usr/bin/env php","README.md src/one.php src/secret.txt src/two.php vendor/a/b/c.php vendor/fostam/pharizer/a.php"]
$ pharox build -c other.yml --dry-run another
one.php
secret.txt
two.php
Would build dist/another.phar from 3 files
