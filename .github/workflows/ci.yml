name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    # Debian, for its packages of Slurm and Chromium.
    container:
      image: debian:bookworm
      options: --init
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git
      - uses: actions/checkout@v5
        # The history, from which the releases are built to compare with.
        with: {fetch-depth: 0}
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE" && bash .ci/run

  newest-java:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: 25, cache: maven}
      - run: mvn --batch-mode verify -Pslow,djl

  gate-and-report:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with: {fetch-depth: 0}
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: mvn --batch-mode install -Preport
      - if: github.event_name == 'pull_request'
        run: mvn --batch-mode pgfn:check -Dpgfn.base=HEAD^1
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: pgfn-report
          path: |
            target/pgfn-report
            target/pgfn-check
