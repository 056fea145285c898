name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # pip cannot install from a shallow clone's git URL
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: Lint, check the installs, and run python3 run.py test --all
        run: bash .ci/run
      - name: Check that every kind of machine has wheels
        run: .venv/bin/python -m tools.wheels

  start:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, windows-11-arm, macos-latest, macos-15-intel]
        python: ["3.11", "3.15"]
        exclude:
          - { os: windows-11-arm, python: "3.11" } # PyYAML has no wheel
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: python run.py doctor
      - run: python run.py --copy-only
      - run: python run.py progress
      - name: Run the lessons, the labs and the tests of the set-up
        run: >-
          python run.py test notebooks tests/labs tests/released tests/test_run.py
          tests/course/test_copies.py tests/course/test_progress.py
