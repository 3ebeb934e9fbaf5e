--TEST--
A userland wrapper can stand in front of phar:// and restore it for each operation
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

class Guard
{
    public static $seen = [];
    public $context;
    private $inner;

    private static function through(string $function, ...$arguments)
    {
        stream_wrapper_restore('phar');
        try {
            return @$function(...$arguments);
        } finally {
            self::install();
        }
    }

    public static function install(): void
    {
        stream_wrapper_unregister('phar');
        stream_wrapper_register('phar', self::class);
    }

    public function __call(string $method, array $arguments)
    {
        if (in_array($method, ['stream_open', 'dir_opendir', 'url_stat'])) {
            self::$seen["$method " . basename($arguments[0])] = true;
        }
        return match ($method) {
            'stream_open' => !str_contains($arguments[0], 'secret') && $this->inner = self::through('fopen', $arguments[0], $arguments[1]),
            'dir_opendir' => (bool) $this->inner = self::through('opendir', $arguments[0]),
            'url_stat' => self::through('stat', $arguments[0]),
            'stream_read' => fread($this->inner, ...$arguments),
            'stream_write' => fwrite($this->inner, ...$arguments),
            'stream_eof' => feof($this->inner),
            'stream_stat' => fstat($this->inner),
            'stream_close' => fclose($this->inner),
            'dir_readdir' => readdir($this->inner),
            default => false,
        };
    }
}

make_archive('a.phar', ['dir/a.php' => '<?php return require __DIR__ . "/b.php";', 'dir/b.php' => '<?php return "ran";', 'secret.php' => '<?php return "leaked";']);
Guard::install();
show('include', require 'phar://a.phar/dir/a.php');
show('refused', @include 'phar://a.phar/secret.php');
show('others', [file_put_contents('phar://a.phar/new', 'x'), filesize('phar://a.phar/new'), scandir('phar://a.phar/dir')]);
show('object', (new Phar('a.phar'))['new']->getContent());
show('seen', array_keys(Guard::$seen));
?>
--EXPECT--
include: ran
refused: false
others: [1,1,["a.php","b.php"]]
object: x
seen: ["stream_open a.php","stream_open b.php","stream_open secret.php","stream_open new","url_stat new","dir_opendir dir","dir_opendir a.phar"]
