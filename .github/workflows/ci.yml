name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    # .ci/run installs Debian's packages. Tests that kill processes need an init to reap them.
    container:
      image: debian:12
      options: --init
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates curl git libicu72
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # Native code needs the glibc of the machine that links it, or a later one.
          - { os: ubuntu-22.04, runtime: linux-x64 }
          - { os: ubuntu-22.04-arm, runtime: linux-arm64 }
          - { os: macos-15, runtime: osx-arm64 }
          - { os: windows-2025, runtime: win-x64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      GRID: examples/grid
      MACOSX_DEPLOYMENT_TARGET: "12.0"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: ilammy/msvc-dev-cmd@v1
        if: runner.os == 'Windows'

      - name: The program
        run: |
          dotnet publish src/Gfl.Cli --self-contained --runtime ${{ matrix.runtime }} --output dist/gfl
          ls dist/gfl/gfl-program-*
          dist/gfl/gfl fit --graph "$GRID/edges.csv" --attributes "$GRID/attributes.csv" --out out/program
          dist/gfl/gfl devices --check

      - name: The wheel
        run: |
          python -m pip install build
          python -m build --wheel --outdir dist bindings/python
          python -m pip install dist/gfl-*.whl
          gfl fit --graph "$GRID/edges.csv" --attributes "$GRID/attributes.csv" --out out/wheel
          cmp out/program/clusters.csv out/wheel/clusters.csv

      - name: The C library
        run: |
          cmake -S bindings/c -B artifacts/c -G Ninja -DCMAKE_BUILD_TYPE=Release
          cmake --build artifacts/c
          cmake --install artifacts/c --prefix dist/libgfl
          cmake -S examples/c -B artifacts/example -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_PREFIX_PATH="$PWD/dist/libgfl"
          cmake --build artifacts/example
          PATH="$PWD/dist/libgfl/bin:$PATH" artifacts/example/cluster "$GRID/attributes.csv" "$GRID/edges.csv" > out/labels
          tail -n +2 out/program/clusters.csv | cut -d, -f2 | diff --strip-trailing-cr - out/labels

      # An artifact keeps neither links nor the right to execute, and an archive does.
      - run: tar -czf dist/gfl.tar.gz -C dist gfl && tar -czf dist/libgfl.tar.gz -C dist libgfl
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runtime }}
          path: |
            dist/*.whl
            dist/*.tar.gz
