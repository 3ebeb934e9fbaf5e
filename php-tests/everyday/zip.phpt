--TEST--
A zip's program and comment, and the words for what cannot be read
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

sample_tree();
shell('zip -qry b.zip source; (echo "#!/bin/sh"; cat b.zip) >unadjusted.jar');
show('behind a program', file_get_contents('phar://unadjusted.jar/source/a') === "one\n");

shell('git -C source init -q; git -C source add .; git -C source -c user.name=t -c user.email=t@example.invalid commit -qm m; git -C source archive --format=zip HEAD >git.zip');
show('its comment', (new PharData('git.zip'))->getMetadata() === trim(shell('git -C source rev-parse HEAD')));

shell('zip -qP secret encrypted.zip source/a; tar -c source/a | xz -F lzma >a.tlz; bsdtar -acf a.7z source/a');
foreach (['encrypted.zip', 'a.tlz', 'a.7z'] as $path) {
    attempt($path, fn () => new PharData($path));
}
?>
--EXPECT--
behind a program: true
its comment: true
encrypted.zip: UnexpectedValueException: phar error: Cannot process encrypted zip files in zip-based phar "~/encrypted.zip"
a.tlz: UnexpectedValueException: phar error: archive "~/a.tlz": lzma compression is not supported
a.7z: UnexpectedValueException: phar error: archive "~/a.7z": the 7z format is not supported
