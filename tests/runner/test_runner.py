"""The runner of SQL scripts must fail when it should: test_runner.py LIBRARY"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUNNER = Path(__file__).resolve().parents[2] / "scripts/run_sql_tests.py"
LIBRARY = sys.argv.pop()
GOOD = "SELECT 1;\n--> 1\n"


class Runner(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def check(self, script, status, report, name="a.sql", options=()):
        (self.folder / name).write_text(script)
        done = subprocess.run([sys.executable, RUNNER, LIBRARY, self.folder / name, *options],
                              capture_output=True, text=True, check=False)
        self.assertIn(report, done.stdout)
        self.assertEqual(done.returncode, status)

    def test_right_output_passes(self):
        (self.folder / "fixture.sql").write_text("CREATE TABLE t (a UNIQUE); INSERT INTO t VALUES ('x;y');\n")
        self.check("-- include: fixture.sql\nSELECT a, NULL, 'long text' FROM t;\n--> x;y|NULL|\n--   long...\n"
                   "INSERT INTO t SELECT * FROM t;\n--! UNIQUE constraint failed: t.a\n", 0, "1 passed")

    def test_wrong_output_fails_at_its_line(self):
        for wrong in ("SELECT 12;\n--> 1\n", "SELECT 1;\n", "SELECT 1;\n--> 1\n--> 1\n", "SELECT missing;\n",
                      "SELECT 1 WHERE 0;\n--! ...\n", "SELECT missing;\n--! no such table...\n"):
            with self.subTest(wrong):
                self.check(GOOD + wrong, 1, "a.sql:3: wrong output")

    def test_a_malformed_script_fails(self):
        self.check("SELECT 1 WHERE 0;\n", 1, "no statement has an expected row")
        self.check(GOOD + "SELECT 2\n--> 2\n", 1, "a.sql:3: this statement does not end")

    def test_only_the_sql_blocks_of_a_page_run(self):
        page = f"Text\n```sh\nmake\n```\n```sql\n.load build/relate\n{GOOD}```\n"
        self.check(page, 0, "1 passed", "a.md")
        self.check(page + "```sql\nSELECT 2;\n```\n", 1, "a.md:11: wrong output", "a.md")

    def test_a_warning_or_crash_at_exit_fails(self):
        shell = self.folder / "shell"
        for ending in ("echo unfinalized statements >&2", "exit 139"):
            shell.write_text(f'#!/bin/sh\nsqlite3 "$@"\n{ending}\n')
            shell.chmod(0o755)
            self.check(GOOD, 1, "did not exit cleanly", options=["--shell", shell])


class ReleasedRunner(unittest.TestCase):
    """On a release whose second statement expects a wrong result."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for name, text in ("sql-tests/a.sql", GOOD + "SELECT 2;\n--> 3\n"), ("docs/a.md", ""), ("README.md", ""):
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(text)
        for command in "init -q", "add .", "-c user.name=test -c user.email=test@example.org commit -qm release":
            subprocess.run(["git", *command.split()], cwd=self.folder, check=True)

    def check(self, corrections, status, report):
        (self.folder / "list").write_text(corrections)
        done = subprocess.run([sys.executable, RUNNER.with_name("run_released_tests.py"), LIBRARY, "--commit", "HEAD",
                               "--repository", self.folder, "--corrections", self.folder / "list"],
                              capture_output=True, text=True, check=False)
        self.assertIn(report, done.stdout + done.stderr)
        self.assertEqual(done.returncode, status)

    def test_only_a_listed_statement_may_differ(self):
        self.check("", 1, "sql-tests/a.sql:3: wrong output")
        self.check("sql-tests/a.sql:3 Two is not three.\n", 0, "0 problems")

    def test_a_correction_needs_a_reason_and_a_difference(self):
        self.check("sql-tests/a.sql:3\n", 1, "needs the reason")
        self.check("sql-tests/a.sql:3 Wrong.\nsql-tests/a.sql:1 Wrong.\n", 1, "a.sql:1: is listed as corrected")


if __name__ == "__main__":
    unittest.main()
