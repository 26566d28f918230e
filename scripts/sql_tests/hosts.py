"""The programs that load the extension and run a script's steps, each on a new database in an empty folder."""

import functools
import json
import os
import re
import resource
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .script import Step

DATABASE = "test.db"
TIMEOUT_SECONDS = 600
MAX_FILE_BYTES = 1 << 30
MARK = "~~ end of step ~~"
# The shell adds the line, the result code and a picture of the place to SQLite's message.
SHELL_ERROR = re.compile(
    r"(?:Parse error|Runtime error|Error) near line \d+: (.*?)(?: \(\d+\))?"
    r"(?:\n  [^\n]*\n *(?:\^--- error here|error here ---\^))?\n",
    re.DOTALL,
)


class HostError(Exception):
    """The host crashed, hung or printed a warning."""


@dataclass
class Outcome:
    rows: list[str]
    error: str | None


def _limit_file_size() -> None:
    """An endless recursive query would otherwise fill the disk long before the timeout."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_FILE_BYTES, MAX_FILE_BYTES))


def _run(command: list[str], stdin: str, environment: dict[str, str]) -> tuple[int, str, str]:
    with tempfile.TemporaryDirectory() as folder:
        try:
            done = subprocess.run(command, input=stdin.encode(), capture_output=True, cwd=folder,
                                  env=os.environ | environment, timeout=TIMEOUT_SECONDS, preexec_fn=_limit_file_size,
                                  check=False)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise HostError(str(error)) from error
    return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")


def _lines(output: str) -> list[str]:
    return output.split("\n")[:-1]


def _shell_outcome(step: Step, output: str, errors: str) -> Outcome:
    match = SHELL_ERROR.fullmatch(errors)
    if errors and not match:
        raise HostError(f"the shell warned at {step.place}:\n{errors}")
    return Outcome(_lines(output), match[1] if match else None)


@functools.cache
def _shell_settings(shell: str) -> tuple[list[str], str]:
    """The options and commands that give a newer shell the library's own defaults, and plain output."""
    _, settings, usage = _run([shell, "-batch", "-init", os.devnull], ".dbconfig\n.help mode\n", {})
    wanted = {"trusted_schema": "on", "defensive": "off", "fp_digits": "15"}
    commands = "".join(f".dbconfig {name} {value}\n" for name, value in wanted.items() if name in settings)
    return ["-escape", "off"] if "--escape" in settings + usage else [], commands


def run_in_shell(steps: list[Step], extension: Path, shell: str, preload: str | None) -> list[Outcome]:
    """Runs the steps in the sqlite3 shell. A mark on both of its output streams ends each step."""
    mark = f".print {MARK}\n.output stderr\n.print {MARK}\n.output stdout\n"
    options, settings = _shell_settings(shell)
    parts = [f"{settings}.load '{extension}'\nPRAGMA synchronous = OFF;", *("".join(step.statements) for step in steps)]
    status, stdout, stderr = _run([shell, "-batch", "-init", os.devnull, "-nullvalue", "NULL", *options, DATABASE],
                                  "".join(f"{part}\n{mark}" for part in parts),
                                  {"LD_PRELOAD": preload} if preload else {})
    outputs, errors = stdout.split(MARK + "\n"), stderr.split(MARK + "\n")
    if errors[0]:
        raise HostError(f"the shell could not load the extension:\n{errors[0]}")
    if len(errors) <= len(parts):
        raise HostError(f"the shell ended with status {status} at {steps[max(len(errors) - 2, 0)].place}\n{errors[-1]}")
    outcomes = list(map(_shell_outcome, steps, outputs[1:], errors[1:]))
    if errors[-1] or outputs[-1] or status not in (0, int(any(outcome.error for outcome in outcomes))):
        raise HostError(f"the shell did not exit cleanly (status {status}):\n{outputs[-1]}{errors[-1]}")
    return outcomes


def run_in_host(steps: list[Step], extension: Path, command: list[str]) -> list[Outcome]:
    """Runs the steps in tests/platforms/host.c, which `command` starts."""
    status, stdout, stderr = _run([*command, str(extension), DATABASE],
                                  "".join("".join(step.statements) + "\0" for step in steps), {})
    if status != 0:
        raise HostError(f"the host ended with status {status}:\n{stderr}")
    parts = stdout.split("\0")
    return [Outcome(_lines(output), error or None) for output, error in zip(parts[::2], parts[1::2])]


def run_in_node(steps: list[Step], extension: Path, module: Path) -> list[Outcome]:
    """Runs the steps in the better-sqlite3 that is installed at `module`."""
    driver = Path(__file__).resolve().with_name("better_sqlite3.js")
    status, stdout, stderr = _run(["node", str(driver), str(module), str(extension), DATABASE],
                                  json.dumps([step.statements for step in steps]), {})
    if status != 0 or stderr:
        raise HostError(f"node ended with status {status}:\n{stderr}")
    return [Outcome(_lines(outcome["output"]), outcome["error"]) for outcome in json.loads(stdout)]
