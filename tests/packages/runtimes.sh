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
  elif command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$cache/conda" --channel conda-forge "nodejs=$node"
    ln -sf "$cache/conda/bin/node" "$cache/bin/node"
  else
    echo "The tests of node:sqlite need Node 22.16 or later, or micromamba to install it." && exit 1
  fi
fi >&2
echo "$cache"
