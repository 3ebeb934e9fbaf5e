--TEST--
Replacements, the date and git
--FILE--
<?php
require __DIR__ . '/../support/build.php';

write_files(['index.php' => '<?php echo "%a% %n% @a@ %git% %tag% %version% %short% %commit%";']);
$settings = [
    'replacement-sigil' => '%', 'replacements' => ['a' => 'é', 'n' => 5], 'git' => 'git', 'git-tag' => 'tag',
    'git-version' => 'version', 'git-commit-short' => 'short', 'git-commit' => 'commit',
];
$git = 'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgSign=false';
$show = function (array $settings) {
    build_with($settings);
    $hashes = [trim(shell('git rev-parse HEAD')) => 'HASH', trim(shell('git rev-parse --short HEAD')) => 'SHORT'];
    echo strtr(run(built_in_php('app.phar')), $hashes), "\n";
};
shell("git init -q . 2>&1; $git commit -q --allow-empty -m one");
$show(['git' => null, 'git-tag' => null] + $settings);
write_json('box.json', $settings);
show('without a tag', array_slice(explode("\n", execute([getenv('PHAROX_COMMAND'), 'build'])[1]), -2)[0]);
shell("$git tag 2.0.0");
$show($settings);
shell("$git commit -q --allow-empty -m two");
$show($settings);

$format = implode(' ', [...range('a', 'z'), ...range('A', 'Z')]) . ' \Y%é';
write_files(['index.php' => '@now@']);
foreach ([1709251199, 1641081600, 1692705600] as $time) {
    build_with(['datetime' => 'now', 'datetime-format' => $format, 'timestamp' => "@$time"]);
    date_default_timezone_set('UTC');
    show('as date()', run(built_in_php('app.phar')) === date($format, $time));
}
?>
--EXPECT--
é 5 @a@ %git% %tag% SHORT SHORT HASH
without a tag: hint: "git" needs a git repository with a tag
é 5 @a@ 2.0.0 2.0.0 2.0.0 SHORT HASH
é 5 @a@ 2.0.0@SHORT 2.0.0-1-gSHORT 2.0.0-1-gSHORT SHORT HASH
as date(): true
as date(): true
as date(): true
