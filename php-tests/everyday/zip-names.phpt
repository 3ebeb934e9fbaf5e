--TEST--
The encoding of a zip's names can be chosen, for objects, URLs and the command
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/trees.php';

python(<<<'PY'
    raw = "資料/表.txt".encode("shift_jis")
    with zipfile.ZipFile("a.zip", "w") as out:
        info = zipfile.ZipInfo("N" * len(raw))
        info.create_system = 0
        out.writestr(info, "text")
    data = open("a.zip", "rb").read().replace(b"N" * len(raw), raw)
    open("a.zip", "wb").write(data)
    PY);
$zip = new PharData('a.zip');
$zip['added'] = 'under the wrong guess';
show('unknown', ini_set('pharox.zip_encoding', 'Klingon'));
ini_set('pharox.zip_encoding', 'Shift_JIS');
$zip->extractTo('out');
show('extracted', contents_of('out'));
show('URL', file_get_contents('phar://a.zip/資料/表.txt'));

run([getenv('PHAROX_COMMAND'), 'extract', '--encoding=cp932', 'a.zip', 'by-command']);
show('the command', contents_of('by-command') === contents_of('out'));

show('unknown in php.ini', str_contains(execute(pharox_php('-d', 'pharox.zip_encoding=Klingon', '-r', 'new PharData("a.zip");'))[1], 'chosen encoding'));

ini_set('pharox.zip_encoding', 'binary');
show('as stored', bin2hex(scandir('phar://a.zip')[1]));
ini_set('pharox.zip_encoding', 'EUC-JP');
attempt('a wrong one', fn () => count($zip));
?>
--EXPECTF--
unknown: false
extracted: {"added":"under the wrong guess","資料/表.txt":"text"}
URL: text
the command: true
unknown in php.ini: true
as stored: 8e9197bf
a wrong one: PharException: phar error: the name "%s.txt" is not in the chosen encoding in zip-based phar "~/a.zip"
