# PHP_CONFIG selects the PHP to build for and test with.
PHP_CONFIG ?= php-config
PHP = $(shell $(PHP_CONFIG) --php-binary)
TARGET = $(abspath $(or $(CARGO_TARGET_DIR),target))
CARGO = PHP="$(PHP)" PHP_CONFIG="$(shell command -v $(PHP_CONFIG))" cargo
WITH_PHAROX = "$(PHP)" -n -d extension="$(TARGET)/release/libpharox.so" -d pharox.replace=1
TESTS ?= php-tests
BENCHMARKS ?= applications startup archives formats scale builder db classmap scope

export PHP_CONFIG PREFIX DESTDIR

.PHONY: build demo test lint test-rust test-php test-valgrind test-trixie test-dist fuzz bench install uninstall dist
.NOTPARALLEL:

build: packages-build
	$(CARGO) build --release --locked

demo: build
	@$(WITH_PHAROX) -d phar.readonly=0 examples/pack.php examples/greeter "$(TARGET)/greeter.phar"
	@$(WITH_PHAROX) "$(TARGET)/greeter.phar" world

test: lint test-rust test-php

lint: packages-test
	cargo fmt --all --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir "$(TARGET)" --locked -- -D warnings
	"$(PHP)" -n scripts/floors.php
	scripts/phpcs.sh
	scripts/mago.sh analyze --minimum-fail-level help

test-rust: packages-test
	$(CARGO) test --workspace --exclude pharox-php --exclude pharox-zend --locked

test-php: packages-test build
	scripts/run-phpt.sh $(TESTS)

test-valgrind: packages-test packages-valgrind build
	scripts/run-phpt.sh -m -d pcre.jit=0 $(TESTS)

test-trixie:
	scripts/in-debian.sh trixie make test

test-dist: export DIST = $(TARGET)/test-dist
test-dist: packages-dist packages-installing build
	rm -rf "$(DIST)"
	packaging/dist.sh
	scripts/run-phpt.sh packaging/tests

fuzz: packages-test build
	scripts/fuzz.sh

bench: packages-bench build
	@for name in $(BENCHMARKS); do "$(PHP)" bench/$$name.php || exit; done

# It builds only if nothing is built, so that `sudo make install` needs no Rust.
install:
	@test -f "$(TARGET)/release/libpharox.so" || $(MAKE) build
	@BUILT="$(TARGET)/release" packaging/install.sh

uninstall:
	@packaging/install.sh --uninstall

dist: packages-dist build
	@packaging/dist.sh

packages-%:
	@scripts/install-packages.sh $*
