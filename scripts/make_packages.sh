#!/usr/bin/env bash
# Writes the .deb, the wheel and the Node tarball of a finished build: make_packages.sh BUILD DIST
set -euo pipefail
build=$(realpath "$1")
mkdir -p "$2"
dist=$(realpath "$2")
cd "$(dirname "$0")/.."
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
rm -f "$dist"/sqlite[-_]relate[-_]*

if command -v dpkg >/dev/null; then
  cpack --config "$build/CPackConfig.cmake" -B "$stage/deb"
  cp "$stage"/deb/*.deb "$dist"
else
  echo "No dpkg here, so no .deb." >&2
fi

mkdir -p "$stage/python/packages"
cp -r packages/python "$stage/python/packages"
cp CMakeLists.txt pyproject.toml setup.py "$stage/python"
RELATE_LIBRARY=$build/relate.so "${PYTHON:-/usr/bin/python3}" -m pip wheel --quiet --no-index --no-deps \
  --no-build-isolation --wheel-dir "$dist" "$stage/python"

cp -r packages/node "$stage/node"
cp "$build/relate.so" "$stage/node"
cd "$stage/node"
npm pkg set "os[]=$(node --print process.platform)" "cpu[]=$(node --print process.arch)"
npm pack --silent --pack-destination "$dist" >/dev/null

ls -1 "$dist"
