--TEST--
A tour of the API prints the same under Pharox as under the built-in extension
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

copy(__DIR__ . '/../support/tour.php', 'tour.php');
foreach (['phar', 'phar.tar', 'phar.zip', 'tar', 'zip'] as $kind) {
    $answers = [];
    foreach (['pharox' => pharox_php(...), 'built-in' => built_in_php(...)] as $name => $php) {
        mkdir("$name-$kind");
        [$status, $output] = execute($php('tour.php', "$name-$kind", $kind));
        // After this tour the built-in extension crashes as PHP shuts down.
        $answers[] = explode("\n", str_replace("$name-$kind", '', $output) . ($name === 'pharox' ? $status : 0));
    }
    show($kind, [count($answers[1]) > 60, array_diff_assoc(...$answers), array_diff_assoc(...array_reverse($answers))]);
}
?>
--EXPECT--
phar: [true,[],[]]
phar.tar: [true,[],[]]
phar.zip: [true,[],[]]
tar: [true,[],[]]
zip: [true,[],[]]
