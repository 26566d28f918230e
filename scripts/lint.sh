#!/usr/bin/env bash
# Runs the linters and type checkers: lint.sh BUILD [format|layers|shell|python|javascript|ruby|php|tidy]...
# BUILD holds the compile_commands.json for clang-tidy.
set -euo pipefail
build=$(realpath "$1")
shift
cd "$(dirname "$0")/.."

# each PATTERNS COMMAND...: runs the command on the project's files that match.
each() {
  local patterns
  read -ra patterns <<<"$1"
  git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}" | xargs -0 --no-run-if-empty "${@:2}"
}

lint_format() { each '*.c *.cpp *.h' clang-format --dry-run --Werror; }

lint_layers() { scripts/check_layers.sh; }

lint_shell() { each '*.sh .ci/run' shellcheck; }

lint_python() { each '*.py' flake8 && each '*.py :!tests/' mypy; }

lint_javascript() { each '*.js *.mjs' node_modules/.bin/eslint --max-warnings 0 && node_modules/.bin/tsc; }

lint_ruby() { each '*.rb' rubocop --cache false --format emacs; }

lint_php() { each '*.php' phpcs -q --report=emacs; }

# Sources are checked as they are compiled, one folder at a time: most of clang-tidy's time goes into the headers.
lint_tidy() {
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$build/compile_commands.json" | sort -u |
    xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p "$build" --quiet --config-file=.clang-tidy \
      --checks=-bugprone-suspicious-include 2>&1 | sed '/^[0-9]* warnings\? generated\.$/d'
}

(($#)) || set -- format layers shell python javascript ruby php tidy
failed=()
for linter; do
  echo "Linting: $linter"
  "lint_$linter" || failed+=("$linter")
done
if ((${#failed[@]})); then
  echo "Failed: ${failed[*]}" >&2
  exit 1
fi
