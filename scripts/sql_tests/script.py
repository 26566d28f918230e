"""Reads a SQL script, or the SQL blocks of a Markdown page, into steps with their expected output."""

import re
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

DIRECTIVE = re.compile(r"-- (include|needs): (.*)")
EXPECTATION = re.compile(r"--([>!]) ?(.*)")
CONTINUATION = "--   "


class ScriptError(Exception):
    """The script itself is malformed."""


@dataclass
class Expected:
    """One expected row or message, in the pieces that it was written in."""

    pieces: list[str]

    def matches(self, text: str) -> bool:
        """`...` stands for any text, and the break between two pieces for one space or none."""
        pattern = " ?".join(".*".join(map(re.escape, piece.split("..."))) for piece in self.pieces)
        return re.fullmatch(pattern, text, re.DOTALL) is not None

    def __str__(self) -> str:
        return "".join(self.pieces)


@dataclass
class Step:
    """The statements that end on one line, and what they must give."""

    place: str
    statements: list[str]
    rows: list[Expected] = field(default_factory=list)
    error: Expected | None = None


@dataclass
class Script:
    steps: list[Step] = field(default_factory=list)
    needs_shell: bool = False


def read_script(path: Path) -> Script:
    script = Script()
    _Reader(script, path).read()
    if not any(step.rows or step.error for step in script.steps):
        raise ScriptError(f"{path}: no statement has an expected row (-->) or error (--!)")
    return script


def _sql_lines(path: Path) -> Iterator[tuple[int, str]]:
    lines = enumerate(path.read_text(encoding="utf-8").split("\n"), start=1)
    if path.suffix != ".md":
        yield from lines
        return
    indent = None
    for number, line in lines:
        if line.strip().startswith("```"):
            indent = line.index("`") if line.strip() == "```sql" else None
        elif indent is not None and not line[indent:].startswith(".load "):
            yield number, line[indent:]


def _split_statements(sql: str) -> list[str]:
    statements, start = [], 0
    for semicolon in re.finditer(";", sql):
        if sqlite3.complete_statement(sql[start:semicolon.end()]):
            statements.append(sql[start:semicolon.end()])
            start = semicolon.end()
    return statements


class _Reader:
    """Adds the steps of one file to a script."""

    def __init__(self, script: Script, path: Path) -> None:
        self._script = script
        self._path = path
        self._step: Step | None = None
        self._continued: Expected | None = None

    def read(self) -> None:
        sql, start = "", ""
        for number, line in _sql_lines(self._path):
            place = f"{self._path}:{number}"
            if not sql:
                if not line.strip() or line.lstrip().startswith("--"):
                    self._comment(line.lstrip(), place)
                    continue
                if line.startswith("."):
                    raise ScriptError(f"{place}: dot commands work in the shell alone; use SQL")
                start, self._continued = place, None
            elif line.startswith(("-->", "--!")):
                break
            sql += line + "\n"
            if sqlite3.complete_statement(sql):
                self._step = Step(start, _split_statements(sql))
                self._script.steps.append(self._step)
                sql = ""
        if sql:
            raise ScriptError(f"{start}: this statement does not end; is a semicolon or a quote missing?")

    def _comment(self, line: str, place: str) -> None:
        if self._continued and line.startswith(CONTINUATION):
            self._continued.pieces.append(line.removeprefix("--").lstrip())
            return
        self._continued = None
        if match := EXPECTATION.fullmatch(line):
            self._continued = Expected([match[2]])
            self._expect(self._continued, match[1] == "!", place)
        elif match := DIRECTIVE.fullmatch(line):
            self._directive(match[1], match[2].strip(), place)

    def _expect(self, expected: Expected, is_error: bool, place: str) -> None:
        if self._step is None or self._step.error:
            raise ScriptError(f"{place}: expected output must follow a statement, and end with its error")
        if is_error:
            self._step.error = expected
        else:
            self._step.rows.append(expected)

    def _directive(self, name: str, value: str, place: str) -> None:
        if name == "needs":
            if value.split()[:1] != ["shell"]:
                raise ScriptError(f"{place}: the only need a script can state is `shell`")
            self._script.needs_shell = True
            return
        included = self._path.parent / value
        if not included.is_file():
            raise ScriptError(f"{place}: there is no file {included}")
        _Reader(self._script, included).read()
        self._step = None
