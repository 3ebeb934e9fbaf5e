PHAROX_ROOT = $(srcdir)/../..

all build-modules: modules/pharox.so

# With real prerequisites, `sudo make install` does not run cargo as root.
modules/pharox.so: $(PHAROX_ROOT)/Cargo.lock $(shell find $(PHAROX_ROOT)/crates -type f)
	PHP="$(PHAROX_PHP)" PHP_CONFIG="$(PHAROX_PHP_CONFIG)" "$(CARGO)" build --release --locked \
		--manifest-path "$(PHAROX_ROOT)/Cargo.toml" --target-dir "$(PHAROX_ROOT)/target" --package pharox-php
	mkdir -p modules
	cp "$(PHAROX_ROOT)/target/release/libpharox.so" $@
