#!/usr/bin/env bash
# Prints the node_modules folder that holds the Node frameworks. The first call installs them in the user's cache.
set -euo pipefail
cd "$(dirname "$0")"
better_sqlite3=$(../../scripts/better_sqlite3.sh)
version=$( (node --version && cat package.json install.sh) | cksum | cut -d ' ' -f 1)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sqlite-relate/frameworks-$version

if [[ ! -f $cache/installed ]]; then
  echo "Installing the Node frameworks in $cache"
  mkdir -p "$cache"
  cp package.json "$cache"
  cd "$cache"
  npm install --ignore-scripts --no-audit --no-fund --legacy-peer-deps
  # Node's own headers save a download, and the system's SQLite saves compiling one.
  prefix=$(node --print 'path.resolve(process.execPath, "../..")')
  [[ ! -f $prefix/include/node/node.h ]] || export npm_config_nodedir=$prefix
  CXXFLAGS=-O0 JOBS=max npm run --prefix node_modules/sqlite3 rebuild -- --sqlite=/usr >build.log 2>&1 ||
    { cat build.log && exit 1; }
  rm -rf node_modules/better-sqlite3
  ln -s "$better_sqlite3" node_modules/better-sqlite3
  touch installed
fi >&2
echo "$cache/node_modules"
