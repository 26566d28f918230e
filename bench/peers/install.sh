#!/usr/bin/env bash
# Prints the folder of Prisma, Drizzle and an optimized better-sqlite3. The first call installs them there.
set -euo pipefail
cd "$(dirname "$0")"
version=$( (node --version && cat package.json schema.prisma) | cksum | cut -d ' ' -f 1)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sqlite-relate/peers-$version

if [[ ! -d $cache/generated ]]; then
  echo "Installing the peers in $cache. Compiling better-sqlite3 takes a few minutes."
  mkdir -p "$cache"
  cp package.json schema.prisma "$cache"
  cd "$cache"
  npm install --ignore-scripts --no-audit --no-fund
  # Node's own headers save a download.
  prefix=$(node --print 'path.resolve(process.execPath, "../..")')
  [[ ! -f $prefix/include/node/node.h ]] || export npm_config_nodedir=$prefix
  JOBS=max npm run --prefix node_modules/better-sqlite3 build-release >build.log 2>&1 || { cat build.log && exit 1; }
  # Generating a client does not use the schema engine, which Prisma would download.
  PRISMA_SCHEMA_ENGINE_BINARY=/bin/true CHECKPOINT_DISABLE=1 node_modules/.bin/prisma generate --schema schema.prisma
fi >&2
echo "$cache"
