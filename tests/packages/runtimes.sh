#!/usr/bin/env bash
# Prints a folder that has bin/bun, bin/deno, bin/node (with node:sqlite) and node_modules/libsql.
# The first call installs them into the user's cache.
set -euo pipefail
bun=1.5.0 deno=2.9.6 libsql=0.5.29 node=22.22.3
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sqlite-relate/bun-$bun-deno-$deno-libsql-$libsql-node-$node

if [[ ! -e $cache/bin/node ]]; then
  echo "Installing Bun, Deno, libsql and Node in $cache"
  mkdir -p "$cache/bin"
  arch=$(node --print process.arch)
  npm install --prefix "$cache" --ignore-scripts --no-audit --no-fund \
    "@oven/bun-linux-${arch/arm64/aarch64}@$bun" "@deno/linux-$arch-glibc@$deno" "libsql@$libsql"
  ln -sf "$cache"/node_modules/@oven/*/bin/bun "$cache"/node_modules/@deno/*/deno "$cache/bin"
  if node --eval 'new (require("node:sqlite").DatabaseSync)(":memory:").prepare("SELECT 1").setReturnArrays(true)' 2>/dev/null; then
    ln -sf "$(node --print process.execPath)" "$cache/bin/node"
  else
    program=$("$(dirname "$0")/../../scripts/conda_program.sh" "nodejs=$node" node)
    ln -sf "$program" "$cache/bin/node"
  fi
fi >&2
echo "$cache"
