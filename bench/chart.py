"""Prints the Node workloads as an SVG bar chart: chart.py peers.json

Its colours stand out from white and from near black alike, since an image cannot know the theme of its page.
"""

import json
import sys
from pathlib import Path
from typing import Iterator

WORKLOADS = {
    "R1": "Read one user, three levels",
    "R2": "Read 100 users, top 5 posts",
    "R3": "Filter by some, every, none",
    "W1": "Create 32 nested rows",
    "W2": "Set 10 links",
}
CONTENDERS = {
    "relate": ("sqlite-relate", "#2f81f7"),
    "drizzle": ("Drizzle", "#c9821a"),
    "prisma": ("Prisma", "#8b949e"),
}
INK = "#737d89"

WIDTH, LEFT, RIGHT, TOP = 760, 215, 50, 78
BAR, GAP = 16, 16
GROUP = BAR * len(CONTENDERS) + GAP

Ratios = dict[str, dict[str, float]]


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{words}</text>'


def box(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.1f}" height="{BAR - 3}" rx="2" fill="{colour}"/>'


def heading() -> Iterator[str]:
    yield text(10, 20, "Time from Node, as a multiple of hand-written SQL (shorter is faster)", 'font-weight="bold"')
    for index, (label, colour) in enumerate(CONTENDERS.values()):
        yield box(LEFT + 130 * index, 35, BAR - 3, colour)
        yield text(LEFT + 130 * index + BAR + 3, 46, label)


def plot(ratios: Ratios) -> Iterator[str]:
    scale = (WIDTH - LEFT - RIGHT) / max(max(row.values()) for row in ratios.values())
    yield text(LEFT + scale, TOP - 10, "hand-written = 1", 'text-anchor="middle" font-size="12"')
    yield f'<path d="M{LEFT + scale:.1f} {TOP - 6}v{GROUP * len(ratios)}" stroke="{INK}" stroke-dasharray="3 3"/>'
    for group, (workload, row) in enumerate(ratios.items()):
        top = TOP + GROUP * group
        yield text(LEFT - 12, top + BAR + 11, WORKLOADS[workload], 'text-anchor="end"')
        for index, (contender, (_, colour)) in enumerate(CONTENDERS.items()):
            ratio, y = row[contender], top + BAR * index
            yield box(LEFT, y, ratio * scale, colour)
            style = f'fill="{colour}" font-weight="bold"' if index == 0 else ""
            yield text(LEFT + max(ratio, 1) * scale + 6, y + 11, f"{ratio:.2f}", f'font-size="12" {style}')


def main(file: Path) -> None:
    results = json.loads(file.read_text())
    ratios = {workload: {name: row[name]["ratio"] for name in CONTENDERS} for workload, row in results.items()}
    height = TOP + GROUP * len(ratios)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
          f' role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="{INK}">')
    print("<title>sqlite-relate, Drizzle and Prisma against hand-written SQL</title>")
    print(*heading(), *plot(ratios), "</svg>", sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
