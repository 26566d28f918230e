"""Prints the results in a folder as Markdown tables, each figure beside its target: report.py FOLDER"""

import json
import re
import statistics
import sys
from pathlib import Path
from typing import Iterator, NamedTuple

# The most that a figure should be, by a pattern for "part/benchmark:measure". The first that matches holds.
TARGETS = {
    r"peers/(R3|W2):relate": 1.1,
    r"peers/.*:relate": 1.0,
    r"shapes/.*:relate less a call": 2,
    r"floor/(create|set|relate|move)(-unseen)?:c": 1.3,
    r"floor/.*:json": 1.0,
    r"aggregates/.*:sql": 1.2,
    r"roles/.*": 2,
    r"connections/.*:c": 2,
    r"trees/.*:cte": 0.5,
    r"trees/move-by-table:small": 1.5,
    r".*:small": 13,
    r"memory/.*:request": 10,
    r"memory/.*:mib": 20,
}

MEASURES = {
    "c": "times hand-written C",
    "json": "times one JSON statement",
    "sql": "times hand-written SQL",
    "by-hand": "times hand-written SQL with the rules",
    "no-role": "times the same with no role",
    "cte": "times a recursive CTE",
    "range": "times a bare range scan",
    "small": "times the smaller size",
    "request": "times the request",
    "mib": "MiB",
    "mib-at-a-tenth": "MiB after a tenth",
}


class Figure(NamedTuple):
    part: str
    benchmark: str
    measure: str
    subject: str
    """The column of the table: a schema or a contender."""
    value: float

    def target(self) -> float | None:
        name = f"{self.part}/{self.benchmark}:{self.measure or self.subject}"
        return next((most for pattern, most in TARGETS.items() if re.fullmatch(pattern, name)), None)

    def __str__(self) -> str:
        target = self.target()
        return f"{self.value:.2f}" + (" MISSED" if target is not None and round(self.value, 2) > target else "")


def peer_figures(file: Path) -> Iterator[Figure]:
    for workload, contenders in json.loads(file.read_text()).items():
        for contender, result in contenders.items():
            yield Figure(file.stem, workload, "", contender, result["ratio"])


def native_figures(file: Path) -> Iterator[Figure]:
    for run in json.loads(file.read_text())["benchmarks"]:
        if run.get("aggregate_name", "median") == "median":
            part, benchmark, schema = run["name"].split("/")[:3]
            yield from (Figure(part, benchmark, key, schema, run[key]) for key in MEASURES if key in run)


def print_table(part: str, figures: list[Figure]) -> None:
    subjects = list(dict.fromkeys(figure.subject for figure in figures))
    rows: dict[tuple[str, str], dict[str, Figure]] = {}
    for figure in figures:
        rows.setdefault((figure.benchmark, figure.measure), {})[figure.subject] = figure
    print(f"\n| {part} | | {' | '.join(subjects)} | Target |\n|---|---|{'--:|' * (len(subjects) + 1)}")
    for (benchmark, measure), row in rows.items():
        cells = " | ".join(str(row.get(subject, "")) for subject in subjects)
        target = next(filter(None, map(Figure.target, row.values())), "")
        print(f"| {benchmark} | {MEASURES.get(measure, 'times the best hand-written')} | {cells} | {target} |")


def print_summary(figures: list[Figure]) -> None:
    print()
    for subject in dict.fromkeys(figure.subject for figure in figures):
        own = [figure for figure in figures if figure.subject == subject]
        worst = max(own, key=lambda figure: figure.value)
        median = statistics.median(figure.value for figure in own)
        print(f"{subject}: median {median:.2f}, worst {worst.value:.2f} ({worst.benchmark}), over {len(own)} shapes")


def main(folder: Path) -> None:
    parts: dict[str, list[Figure]] = {}
    for name, read in (("peers", peer_figures), ("shapes", peer_figures), ("native", native_figures)):
        file = folder / f"{name}.json"
        if file.exists() and file.stat().st_size > 0:
            for figure in read(file):
                parts.setdefault(figure.part, []).append(figure)
    if not parts:
        sys.exit("No benchmark ran. The parts: peers, shapes, floor, aggregates, roles, trees, growth, "
                 "unindexed, connections, memory.")
    for part, figures in parts.items():
        print_table(part, figures)
        if part == "shapes":
            print_summary(figures)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
