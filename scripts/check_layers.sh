#!/usr/bin/env bash
# Fails if a folder of src/ includes a header from a later one, or the engine one from the dialects.
# Also checks two rules that the compiler cannot.
set -euo pipefail
cd "$(dirname "$0")/../src"

allowed=
status=0
for folder in base json sqlite values schema request dialects access plan sql read write explain describe tree declare suggest import; do
  if grep -rnE '^#include "' "$folder" | grep -vE "#include \"($folder$allowed)/"; then status=1; fi
  [[ $folder == dialects ]] || allowed+="|$folder"
done

# forbid WHAT PATTERN GREP_ARGUMENTS...
forbid() {
  if grep -rnE "${@:2}"; then echo "Not allowed here: $1" >&2 && status=1; fi
}
forbid "a front end reads the content of an operand" '[.>]current\(\)' dialects --exclude=values.cpp
forbid "SQL names a table without sql::appendTable" '"main\."|quoteName\([a-z_.>*-]*(table|child|parent|target|source)[_.>-]+name' \
  plan read write ../extension sql --exclude=tree_sql.cpp
exit $status
