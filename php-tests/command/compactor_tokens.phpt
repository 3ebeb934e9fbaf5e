--TEST--
The PHP compactor keeps every token of Debian's libraries on its line
--FILE--
<?php
require __DIR__ . '/../support/build.php';

shell('cp -r /usr/share/php tree; find tree -type l -delete');
write_files([
    'tree/edge/casts.php' => '<?php f(/* a */ BINARY); f(BINARY /* b */); echo (  int  ) 1, 1/**/+/**/+1, a/**/or/**/b;',
    'tree/edge/returns.php' => "<?php\r\r// one\r/** @Kept\r two */\rf();\r\n/* a\r\nb */ g(); # c ?>\r\n  <b> /* text */ </b>",
    'tree/edge/halt.php' => "<?php /* a */ __halt_compiler(); /* data */   \n  more",
    'tree/edge/strings.php' => "<?php #[A('/*')]\n  function f() { yield  from  <<<X\n    // {\$a[/* b */ 1]}\n    X; }",
]);
build_with(['main' => false, 'directories' => ['tree'], 'compactors' => ['KevinGH\Box\Compactor\Php']]);
write_files(['compare.php' => <<<'PHP'
    <?php
    function significant(array $tokens): array
    {
        $isKept = fn ($token) => !$token->is([T_WHITESPACE, T_COMMENT, T_DOC_COMMENT]);
        // A cast and `yield from` are single tokens with white space inside.
        $text = fn ($token) => preg_match('/_CAST|YIELD_FROM/', $token->getTokenName()) ? '' : $token->text;
        $tokens = array_filter($tokens, $isKept);
        return array_map(fn ($token) => [$token->id, $token->line, $text($token)], array_values($tokens));
    }
    $comments = fn ($tokens) => count(array_filter($tokens, fn ($token) => $token->is(T_COMMENT)));
    [$count, $before, $after] = [0, 0, 0];
    foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator('tree')) as $path => $file) {
        if (str_ends_with($path, '.php') && !str_contains($path, '/.') && $file->isFile()) {
            $source = PhpToken::tokenize(file_get_contents($path));
            $compacted = PhpToken::tokenize(file_get_contents("phar://app.phar/$path"));
            echo significant($source) === significant($compacted) ? '' : "differs: $path\n";
            $count++;
            // Some of the edge cases need their comments.
            if (!str_starts_with($path, 'tree/edge/')) {
                [$before, $after] = [$before + $comments($source), $after + $comments($compacted)];
            }
        }
    }
    echo json_encode(['thousands of files' => $count > 2000, 'and of comments' => $before > 2000, 'comments left' => $after]);
    PHP]);
echo run(built_in_php(...[...extension_options('tokenizer'), '-d', 'memory_limit=1G', '-d', 'short_open_tag=0', 'compare.php']));
?>
--EXPECT--
{"thousands of files":true,"and of comments":true,"comments left":0}
