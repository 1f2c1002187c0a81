# Builds and tests the package in a real MATLAB, which MathWorks' actions license for a public
# repository. This workflow has not run yet.
name: matlab
on: [push, pull_request]
permissions:
  contents: read
jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: matlab-actions/setup-matlab@v3
      - run: sudo apt-get update && sudo apt-get install -y libxsimd-dev
      - name: Build the package, and the values that its tests expect
        run: |
          cmake --preset cpu -DCOSCOS_BUILD_MATLAB=ON -DCOSCOS_BUILD_CLI=OFF
          cmake --build --preset cpu --parallel 4
          c++ -std=c++20 -Iinclude tests/matlab/expected.cpp build/cpu/src/libcoscos.a -fopenmp -ldl -o expected
          ./expected >expected.bin
      - uses: matlab-actions/run-command@v3
        with:
          command: >-
            addpath('build/cpu/matlab', 'tests/matlab');
            run_tests(pwd, 'expected.bin');
            run('examples/matlab/local_scattering.m');
            run('examples/matlab/paper_comparison.m');
