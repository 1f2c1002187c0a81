# Sourced by the other scripts: installing what is missing, building, and the Python environment.
# All of it reports on standard error, which leaves standard output to the command that is run.
# shellcheck shell=bash disable=SC2034
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
python=$root/build/venv/bin/python
library_preset=cpu

# Each is a Debian package, or package:command where that command will do from any source.
build_packages=("g++:${CXX:-g++}" cmake:cmake make:make git:git libxsimd-dev libcli11-dev)
test_packages=("${build_packages[@]}" libgtest-dev)
bench_packages=("${build_packages[@]}" libbenchmark-dev libsleef-dev libgsl-dev)
sanitizer_packages=("${test_packages[@]}" clang:clang++ libclang-rt-dev)

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "$*"
  exit 2
}

has() { command -v "$1" >/dev/null; }

require() {
  local entry missing=()
  for entry in "$@"; do
    if [[ $entry == *:* ]]; then
      has "${entry#*:}" || missing+=("${entry%%:*}")
    elif has apt-get; then # Elsewhere CMake fetches a missing library, or names it.
      [[ $(dpkg-query -W -f '${db:Status-Status}' "$entry" 2>/dev/null) == installed* ]] ||
        missing+=("$entry")
    fi
  done
  ((${#missing[@]})) || return 0
  has apt-get || fail "Please install these, then run this again: ${missing[*]}"

  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if ((EUID != 0)); then
    has sudo || fail "Please run this as root, then try again: apt-get install ${missing[*]}"
    as_root=(sudo "${as_root[@]}")
  fi
  say "Installing missing packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 || say "Some package lists are stale; trying anyway."
  quietly "${as_root[@]}" apt-get install -y -qq "${missing[@]}"
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || fail "$(tail -n 80 <<<"$output")"$'\n'"Failed: $*"
}

# Sets $scratch to a new directory, which goes when the script ends.
scratch_directory() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
}

# build PRESET [TARGET...], into build/PRESET. COSCOS_CMAKE_ARGS adds to CMake's arguments.
build() {
  local preset=$1 extra
  shift
  read -ra extra <<<"${COSCOS_CMAKE_ARGS:-}"
  [[ -d $root/build/$preset ]] || say "Building in build/$preset; the first time takes a while."
  quietly cmake -S "$root" --preset "$preset" ${extra[@]+"${extra[@]}"}
  quietly cmake --build "$root/build/$preset" --parallel "$jobs" --target "${@:-all}"
}

# run_ctest PRESET [CTEST_ARGS]
run_ctest() {
  ctest --test-dir "$root/build/$1" --parallel "$jobs" --output-on-failure --no-tests=error "${@:2}"
}

# Makes $python an environment of the project's own, with these groups of pyproject.toml.
python_environment() {
  require python3:python3
  python3 -c 'import ensurepip' 2>/dev/null || require python3-venv
  python3 -c 'import os, sysconfig; os.stat(sysconfig.get_path("include") + "/Python.h")' \
    2>/dev/null || require python3-dev
  if ! "$python" -m pip install --help 2>/dev/null | grep -- --group >/dev/null; then
    say "Making a Python environment in build/venv."
    quietly python3 -m venv --clear "$root/build/venv"
    quietly "$python" -m pip install 'pip>=25.1'
  fi
  # Compiling every module ahead of time would take longer than the installation.
  (($# == 0)) || quietly "$python" -m pip install --no-compile "${@/#/--group=$root/pyproject.toml:}"
}

# conda_environment NAME PACKAGE...: makes build/conda/NAME from conda-forge, which has Pythons and a
# CPU build of PyTorch that Debian and PyPI lack, and sets $other_python.
conda_environment() {
  has micromamba || fail "Please install micromamba, then run this again."
  local prefix=$root/build/conda/$1 verb=create
  [[ ! -d $prefix/conda-meta ]] || verb=install
  quietly micromamba "$verb" --yes --prefix "$prefix" --override-channels --channel conda-forge pip "${@:2}"
  other_python=$prefix/bin/python
}

# pip_build VERB [PIP_ARGS]: builds this checkout's package. Its extension links the library in
# build/$library_preset, so that the library is compiled only once.
pip_build() {
  build "$library_preset" coscos
  CMAKE_ARGS=${COSCOS_CMAKE_ARGS:-} CMAKE_BUILD_PARALLEL_LEVEL=$jobs quietly "$python" -m pip "$@" \
    --no-build-isolation --config-settings build-dir="$root/build/python/{cache_tag}" \
    --config-settings cmake.define.COSCOS_LIBRARY_BUILD="$root/build/$library_preset" "$root"
}

# Gives $other_python a wheel, which serves every version. $python builds it.
share_package() {
  python_environment build
  rm -rf "$root/build/wheel"
  pip_build wheel --no-deps --wheel-dir "$root/build/wheel"
  quietly "$other_python" -m pip install --no-deps --force-reinstall "$root"/build/wheel/*.whl
}

torch_environment() {
  conda_environment torch 'python>=3.12' 'pytorch=*=cpu_generic*' numpy scipy mpmath pytest
  share_package
}

# Like python_environment, with this checkout's package built and installed too.
install_package() {
  python_environment build "$@"
  pip_build install
}
