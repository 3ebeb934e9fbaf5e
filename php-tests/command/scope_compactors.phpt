--TEST--
Compactor classes of the project run in the order given, without Box installed
--FILE--
<?php
require __DIR__ . '/../support/build.php';

$compactor = fn ($name, $body) => "<?php namespace Tools; class $name implements \\KevinGH\\Box\\Compactor\\Compactor {
    public function compact(string \$file, string \$contents): string { $body; } }";
write_files([
    'index.php' => '<?php /* gone */ echo "Hi";',
    'data/a.txt' => 'quiet',
    'data/raw.txt' => 'quiet',
    'tools/Sign.php' => $compactor('Sign', 'return "$contents/* $file */"'),
    'tools/Fail.php' => $compactor('Fail', 'throw new \LogicException("No")'),
    'tools/Chat.php' => $compactor('Chat', 'echo "Look"; return $contents'),
    'tools/Idle.php' => '<?php namespace Tools; class Idle {}',
    'tools/Shout.php' => '<?php namespace Tools; class Shout extends \KevinGH\Box\Compactor\FileExtensionCompactor {
        public function __construct() { parent::__construct(["txt"]); }
        protected function compactContent(string $contents): string { return strtoupper($contents); } }',
]);
write_json('composer.json', ['autoload-dev' => ['psr-4' => ['Tools\\' => 'tools/']]]);
run(['composer', 'dump-autoload', '--dev', '--quiet']);
$with = fn (string ...$compactors) => [
    'compactors' => $compactors, 'directories' => [], 'files' => ['data/a.txt'], 'files-bin' => ['data/raw.txt'],
    'dump-autoload' => false, 'check-requirements' => false,
];
build_with($with('Tools\Shout', 'KevinGH\Box\Compactor\Php', 'Tools\Sign'));
$files = contents_of('phar://' . SCRATCH . '/app.phar');
show('packed', [substr($files['index.php'], 5), $files['data/a.txt'], $files['data/raw.txt']]);
write_json('box.json', $with('Tools\Sign', 'Tools\Shout'));
show('the other way round', pharox('process', 'data/a.txt'));

$before = sha1_file('app.phar');
foreach (['Fail', 'Chat', 'Idle', 'Missing'] as $name) {
    refusal($with("Tools\\$name"));
}
show('phar kept', sha1_file('app.phar') === $before);
?>
--EXPECT--
packed: ["  echo \"Hi\";/* index.php */","QUIET/* data/a.txt */","quiet"]
the other way round: QUIET/* DATA/A.TXT */
[1] error: composer.json: the compactor Tools\Fail threw LogicException: No (~/tools/Fail.php:2)
[1] error: composer.json: the compactor Tools\Chat printed: Look
[1] error: the compactor Tools\Idle has no method compact()
[1] error: the compactor Tools\Missing is not a class that the project's autoloader finds
phar kept: true
