#!/usr/bin/env python3
"""Runs SQL scripts, and the SQL blocks of Markdown pages, and compares their output with what they expect.

docs/development.md describes the format.
"""

import argparse
import shlex
import sys
from itertools import zip_longest
from pathlib import Path

from sql_tests.hosts import HostError, Outcome, run_in_host, run_in_node, run_in_shell
from sql_tests.script import Expected, ScriptError, Step, read_script

SHOWN_SQL_LINES = 6


def differences(prefix: str, expected: Expected | None, actual: str | None) -> list[str]:
    if expected is not None and actual is not None and expected.matches(actual):
        return []
    return [f"  {label} {prefix} {text}" for label, text in (("expected", expected), ("got     ", actual))
            if text is not None]


def report(step: Step, outcome: Outcome) -> str | None:
    """Describes how `outcome` differs from what `step` expects, if it does."""
    lines = [line for pair in zip_longest(step.rows, outcome.rows) for line in differences("-->", *pair)]
    lines += differences("--!", step.error, outcome.error)
    if not lines:
        return None
    sql = "".join(step.statements).splitlines()[:SHOWN_SQL_LINES]
    return "\n".join([f"{step.place}: wrong output", *(f"  | {line}" for line in sql), *lines])


def run_file(path: Path, args: argparse.Namespace) -> str:
    """Prints what is wrong, and gives `passed`, `failed` or `skipped`."""
    try:
        script = read_script(path)
        if not args.better_sqlite3 and not args.host:
            outcomes = run_in_shell(script.steps, args.extension.resolve(), args.shell, args.preload)
        elif script.needs_shell:
            return "skipped"
        elif args.host:
            outcomes = run_in_host(script.steps, args.extension.resolve(), args.host)
        else:
            outcomes = run_in_node(script.steps, args.extension.resolve(), args.better_sqlite3.resolve())
        problems = [text for pair in zip(script.steps, outcomes, strict=True) if (text := report(*pair))]
    except (ScriptError, OSError) as error:
        problems = [str(error)]
    except HostError as error:
        problems = [f"{path}: {error}"]
    for problem in problems:
        print(problem, end="\n\n", flush=True)
    return "failed" if problems else "passed"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extension", type=Path, help="relate.so")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a .sql or .md file")
    parser.add_argument("--shell", default="sqlite3", help="the sqlite3 program")
    parser.add_argument("--preload", metavar="LIBRARIES", help="LD_PRELOAD for the shell: a sanitizer's runtime")
    parser.add_argument("--better-sqlite3", type=Path, metavar="FOLDER", help="run in this Node module, not the shell")
    parser.add_argument("--host", type=shlex.split, metavar="COMMAND", help="run in this build of host.c")
    args = parser.parse_args()
    results = [run_file(path, args) for path in args.files]
    print(", ".join(f"{results.count(result)} {result}" for result in ("passed", "failed", "skipped")))
    return int("failed" in results)


if __name__ == "__main__":
    sys.exit(main())
