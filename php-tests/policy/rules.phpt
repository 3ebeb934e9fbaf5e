--TEST--
Policies by suffix, metadata and directory hold for URLs, objects, stubs and aliases
--INI--
phar.readonly=0
--FILE--
<?php
require __DIR__ . '/../support/helpers.php';

use Pharox\Policy;

mkdir('trusted');
mkdir('trusted-not');
foreach (['trusted/app.phar', 'trusted/objects.phar', 'trusted/entry.phar', 'trusted-not/app.phar', 'trusted/avatar.phar.jpg'] as $path) {
    $phar = make_archive($path, ['f' => '<?php echo "ran";'], 'f');
    $phar->setMetadata(str_contains($path, 'objects') ? [[new stdClass()]] : ['looks like O:8:"stdClass":0:{}', 1.5, null]);
    str_contains($path, 'entry') && $phar['f']->setMetadata(new ArrayObject());
}
$phar->setAlias('harmless.phar');
symlink('avatar.phar.jpg', 'trusted/link.phar');
symlink('../trusted-not/app.phar', 'trusted/door.phar');

$archives = [...glob('*/*'), 'harmless.phar'];
$policies = ['suffix' => Policy::pharSuffix(), 'metadata' => Policy::scalarMetadata(), 'directories' => Policy::directories('trusted')];
foreach ($policies as $name => $policy) {
    show("$name refuses", array_values(array_filter($archives, fn ($path) => !$policy->allows("phar://$path/f"))));
}

Policy::all(...array_values($policies))->enforce();
unset($policies, $policy);
show('together', array_values(array_filter($archives, fn ($path) => file_exists("phar://$path/f"))));
attempt('read', fn () => file_get_contents('phar://trusted/link.phar/f'));
attempt('object', fn () => new Phar('trusted/objects.phar'));
attempt('loadPhar', fn () => Phar::loadPhar('trusted/door.phar'));
attempt('create', fn () => new PharData('trusted/new.tar'));
attempt('not a policy', fn () => Policy::all('text'));
attempt('by name', fn () => Policy::all(suffix: Policy::pharSuffix()));
attempt('constructor', fn () => new Policy());

$script = <<<'PHP'
    $set = fn ($name, $value) => ini_set("pharox.policy.$name", $value) !== false;
    $visible = fn () => count(array_filter(glob('*/*'), fn ($path) => file_exists("phar://$path/f")));
    echo json_encode([$visible(), $set('phar_suffix', '0'), $set('directories', ''), $set('directories', '/'), $set('directories', getcwd() . '/trusted/..//..'),
        $set('directories', getcwd() . '/trusted'), $visible(), $set('scalar_metadata', '1'), ini_restore('pharox.policy.scalar_metadata'), $visible()]);
    PHP;
show('settings', run(pharox_php('-d', 'pharox.policy.phar_suffix=1', '-d', 'pharox.policy.directories=' . SCRATCH, '-r', $script)));
$script = '$visible = fn () => count(array_filter(glob("*/*"), fn ($path) => file_exists("phar://$path/f")));
    echo json_encode([$visible(), ini_set("pharox.policy.phar_suffix", "1"), $visible()]);';
show('the first setting', run(pharox_php('-r', $script)));
show('as the main script', execute(pharox_php('-d', 'pharox.policy.phar_suffix=1', 'trusted/avatar.phar.jpg'))[0]);
?>
--EXPECT--
suffix refuses: ["trusted/avatar.phar.jpg","trusted/link.phar","harmless.phar"]
metadata refuses: ["trusted/entry.phar","trusted/objects.phar"]
directories refuses: ["trusted-not/app.phar","trusted/door.phar"]
together: ["trusted/app.phar"]
read warns: file_get_contents(phar://trusted/link.phar/f): Failed to open stream: phar error: the policy refuses "~/trusted/avatar.phar.jpg": its name does not end in .phar
read: false
object: UnexpectedValueException: phar error: the policy refuses "~/trusted/objects.phar": its metadata holds objects
loadPhar: PharException: phar error: the policy refuses "~/trusted-not/app.phar": it is not in an allowed directory
create: UnexpectedValueException: phar error: the policy refuses "~/trusted/new.tar": its name does not end in .phar
not a policy: TypeError: Pharox\Policy::all(): Argument #1 must be of type Pharox\Policy, string given
by name: ArgumentCountError: Pharox\Policy does not accept unknown named parameters
constructor: Error: Call to private Pharox\Policy::__construct() from global scope
settings: [5,false,false,false,false,true,3,true,null,1]
the first setting: [7,"0",5]
as the main script: 255
