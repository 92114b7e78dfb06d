#!/usr/bin/env bash
# Builds and runs the C and C++ consumers in a temporary folder.
#   check.sh install BUILD_FOLDER   from cmake --install, by find_package and by pkg-config
#   check.sh prefix FOLDER          the same from a prefix that is already filled
#   check.sh git URL COMMIT         by FetchContent
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$(dirname "$0")"/{CMakeLists.txt,from_c.c,from_cpp.cpp} "$work"
cd "$work"

fail() {
  echo "$*" >&2
  exit 1
}

run_both() {
  local program
  for program in "$1"/from_c "$1"/from_cpp; do
    [[ $("$program") == 336699 ]] || fail "$program drew the wrong colour"
  done
}

by_cmake() {
  cmake -S . -B build -G Ninja "$@" >/dev/null
  cmake --build build --parallel "$(nproc)"
  run_both build
}

if [[ $1 == git ]]; then
  by_cmake -DSCONCE_GIT="$2" -DSCONCE_COMMIT="$3" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=14
  exit
fi

prefix=$2
if [[ $1 == install ]]; then
  # Moved, to show that nothing in it names its own place.
  cmake --install "$2" --prefix "$work/first" >/dev/null
  prefix=$work/prefix
  mv "$work/first" "$prefix"
fi
by_cmake -DCMAKE_PREFIX_PATH="$prefix"

library=$(find "$prefix" -name libsconce.so.0)
export PKG_CONFIG_PATH=${library%/*}/pkgconfig
read -ra flags <<<"$(pkg-config --cflags --libs sconce) -Wl,-rpath,${library%/*}"
cc -std=c99 -pedantic -Wall -Werror from_c.c -o from_c "${flags[@]}"
c++ -std=c++20 from_cpp.cpp -o from_cpp "${flags[@]}"
run_both .

[[ $(readelf -d "$library") == *'soname: [libsconce.so.0]'* ]] || fail "the library has no soname"
strays=$(nm -DC --defined-only "$library" | cut -c20- |
  grep -vE '^(sconce_|sconce::([A-Z]\w+::)*[~a-zA-Z=]+[(\[]|(typeinfo|vtable).* for sconce::Error$)' || true)
[[ -z $strays ]] || fail "the library exports more than its API: $strays"

"$prefix/bin/sconce" --version
desktop-file-validate "$prefix/share/applications/sconce.desktop"
for file in man/man1/sconce.1 thumbnailers/sconce.thumbnailer mime/packages/sconce.xml; do
  [[ -s $prefix/share/$file ]] || fail "$file is not installed"
done
# shellcheck disable=SC1091
source "$prefix/share/bash-completion/completions/sconce"
COMP_WORDS=(sconce render --renderer p)
COMP_CWORD=3
_sconce "$prefix/bin/sconce" || true
[[ ${COMPREPLY[*]} == pathtrace ]] || fail "completion offered '${COMPREPLY[*]}'"
