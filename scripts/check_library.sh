#!/usr/bin/env bash
# Checks one property of the built library: check_library.sh exports|links|functions LIBRARY
set -euo pipefail
library=$2
root=$(cd "$(dirname "$0")/.." && pwd)

fail() {
  echo "$library: $*" >&2
  exit 1
}

check_exports() {
  local symbols
  symbols=$(nm --dynamic --defined-only --format=just-symbols "$library")
  [[ $symbols == sqlite3_relate_init ]] || fail "must export sqlite3_relate_init alone, but exports: $symbols"
}

check_links() {
  local imports
  imports=$(readelf --dynamic "$library" | sed -n /NEEDED/p && nm --dynamic --undefined-only "$library")
  if grep sqlite3 <<<"$imports"; then fail "must reach SQLite through the host's routine table alone"; fi
}

registered_names() {
  sqlite3 -batch -init /dev/null :memory: "$@" \
    "SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list" | sort
}

check_functions() {
  local names name
  names=$(comm -13 <(registered_names) <(registered_names ".load '$library'"))
  [[ -n $names ]] || fail "registers nothing"
  for name in $names; do
    [[ $name == relate_private_* ]] ||
      grep -rqE --include='*.sql' "^([^-]|-[^-])*\b($name\(|(FROM|INTO) $name\b)" "$root/sql-tests" ||
      fail "no script in sql-tests/ uses $name"
  done
}

"check_$1"
