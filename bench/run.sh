#!/usr/bin/env bash
# Runs the benchmarks and prints their figures: run.sh BUILD. docs/performance.md describes them.
#   ONLY      a part, or a part and a pattern for what follows it: floor, floor/chain, peers/W, shapes/.*cursor
#   LIBRARY   the relate.so to measure, if not the one in BUILD
#   TAXONOMY  a database with a table category(id, parent_id, name), in place of the generated taxonomy
#   SHRINK    divides the sizes, for a trial run
#   PEERS     a folder that has the Node packages already
set -euo pipefail
here=$(dirname "$0")
build=$1
only=${ONLY:-}
python=${PYTHON:-python3}
results=$build/bench/results
common=(--library="$(realpath "${LIBRARY:-$build/relate.so}")" --shrink="${SHRINK:-1}")

rm -rf "$results"
mkdir -p "$results"
for part in peers shapes; do
  [[ -z $only || $only == "$part"* ]] || continue
  "$here/../scripts/need.sh" npm
  peers=${PEERS:-$("$here/peers/install.sh")}
  main=$here/peers/main.js
  [[ $part == peers ]] || main=$here/peers/shapes/main.js
  node "$main" "${common[@]}" --peers="$peers" --only="^$only" --out="$results/$part.json"
done
if [[ $only != peers* && $only != shapes* ]]; then
  "$build/bench/relate_bench" "${common[@]}" --taxonomy="${TAXONOMY:-}" --benchmark_filter="^(${only:-.})" \
    --benchmark_out="$results/native.json" | sed --unbuffered -E '/_(mean|stddev|cv) /d'
fi
"$python" "$here/report.py" "$results"
[[ ! -f $results/peers.json ]] || "$python" "$here/chart.py" "$results/peers.json" >"$results/performance.svg"
