--TEST--
libxml finds an archive's files though it escapes their URLs, and a name as written wins
--EXTENSIONS--
dom
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

mkdir('My Tööls');
$schema = fn ($body) => "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>$body</xs:schema>";
make_archive('My Tööls/a.tar', [
    'main.xsd' => $schema('<xs:include schemaLocation="more%20types/job.xsd"/>'), 'more types/job.xsd' => $schema('<xs:element name="job"/>'),
    'a job.xml' => '<job/>', 'x y' => 'space', 'x%20y' => 'literal', 'secret' => 'hidden', 'd/f' => '',
]);
$root = 'phar://' . SCRATCH . '/My Tööls/a.tar';
$document = new DOMDocument();
show('libxml', [$document->load("$root/a job.xml"), $document->schemaValidate("$root/main.xsd")]);
show('as written', file_get_contents("$root/x%20y"));
show('no way round a check', [file_exists("$root/d/%2e%2e/secret"), file_exists("$root/d%2Ff"), file_exists("$root/s%65cret")]);
file_put_contents("$root/a%20job.xml", 'another');
show('written as written', [file_get_contents("$root/a job.xml"), file_get_contents("$root/a%20job.xml")]);
Pharox\Policy::callback(fn ($url) => !str_contains($url, 'more types'))->enforce();
show('a policy sees what is meant', file_exists("$root/more%20types/job.xsd"));
?>
--EXPECT--
libxml: [true,true]
as written: literal
no way round a check: [false,false,false]
written as written: ["<job/>","another"]
a policy sees what is meant: false
