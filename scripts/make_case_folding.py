#!/usr/bin/env python3
"""Writes src/base/case_folding_table.h from Unicode's CaseFolding.txt (Debian: unicode-data).

Usage: scripts/make_case_folding.py /usr/share/unicode/CaseFolding.txt > src/base/case_folding_table.h
"""

import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    """Every `step`th code point from `first` to `last` folds to itself plus `shift`."""

    first: int
    last: int
    step: int
    shift: int


def runs_of(lines: list[str]) -> list[Run]:
    runs: list[Run] = []
    for line in lines:
        fields = line.split("; ")
        if line.startswith("#") or len(fields) < 3 or fields[1] not in ("C", "S"):
            continue
        code = int(fields[0], 16)
        shift = int(fields[2], 16) - code
        run = runs[-1] if runs else None
        if run and run.shift == shift and code - run.last in ((1, 2) if run.first == run.last else (run.step,)):
            run.step, run.last = code - run.last, code
        else:
            runs.append(Run(code, code, 1, shift))
    return runs


def main() -> None:
    lines = Path(sys.argv[1]).read_text(encoding="utf-8").splitlines()
    items = [f"{{0x{run.first:X}, 0x{run.last:X}, {run.step}, {run.shift}}}," for run in runs_of(lines)]
    print(f"// Written by scripts/make_case_folding.py from {lines[0].removeprefix('# ')}.")
    print(f"// {lines[2].removeprefix('# ')} See NOTICE for the terms of use.")
    print("#pragma once\n\n#include <array>\n#include <cstdint>\n\nnamespace relate {\n")
    print("/// Every `step`th code point from `first` to `last` folds to itself plus `shift`.")
    print("struct FoldingRun {\n  int32_t first;\n  int32_t last;\n  int32_t step;\n  int32_t shift;\n};\n")
    print("// clang-format off\nconstexpr auto kFoldingRuns = std::to_array<FoldingRun>({")
    for start in range(0, len(items), 4):
        print("   ", *items[start:start + 4])
    print("});\n// clang-format on\n\n}  // namespace relate")


if __name__ == "__main__":
    main()
