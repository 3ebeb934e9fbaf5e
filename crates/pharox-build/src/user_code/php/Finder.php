<?php

declare(strict_types=1);

namespace Isolated\Symfony\Component\Finder;

use BadMethodCallException;
use Closure;
use Countable;
use Generator;
use InvalidArgumentException;
use IteratorAggregate;
use Pharox\UserCode\Criteria;

/**
 * The part of Symfony's Finder that a scoper.inc.php uses. It always yields in the order of names.
 *
 * @implements IteratorAggregate<string, SplFileInfo>
 */
final class Finder implements IteratorAggregate, Countable
{
    private const VERSION_CONTROL = [
        '.git', '.hg', '.svn', '_svn', '.bzr', 'CVS', '_darcs', '.arch-params', '.monotone',
    ];

    /** @var array<string, list<string>> What each method has been given. */
    private array $given = [];

    /** @var list<iterable<mixed, string|\SplFileInfo>> */
    private array $appended = [];

    /** @var list<Closure(SplFileInfo): mixed> */
    private array $filters = [];

    private ?bool $wantsFolders = null;
    private bool $ignoresDotFiles = true;
    private bool $ignoresVersionControl = true;
    private bool $ignoresUnreadable = false;
    private bool $followsLinks = false;

    public static function create(): self
    {
        return new self();
    }

    /** @param string|list<string> $folders Or globs. */
    public function in(string|array $folders): self
    {
        foreach ((array) $folders as $folder) {
            $found = is_dir($folder) ? [$folder] : glob($folder, GLOB_ONLYDIR);
            $this->add('in', $found ?: throw new InvalidArgumentException("the folder \"$folder\" does not exist"));
        }
        return $this;
    }

    /** @param string|list<string> $folders */
    public function exclude(string|array $folders): self
    {
        $anchor = static fn (string $folder): string => '#(^|/)' . preg_quote(rtrim($folder, '/'), '#') . '$#D';
        return $this->add('exclude', array_map($anchor, (array) $folders));
    }

    /** @param string|list<string> $patterns */
    public function name(string|array $patterns): self
    {
        return $this->add('name', array_map(Criteria::forName(...), (array) $patterns));
    }

    /** @param string|list<string> $patterns */
    public function notName(string|array $patterns): self
    {
        return $this->add('notName', array_map(Criteria::forName(...), (array) $patterns));
    }

    /** @param string|list<string> $patterns */
    public function path(string|array $patterns): self
    {
        return $this->add('path', array_map(Criteria::forText(...), (array) $patterns));
    }

    /** @param string|list<string> $patterns */
    public function notPath(string|array $patterns): self
    {
        return $this->add('notPath', array_map(Criteria::forText(...), (array) $patterns));
    }

    /** @param string|list<string> $patterns */
    public function contains(string|array $patterns): self
    {
        return $this->add('contains', array_map(Criteria::forText(...), (array) $patterns));
    }

    /** @param string|list<string> $patterns */
    public function notContains(string|array $patterns): self
    {
        return $this->add('notContains', array_map(Criteria::forText(...), (array) $patterns));
    }

    /** @param int|string|list<int|string> $comparisons */
    public function depth(int|string|array $comparisons): self
    {
        return $this->add('depth', array_map(strval(...), (array) $comparisons));
    }

    /** @param int|string|list<int|string> $comparisons */
    public function size(int|string|array $comparisons): self
    {
        return $this->add('size', array_map(strval(...), (array) $comparisons));
    }

    public function files(): self
    {
        $this->wantsFolders = false;
        return $this;
    }

    public function directories(): self
    {
        $this->wantsFolders = true;
        return $this;
    }

    public function ignoreDotFiles(bool $ignore): self
    {
        $this->ignoresDotFiles = $ignore;
        return $this;
    }

    public function ignoreVCS(bool $ignore): self
    {
        $this->ignoresVersionControl = $ignore;
        return $this;
    }

    public function ignoreUnreadableDirs(bool $ignore = true): self
    {
        $this->ignoresUnreadable = $ignore;
        return $this;
    }

    public function followLinks(): self
    {
        $this->followsLinks = true;
        return $this;
    }

    /** @param iterable<mixed, string|\SplFileInfo> $files */
    public function append(iterable $files): self
    {
        $this->appended[] = $files;
        return $this;
    }

    /** @param Closure(SplFileInfo): mixed $filter Returns false to leave a file out. */
    public function filter(Closure $filter): self
    {
        $this->filters[] = $filter;
        return $this;
    }

    public function sortByName(): self
    {
        return $this;
    }

    /** @param list<mixed> $arguments */
    public function __call(string $method, array $arguments): never
    {
        throw new BadMethodCallException("Pharox's Finder has no method $method()");
    }

    public function count(): int
    {
        return iterator_count($this->getIterator());
    }

    /** @return Generator<string, SplFileInfo> */
    public function getIterator(): Generator
    {
        foreach ($this->given['in'] ?? [] as $folder) {
            yield from $this->walk(rtrim($folder, '/') . '/', '', []);
        }
        foreach ($this->appended as $files) {
            foreach ($files as $file) {
                $path = (string) $file;
                yield $path => $file instanceof SplFileInfo ? $file : new SplFileInfo($path, basename($path));
            }
        }
    }

    /** @param array<string> $values */
    private function add(string $method, array $values): self
    {
        $this->given[$method] = [...$this->given[$method] ?? [], ...array_values($values)];
        return $this;
    }

    /**
     * @param list<string|false> $above The real paths of the folders that led here. A link may lead back to one.
     * @return Generator<string, SplFileInfo>
     */
    private function walk(string $root, string $folder, array $above): Generator
    {
        $real = realpath($root . $folder);
        if (in_array($real, $above, true) || ($this->ignoresUnreadable && !is_readable($root . $folder))) {
            return;
        }
        $names = scandir($root . $folder) ?: throw new InvalidArgumentException("cannot list \"$root$folder\"");
        foreach (array_diff($names, ['.', '..']) as $name) {
            $file = new SplFileInfo($root . $folder . $name, $folder . $name);
            if ($this->skips($file)) {
                continue;
            }
            if ($this->accepts($file, count($above))) {
                yield $file->getPathname() => $file;
            }
            if ($file->isDir() && ($this->followsLinks || !$file->isLink())) {
                yield from $this->walk($root, "$folder$name/", [...$above, $real]);
            }
        }
    }

    /** Such a folder is not entered either. */
    private function skips(SplFileInfo $file): bool
    {
        $name = $file->getFilename();
        return ($this->ignoresDotFiles && str_starts_with($name, '.')) || ($file->isDir() && (
            ($this->ignoresVersionControl && in_array($name, self::VERSION_CONTROL, true))
            || !Criteria::allow([], $this->given['exclude'] ?? [], $file->getRelativePathname())
        ));
    }

    private function accepts(SplFileInfo $file, int $depth): bool
    {
        $given = fn (string $method): array => $this->given[$method] ?? [];
        $reads = $given('contains') !== [] || $given('notContains') !== [];
        return $this->wantsFolders !== !$file->isDir()
            && Criteria::hold($given('depth'), $depth)
            && Criteria::allow($given('name'), $given('notName'), $file->getFilename())
            && Criteria::allow($given('path'), $given('notPath'), $file->getRelativePathname())
            && (!$file->isFile() || Criteria::hold($given('size'), (int) $file->getSize()))
            && (!$reads || $file->isFile())
            && (!$reads || Criteria::allow($given('contains'), $given('notContains'), $file->getContents()))
            && array_filter($this->filters, static fn (Closure $filter): bool => $filter($file) === false) === [];
    }
}
