--TEST--
Only getMetadata() unserializes, and it honours its options
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

class Loud
{
    public function __wakeup(): void
    {
        echo "woken\n";
    }
}

foreach (['phar', 'tar', 'zip'] as $kind) {
    $archive = make_archive("a.$kind", ['f' => 'x']);
    $archive->setMetadata(new Loud());
    $archive['f']->setMetadata([new Loud()]);
    copy("a.$kind", "b.$kind");
    $archive = new ($archive::class)("b.$kind");
    $archive['g'] = file_get_contents("phar://b.$kind/f");
    $archive->extractTo($kind);
    $archive->convertToData(Phar::TAR, Phar::GZ, "from-$kind.tgz");
    $safe = ['allowed_classes' => false];
    show($kind, [$archive->getMetadata($safe)::class, $archive['f']->getMetadata($safe)[0]::class]);
}
show('asked for', $archive->getMetadata()::class);
?>
--EXPECT--
phar: ["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]
tar: ["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]
zip: ["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]
woken
asked for: Loud
