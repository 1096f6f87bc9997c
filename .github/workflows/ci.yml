name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The server suites install Debian's PostgreSQL, MariaDB and etcd, so the job runs on Debian.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The release guard runs the tests of an earlier commit.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Install the AWS emulator, which Debian 12 lacks
        run: |
          apt-get update -q && apt-get install -qy pipx
          PIPX_BIN_DIR=/usr/local/bin pipx install 'moto[server]>=5,<6'
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
