<?php

declare(strict_types=1);

namespace Pharox\UserCode;

use Closure;
use DomainException;
use ReflectionClass;
use Stringable;
use Throwable;

/** Runs the user's code on request. A complaint is worded to follow the name of that code. */
final class Server
{
    /** @var list<iterable<mixed, mixed>> */
    private array $finders = [];

    /** @var list<Closure> */
    private array $patchers = [];

    /** @var array<string, Closure> */
    private array $compactors = [];

    /** @var array<string, true> */
    private array $warnings = [];

    public function serve(Channel $channel): void
    {
        $this->watchErrors();
        while (($request = $channel->receive()) !== [] && $request !== ['finish']) {
            [$failure, $result, $known] = ['', '', count($this->warnings)];
            try {
                $result = $this->answer(...$request);
            } catch (Throwable $thrown) {
                $place = "{$thrown->getFile()}:{$thrown->getLine()}";
                $failure = $thrown instanceof DomainException && $thrown->getFile() === __FILE__
                    ? $thrown->getMessage()
                    : 'threw ' . $thrown::class . ": {$thrown->getMessage()}"
                        . (str_starts_with($place, __DIR__) ? '' : " ($place)");
            }
            $channel->reply($failure, implode("\n", array_keys(array_slice($this->warnings, $known))), $result);
        }
    }

    private function watchErrors(): void
    {
        set_error_handler(function (int $level, string $message, string $file = '', int $line = 0): bool {
            if ((error_reporting() & $level) !== 0) {
                $this->warnings["PHP: $message ($file:$line)"] = true;
            }
            return true;
        }, E_ALL & ~E_USER_ERROR);
        register_shutdown_function(static function (): void {
            $error = error_get_last();
            if ($error !== null) {
                echo "{$error['message']} ({$error['file']}:{$error['line']})";
            }
        });
    }

    private function answer(
        string $verb = '',
        string $subject = '',
        string $file = '',
        string $contents = '',
        string $prefix = '',
    ): string {
        return match ($verb) {
            'configure' => $this->configure(self::run($subject)),
            'find' => $this->find(),
            'patch' => self::text($this->patchers[(int) $subject]($file, $prefix, $contents)),
            'create' => $this->createCompactor($subject, $file),
            default => self::text($this->compactors[$subject]($file, $contents)),
        };
    }

    /** The script sees no variable but `$script`. */
    private static function run(string $script): mixed
    {
        return require $script;
    }

    /** The settings as JSON, with the numbers of finders and patchers in their place. */
    private function configure(mixed $settings): string
    {
        if (!is_array($settings)) {
            throw new DomainException('must return an array, not ' . get_debug_type($settings));
        }
        $this->finders = array_map(
            static fn (mixed $finder): iterable => is_iterable($finder)
                ? $finder
                : throw new DomainException('has ' . get_debug_type($finder) . ' among its "finders"'),
            self::items($settings['finders'] ?? [], 'finders'),
        );
        $this->patchers = array_map(
            static fn (mixed $patcher): Closure => is_callable($patcher)
                ? $patcher(...)
                : throw new DomainException('has ' . get_debug_type($patcher) . ' among its "patchers"'),
            self::items($settings['patchers'] ?? [], 'patchers'),
        );
        $counts = ['finders' => count($this->finders), 'patchers' => count($this->patchers)];
        $plain = array_map(self::plain(...), $counts + $settings);
        return json_encode($plain, JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR);
    }

    /** @return list<mixed> */
    private static function items(mixed $list, string $key): array
    {
        return is_array($list)
            ? array_values($list)
            : throw new DomainException("must have a list for \"$key\", not " . get_debug_type($list));
    }

    private static function plain(mixed $value): mixed
    {
        if (is_iterable($value)) {
            $items = is_array($value) ? array_values($value) : iterator_to_array($value, false);
            return array_map(self::plain(...), $items);
        }
        return $value instanceof Stringable ? (string) $value : $value;
    }

    /** The paths that the finders yield, each ended by a zero byte. */
    private function find(): string
    {
        $end = static fn (mixed $path): string => is_string($path)
            ? "$path\0"
            : throw new DomainException('has a finder that yields ' . get_debug_type($path));
        $list = static fn (iterable $finder): string
            => implode('', array_map($end, self::items(self::plain($finder), 'finders')));
        return implode('', array_map($list, $this->finders));
    }

    private function createCompactor(string $class, string $autoloader): string
    {
        if ($this->compactors === [] && is_file($autoloader)) {
            require_once $autoloader;
        }
        if (!class_exists($class)) {
            throw new DomainException("is not a class that the project's autoloader finds");
        }
        $type = new ReflectionClass($class);
        if (!$type->hasMethod('compact')) {
            throw new DomainException('has no method compact()');
        }
        $this->compactors[$class] = $type->getMethod('compact')->getClosure($type->newInstance());
        return '';
    }

    private static function text(mixed $result): string
    {
        return is_string($result)
            ? $result
            : throw new DomainException('returned ' . get_debug_type($result) . ', not a string');
    }
}
