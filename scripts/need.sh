#!/usr/bin/env bash
# Installs those of the given Debian packages that are missing. On another system it names them.
set -euo pipefail

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
  echo "This step needs your system's equivalents of these Debian packages: $*" >&2
  exit 0
fi

missing=()
for package; do
  # A program of the same name will do, wherever it came from; but only Debian's Python is sure to load extensions.
  { [[ $package != python3 ]] && command -v "$package" >/dev/null; } ||
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
    missing+=("$package")
done
((${#missing[@]})) || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
((EUID == 0)) || apt=(sudo "${apt[@]}")
echo "Installing missing Debian packages: ${missing[*]}" >&2
"${apt[@]}" update >&2 || echo "Could not update every package list; trying those that are here." >&2
if ! "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null; then
  echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
  exit 1
fi
