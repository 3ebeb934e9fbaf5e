--TEST--
PHPUnit and PEAR's installer run from phars
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

require __DIR__ . '/../support/applications.php';

pack_application('phpunit.phar', '/usr/bin/phpunit');
write_files(['WhereTest.php' => <<<'PHP'
    <?php
    final class WhereTest extends PHPUnit\Framework\TestCase
    {
        public function testRunsFromThePhar(): void
        {
            $this->assertStringStartsWith('phar://', (new ReflectionClass(parent::class))->getFileName());
        }
    }
    PHP]);
show('PHPUnit', str_contains(run(application(pharox_php(...), 'phpunit.phar', 'WhereTest.php')), 'OK (1 test, 1 assertion)'));

pack_application('pear.phar', '/usr/share/php/pearcmd.php');
make_archive('Sample-1.0.0.tar', ['Sample-1.0.0/Sample.php' => '<?php echo "installed";', 'package.xml' => <<<'XML'
    <?xml version="1.0"?>
    <package version="2.0" xmlns="http://pear.php.net/dtd/package-2.0">
     <name>Sample</name><uri>file:///Sample-1.0.0</uri><summary>A sample</summary><description>A sample</description>
     <lead><name>Tests</name><user>tests</user><email>tests@example.invalid</email><active>no</active></lead>
     <date>2020-01-01</date><version><release>1.0.0</release><api>1.0.0</api></version>
     <stability><release>stable</release><api>stable</api></stability><license>MIT</license><notes>None</notes>
     <contents><dir name="/"><file name="Sample.php" role="php"/></dir></contents>
     <dependencies><required><php><min>5.0</min></php><pearinstaller><min>1.4.0</min></pearinstaller></required></dependencies>
     <phprelease/>
    </package>
    XML]);
$pear = fn (...$arguments) => run(application(pharox_php(...), 'pear.phar', '-c', SCRATCH . '/pearrc', ...$arguments), ['HOME' => SCRATCH]);
$pear('config-create', SCRATCH, SCRATCH . '/pearrc');
$pear('install', '--offline', 'Sample-1.0.0.tar');
require 'pear/php/Sample.php';
?>
--EXPECT--
PHPUnit: true
installed
