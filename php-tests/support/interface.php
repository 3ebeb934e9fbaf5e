<?php

// Prints a line for everything that programs and scripts can rely on: a name, and after `: ` what it takes.

function parameter_list(ReflectionFunctionAbstract $function): string
{
    $describe = fn ($it) => ($it->getType() ?? 'mixed') . ' $' . $it->name . ($it->isOptional() ? '=' : '');
    return implode(', ', array_map($describe, $function->getParameters()));
}

function class_lines(string $name, ReflectionClass $class): Generator
{
    yield "class $name";
    $class->isFinal() || yield "class $name can be extended";
    if ($name !== strtolower($class->name)) {
        yield "class $name is $class->name";
        return;
    }
    foreach ([...class_parents($name), ...$class->getInterfaceNames()] as $ancestor) {
        yield "class $name is $ancestor";
    }
    $isOwn = fn ($member) => $member->class === $class->name && $member->isPublic();
    foreach (array_filter($class->getReflectionConstants(), $isOwn) as $constant) {
        yield "$class->name::$constant->name = " . json_encode($constant->getValue());
    }
    foreach (array_filter($class->getProperties(), $isOwn) as $property) {
        yield "$class->name::\$$property->name";
    }
    foreach (array_filter($class->getMethods(), $isOwn) as $method) {
        yield ($method->isStatic() ? 'static ' : '') . "$class->name::$method->name(): " . parameter_list($method);
    }
}

function command_lines(string ...$words): Generator
{
    $help = shell_exec(implode(' ', array_map('escapeshellarg', [getenv('PHAROX_COMMAND'), ...$words, '--help'])));
    $command = implode(' ', ['pharox', ...$words]);
    preg_match('/^Usage: .*/m', $help, $usage);
    preg_match_all('/<\w+>|\[(?!OPTIONS)\w+\]/', $usage[0], $operands);
    $describe = fn ($at, $operand) => "mixed \$$at" . ($operand[0] === '[' ? '=' : '');
    yield "$command: " . implode(', ', array_map($describe, array_keys($operands[0]), $operands[0]));

    preg_match_all('/^ {2,6}(?:(-\w)(?:, )?)?(--[\w-]+)?(?<=\w)( <)?/m', $help, $flags, PREG_SET_ORDER);
    foreach ($flags as $flag) {
        foreach (array_filter([$flag[1], $flag[2] ?? '']) as $spelling) {
            yield "$command $spelling: " . (isset($flag[3]) ? 'mixed $value' : '');
        }
    }
    preg_match('/^Commands:\n((?:  .*\n)+)/m', $help, $list);
    preg_match_all('/^  (?!help )(\S+).*?(?:\[alias\w*: (.*)\])?$/m', $list[1] ?? '', $commands, PREG_SET_ORDER);
    foreach ($commands as $found) {
        foreach (isset($found[2]) ? explode(', ', $found[2]) : [] as $alias) {
            yield "$command $alias is $found[1]";
        }
        yield from command_lines(...[...$words, $found[1]]);
    }
}

$lines = iterator_to_array(command_lines(), false);
foreach (['pharox', 'phar'] as $name) {
    $extension = new ReflectionExtension($name);
    foreach ($extension->getClasses() as $key => $class) {
        array_push($lines, ...class_lines(strtolower($key), $class));
    }
    foreach ($extension->getFunctions() as $function) {
        $lines[] = "$function->name(): " . parameter_list($function);
    }
    foreach (ini_get_all($name) as $setting => $facts) {
        $lines[] = "setting $setting";
        $facts['access'] & INI_USER && $lines[] = "setting $setting can be set by a script";
    }
}
$lines = array_unique(array_map('rtrim', $lines));
sort($lines);
echo implode("\n", $lines), "\n";
