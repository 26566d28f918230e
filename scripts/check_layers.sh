#!/usr/bin/env bash
# Fails if a folder of src/ includes a header from a later one, or the engine one from the dialects.
set -euo pipefail
cd "$(dirname "$0")/../src"

allowed=
status=0
for folder in base json sqlite schema request dialects sql read write explain tree declare; do
  if grep -rnE '^#include "' "$folder" | grep -vE "#include \"($folder$allowed)/"; then status=1; fi
  [[ $folder == dialects ]] || allowed+="|$folder"
done
exit $status
