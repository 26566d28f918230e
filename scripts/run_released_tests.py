#!/usr/bin/env python3
"""Runs the SQL scripts and the manual's SQL examples of a released commit, unchanged, against today's library.

A statement may differ from what the release expected only if the list of corrections names it, and then it must.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from run_sql_tests import report
from sql_tests.hosts import HostError, run_in_shell
from sql_tests.script import read_script

ROOT = Path(__file__).resolve().parent.parent
RELEASED = ROOT / "tests/released"


def extract(repository: Path, commit: str, folder: Path) -> list[Path]:
    """Writes the commit's tests and manual to `folder`. Returns the files to run."""
    archive = subprocess.run(["git", "-C", repository, "archive", commit, "sql-tests", "docs", "README.md"],
                             stdout=subprocess.PIPE, check=False)
    if archive.returncode != 0:
        sys.exit(f"Cannot read the released commit {commit}. In a shallow clone, run `git fetch --unshallow`.")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    scripts = [path for path in folder.rglob("*.sql") if path.parent.name != "fixtures"]
    pages = [path for path in folder.rglob("*.md") if "```sql\n" in path.read_text(encoding="utf-8")]
    return sorted(scripts + pages)


def read_corrections(path: Path) -> set[str]:
    """Returns the places that the list names."""
    entries = [line.partition(" ") for line in path.read_text(encoding="utf-8").splitlines()
               if line and not line.startswith("#")]
    for place, _, reason in entries:
        if not reason.strip():
            sys.exit(f"{path}: {place} needs the reason why the released result was wrong")
    return {place for place, _, _ in entries}


def find_differences(path: Path, folder: Path, extension: Path) -> dict[str, str]:
    """Returns a report for each statement that differs, by its place inside `folder`."""
    steps = read_script(path).steps
    try:
        outcomes = run_in_shell(steps, extension, "sqlite3", None)
    except HostError as error:
        return {str(path.relative_to(folder)): f"{path}: {error}"}
    return {str(Path(step.place).resolve().relative_to(folder)): text
            for step, outcome in zip(steps, outcomes, strict=True) if (text := report(step, outcome))}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extension", type=Path, help="relate.so")
    parser.add_argument("--repository", type=Path, default=ROOT)
    parser.add_argument("--commit", default=(RELEASED / "commit").read_text(encoding="utf-8").strip())
    parser.add_argument("--corrections", type=Path, default=RELEASED / "corrections.txt")
    args = parser.parse_args()
    corrected = read_corrections(args.corrections)
    differences: dict[str, str] = {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        files = extract(args.repository, args.commit, folder)
        for path in files:
            differences |= find_differences(path, folder, args.extension.resolve())
    problems = [text.replace(f"{folder}/", "") for place, text in differences.items() if place not in corrected]
    problems += [f"{place}: is listed as corrected, but does not differ" for place in corrected - differences.keys()]
    for problem in problems:
        print(problem, end="\n\n")
    print(f"{len(files)} released files, {len(corrected)} corrected statements, {len(problems)} problems")
    return int(bool(problems) or not files)


if __name__ == "__main__":
    sys.exit(main())
