--TEST--
The requirement checker reads constraints as Composer's Semver does
--FILE--
<?php
require __DIR__ . '/../support/build.php';
require '/usr/share/php/Composer/Semver/autoload.php';

$numbers = ['8', '8.2', 'v8.2.3', '8.2.0.0', '8.2.3.1', '8.2.3-RC1', '8.2.3beta2', '8.2.3-p1', '8.2-dev', '8.2.3-stable', '8.2.x-dev', '8.x-dev', '8.2.3+build', '8.2@dev', '8.2.3@stable', '8.2.100', '0.1'];
$constraints = ['*', 'x.X', '*@dev', '8.*', '8.2.x', '8.*.*', '8.2.3.*', 'dev-main', '!=dev-main', 'main-dev || 8.2.*', 'dev-main#abc|^8', '8.2.3 as 9.0', '>= 7.4 , < 8.3 != 8.2.3'];
foreach ($numbers as $number) {
    foreach (['', '==', '!=', '<', '<=', '>', '>=', '^', '~', '7.4 - '] as $operator) {
        $constraints[] = $operator . $number;
    }
}
$parser = new Composer\Semver\VersionParser();
$constraints = array_filter($constraints, function (string $constraint) use ($parser): bool {
    try {
        return (bool) $parser->parseConstraints($constraint);
    } catch (UnexpectedValueException) {
        return false;
    }
});
show('many constraints', count($constraints) > 150);

write_files(['index.php' => '<?php']);
write_json('composer.json', []);
write_json('composer.lock', ['packages' => array_map(fn (string $it): array => ['name' => 'a/b', 'require' => ['php' => $it]], array_values($constraints))]);
build_with(['dump-autoload' => false]);
$stub = ask_built_in('app.phar', '$phar->getStub()');
foreach (['7.3.9', '7.4.0', '8.0.0', '8.1.99', '8.2.0', '8.2.1', '8.2.2', '8.2.3', '8.2.4', '8.2.99', '8.3.0', '8.99.0', '9.0.0'] as $version) {
    file_put_contents('stub.php', str_replace('PHP_VERSION_ID', vsprintf('%d%02d%02d', explode('.', $version)), $stub));
    preg_match_all('/needs PHP (.*)/', execute(built_in_php('stub.php'))[1], $refused);
    $expected = array_filter($constraints, fn (string $it): bool => !Composer\Semver\Semver::satisfies($version, $it));
    $wrong = [...array_diff($expected, $refused[1]), ...array_diff($refused[1], $expected)];
    $wrong === [] || show($version, $wrong);
}
?>
--EXPECT--
many constraints: true
