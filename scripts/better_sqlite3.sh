#!/usr/bin/env bash
# Prints the folder of a better-sqlite3 for the tests. The first call compiles one into the user's cache.
set -euo pipefail
version=12.11.1
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sqlite-relate/better-sqlite3-$version-node-$(node --version)
module=$cache/node_modules/better-sqlite3

if [[ ! -f $module/build/Release/better_sqlite3.node ]]; then
  echo "Compiling better-sqlite3 $version in $cache"
  mkdir -p "$cache"
  npm install --prefix "$cache" --ignore-scripts --no-audit --no-fund "better-sqlite3@$version"
  # Node's own headers save a download, and an unoptimized SQLite saves minutes.
  prefix=$(node --print 'path.resolve(process.execPath, "../..")')
  [[ ! -f $prefix/include/node/node.h ]] || export npm_config_nodedir=$prefix
  (cd "$module" && CFLAGS=-O0 CXXFLAGS=-O0 JOBS=max npm run build-release >"$cache/build.log" 2>&1) ||
    { cat "$cache/build.log" && exit 1; }
fi >&2
echo "$module"
