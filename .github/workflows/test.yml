name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: PHP ${{ matrix.php }} ${{ matrix.threads }}
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        php: ['8.2', '8.3', '8.4', '8.5']
        threads: [nts, ts]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: shivammathur/setup-php@v2
        with:
          php-version: ${{ matrix.php }}
          extensions: bz2, intl, mbstring, opcache, pcntl, pdo_firebird, pdo_mysql, pdo_odbc, pdo_pgsql, pdo_sqlite, zip
          coverage: none
          # The tests pack the system's Composer.
          tools: none
        env:
          phpts: ${{ matrix.threads }}
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      # As root, the tests also cover files of other users. Without CI in the environment, those that
      # need what this PHP lacks, such as a shared phar.so, are skipped rather than failed.
      - run: sudo env "PATH=$PATH" "RUSTUP_HOME=$HOME/.rustup" bash .ci/run
