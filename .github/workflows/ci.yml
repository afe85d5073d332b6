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
    timeout-minutes: 60
    # .ci/run names Debian's packages; Ubuntu's chromium is a snap.
    container:
      image: node:20-bookworm
      # An init process reaps what the sandbox's tests kill. Docker's own filter would refuse
      # some of the calls that they expect the sandbox to refuse.
      options: --init --security-opt seccomp=unconfined
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and the package check clones it.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
