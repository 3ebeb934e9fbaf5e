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
show_encodings('pharizer.yaml', $manifest, 'dist/myphar');
transcript('build', 'all/of-it');
foreach (['dist/myphar', 'dist/another.phar', 'dist/all/of-it'] as $phar) {
    show($phar, [run(built_in_php($phar)), trim(file($phar)[0]), names_in($phar)]);
}
rename('pharizer.yaml', 'other.yml');
transcript('build', '-c', 'other.yml', '--dry-run', 'another');
$target = "targets:\n  a:\n    stub-file: src/two.php\n";
foreach (["$target    filters:\n      - exclude: *.md", "$target    filter: []", "$target    filters: [{exclude: '('}]", "$target    filters: [{exclude: two}]"] as $text) {
    file_put_contents('pharizer.yaml', $text);
    transcript('build');
}
?>
--EXPECT--
same phar: {"BOM":true,"CRLF":true,"UTF-16LE":true,"UTF-16BE":true,"UTF-16 without BOM":true}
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
$ pharox build
error: pharizer.yaml: line 5, column 18: alias references unknown anchor
hint: indent with spaces, and put patterns in single quotes
[exit 1]
$ pharox build
error: pharizer.yaml: unknown key "filter"
hint: did you mean "filters"?
[exit 1]
$ pharox build
error: pharizer.yaml: cannot use the regular expression (: Parsing error at position 1: Opening parenthesis without closing parenthesis
[exit 1]
$ pharox build
error: "stub-file" needs "src/two.php", which is not in the phar
hint: check that it exists, and that the manifest includes it
[exit 1]
