#!/usr/bin/env bash
# Prints the path of a program from conda-forge: conda_program.sh PACKAGE[=VERSION] PROGRAM
# The first call installs it into the user's cache.
set -euo pipefail
prefix=${XDG_CACHE_HOME:-$HOME/.cache}/sqlite-relate/conda-${1/=/-}

if [[ ! -x $prefix/bin/$2 ]]; then
  installer=$(command -v micromamba mamba conda | head -n 1) || true
  if [[ -z $installer ]]; then
    echo "This step installs $1 from conda-forge, for which it needs micromamba, mamba or conda."
    exit 1
  fi
  echo "Installing $1 in $prefix"
  "$installer" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$1"
fi >&2
echo "$prefix/bin/$2"
