"""Tests the examples of docs/bindings.md: PYTHONPATH=tests run.py LIBRARY [BINDING...]

Each example is built in a new folder, with LIBRARY and the files of tests/bindings/BINDING. What it prints is compared
with what another connection finds in its database.
"""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from frameworks.run import ROOT, first_block, stage_packages

PAGE = "bindings.md"
SCHEMA = """
    CREATE TABLE bands (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE songs (id INTEGER PRIMARY KEY, title TEXT NOT NULL, band_id INTEGER REFERENCES bands)"""
# A driver that pastes the request into its SQL must not take any of this for a quote or a placeholder.
NAME = "Low 'Tide' \\ ? %s :é"


class Binding(NamedTuple):
    file: str
    run: str
    build: str = ""


PYTHON = Binding("example.py", f'"{sys.executable}" example.py')
RUBY = Binding("example.rb", "ruby example.rb")
BINDINGS = {
    "python": PYTHON,
    "sqlalchemy": PYTHON,
    "django": PYTHON,
    "node": Binding("example.js", "node example.js", f'ln -s "$("{ROOT}/scripts/better_sqlite3.sh")" node_modules/'),
    "ruby": RUBY,
    "rails": RUBY,
    "php": Binding("example.php", 'php -d sqlite3.extension_dir="$PWD" example.php'),
    "go": Binding("example.go", "./example",
                  "gofmt example.go | diff example.go - && "
                  "GO111MODULE=off GOPATH=/usr/share/gocode go build -tags libsqlite3 example.go"),
    "rust": Binding("example.rs", "target/debug/example", "cargo rustc --offline --quiet -- -D warnings"),
    "java": Binding("Example.java", "java -cp /usr/share/java/sqlite-jdbc.jar:. Example",
                    "javac -Xlint:all,-path -Werror -cp /usr/share/java/sqlite-jdbc.jar Example.java"),
}


def create(**song):
    return json.dumps({"model": "bands", "operation": "create", "data": {"name": NAME, "songs": {"create": [song]}},
                       "include": {"songs": True}}, ensure_ascii=False)


def record(key):
    return {"id": key, "name": NAME, "songs": [{"id": key, "title": "Ebb", "band_id": key}]}


class Checks:
    """What must hold for each binding. A subclass sets `name` and `library`."""

    @classmethod
    def shell(cls, command, *arguments):
        done = subprocess.run(["sh", "-c", f'{command} "$@"', "sh", *arguments], cwd=cls.folder, timeout=600,
                              env=os.environ | {"LC_ALL": "C.UTF-8"}, stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", check=False)
        if done.returncode != 0:
            raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
        return done.stdout.splitlines()

    @classmethod
    def setUpClass(cls):
        cls.binding = BINDINGS[cls.name]
        cls.folder = Path(tempfile.mkdtemp(prefix="relate-bindings-"))
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        if (files := Path(__file__).with_name(cls.name)).is_dir():
            shutil.copytree(files, cls.folder, dirs_exist_ok=True)
        shutil.copy(cls.library, cls.folder / "relate.so")
        stage_packages(cls.library, cls.folder)
        (cls.folder / cls.binding.file).write_text(first_block(PAGE, cls.name)[1])
        if cls.binding.build:
            cls.shell(cls.binding.build)

    def setUp(self):
        file = self.folder / "app.db"
        self.addCleanup(file.unlink)
        self.db = self.enterContext(closing(sqlite3.connect(file)))
        self.db.executescript(SCHEMA)

    def send(self, *requests, bands):
        """Runs the example, and gives its records and errors. It and the file must agree that there are `bands`."""
        *lines, count = self.shell(self.binding.run, *requests)
        keys = range(1, bands + 1)
        self.assertEqual(self.db.execute("SELECT * FROM bands").fetchall(), [(key, NAME) for key in keys], lines)
        self.assertEqual(self.db.execute("SELECT * FROM songs").fetchall(), [(key, "Ebb", key) for key in keys], lines)
        self.assertEqual(count, str(bands))
        return lines

    def test_writes_once_and_prints_the_record(self):
        lines = self.send(create(title="Ebb"), bands=1)
        self.assertEqual([json.loads(line) for line in lines], [record(1)])

    def test_the_same_request_twice_gives_two_records(self):
        lines = self.send(create(title="Ebb"), create(title="Ebb"), bands=2)
        self.assertEqual([json.loads(line) for line in lines], [record(1), record(2)])

    def test_rollback_undoes_a_write(self):
        written, error = self.send(create(title="Ebb"), create(title=None), bands=0)
        self.assertEqual(json.loads(written), record(1))
        self.assertIn("CONSTRAINT: ", error)

    def test_a_refusal_is_an_error_with_its_code(self):
        [error] = self.send(create(titel="Ebb"), bands=0)
        self.assertIn("UNKNOWN_FIELD: ", error)


class RailsChecks(Checks):
    def test_the_query_cache_is_on(self):
        """With the cache off, the other checks would pass whether or not the example clears it."""
        code = first_block(PAGE, self.name)[1]
        (self.folder / "stale.rb").write_text(code.replace("connection.clear_query_cache", ""))
        first, second, _ = self.shell("ruby stale.rb", create(title="Ebb"), create(title="Ebb"))
        self.assertEqual(second, first)


def main():
    names = sys.argv[2:] or list(BINDINGS)
    if len(sys.argv) < 2 or not set(names) <= set(BINDINGS):
        sys.exit(f"{__doc__}\nThe bindings are {', '.join(BINDINGS)}.")
    library = Path(sys.argv[1]).resolve()
    cases = [type(name, (RailsChecks if name == "rails" else Checks, unittest.TestCase),
                  {"name": name, "library": library}) for name in names]
    suite = unittest.TestSuite(map(unittest.defaultTestLoader.loadTestsFromTestCase, cases))
    sys.exit(0 if unittest.TextTestRunner(verbosity=2).run(suite).wasSuccessful() else 1)


if __name__ == "__main__":
    main()
