--TEST--
The examples in the README and the manual run, and print what they say
--EXTENSIONS--
pdo
pdo_sqlite
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

$root = dirname(__DIR__, 2);
$options = [...extension_options('pdo', 'pdo_sqlite'), '-d', 'pharox.hybrid7=1', '-d', 'error_reporting=-1'];
$count = $valid = 0;
foreach ([...glob("$root/*.md"), ...glob("$root/docs/*.md")] as $page) {
    $text = file_get_contents($page);
    mkdir($directory = SCRATCH . '/' . basename($page));
    chdir($directory);
    preg_match_all('/^```php\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/ms', $text, $examples, PREG_SET_ORDER);
    foreach ($examples as $number => $example) {
        file_put_contents('example.php', $example[1]);
        [$status, $output] = execute(pharox_php(...[...$options, 'example.php']));
        $isRight = isset($example[2]) ? trim($output) === trim($example[2]) : !preg_match('/^(Warning|Deprecated|Notice): /m', $output);
        $status === 0 && $isRight && str_starts_with($example[1], '<?php') ? $count++ : show(basename($page) . ", example $number", $output);
    }

    preg_match_all('/^```(json|sdl|hjson|yaml)\n(.*?)^```/ms', $text, $manifests, PREG_SET_ORDER);
    foreach ($manifests as [, $ending, $manifest]) {
        file_put_contents("example.$ending", $manifest);
        [$status, $output] = execute([getenv('PHAROX_COMMAND'), 'validate', '--settings-only', "example.$ending"]);
        $status === 0 ? $valid++ : show(basename($page) . ", a $ending manifest", $output);
    }

    preg_match_all('/\]\(([^)#:]*)(?:#([^)]*))?\)/', preg_replace('/```.*?```|`[^`]*`/s', '', $text), $links, PREG_SET_ORDER);
    foreach ($links as $link) {
        $target = $link[1] === '' ? $page : dirname($page) . "/$link[1]";
        preg_match_all('/^#+ (.*)/m', is_file($target) ? file_get_contents($target) : '', $headings);
        $anchors = array_map(fn ($heading) => strtr(preg_replace('/[^\w -]/', '', strtolower($heading)), ' ', '-'), $headings[1]);
        file_exists($target) && (!isset($link[2]) || in_array($link[2], $anchors)) || show(basename($page) . ' has a broken link', $link[0]);
    }
}
show('examples ran', $count > 10 && $valid > 4);

$manual = implode(array_map('file_get_contents', glob("$root/docs/*.md")));
$settings = array_keys(ini_get_all('pharox') + ini_get_all('phar'));
show('undocumented settings', array_values(array_filter($settings, fn ($name) => !str_contains($manual, "`$name`"))));
preg_match_all('/^  (?!help )([a-z]\S+)  /m', run([getenv('PHAROX_COMMAND'), 'help']), $commands);
show('undocumented commands', $commands[1] ? array_values(array_filter($commands[1], fn ($name) => !str_contains($manual, "| `$name"))) : 'none found');
?>
--EXPECT--
examples ran: true
undocumented settings: []
undocumented commands: []
