#!/usr/bin/env bash
# Fuzzes each target in turn: run.sh BUILD SECONDS [TARGET]...
# The corpus of a target, its log and its findings are kept in BUILD/fuzz/TARGET/.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
seconds=$2
shift 2
targets=("$@")
(($#)) || mapfile -t targets < <(basename --suffix=.txt "$here"/seeds/*.txt)

status=0
for target in "${targets[@]}"; do
  folder=$build/fuzz/$target
  mkdir -p "$folder/corpus"
  split --lines=1 "$here/seeds/$target.txt" "$folder/corpus/seed-"
  if "$build/fuzz/relate_fuzzer" "--target=$target" "-max_total_time=$seconds" -max_len=4096 -len_control=0 -timeout=60 \
    "-dict=$here/words.dict" "-artifact_prefix=$folder/" "$folder/corpus" 2>"$folder/log"; then
    echo "$target: $(tail -n 1 "$folder/log")"
  else
    tail -n 60 "$folder/log" >&2
    echo "$target: FAILED; the input is in $folder"
    status=1
  fi
done
exit $status
