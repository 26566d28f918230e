"""What the package tests share. `make test-packages` writes the packages first, then runs them."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = Path(os.environ.get("RELATE_BUILD", ROOT / "build"))


def package(pattern):
    (path,) = (ROOT / "dist").glob(pattern)
    return path


class PackageTest(unittest.TestCase):
    """Works in a new folder outside the checkout, which holds the programs of users/<user>."""

    user = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="relate-package-"))
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(HERE / "users" / self.user, self.folder, dirs_exist_ok=True)
        shutil.copy(HERE / "users" / "schema.sql", self.folder)

    def run_ok(self, *command, **environment):
        """Gives the output of a command that must succeed."""
        done = subprocess.run(command, cwd=self.folder, env=os.environ | environment, text=True, timeout=1800,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}")
        return done.stdout

    def manual_examples(self, language, name, *more_pages):
        """Saves the code blocks of a page as one program, and yields what it must print.

        It does so for this user's page, for the released one, and for each of `more_pages`."""
        path = f"docs/languages/{self.user}.md"
        released = (ROOT / "tests/released/commit").read_text().strip()
        pages = [(ROOT / page).read_text() for page in (path, *more_pages)]
        for page in *pages, self.run_ok("git", "-C", ROOT, "show", f"{released}:{path}"):
            code = "".join(re.findall(f"^```{language}\n(.*?)^```", page, re.DOTALL | re.MULTILINE))
            (self.folder / name).write_text(code)
            output = "".join(re.findall("(?://|#)> (.*\n)", code))
            self.assertTrue(output)
            yield output

    def git_url(self):
        """The URL of a repository that holds the checkout's last commit, as the branch `main`."""
        repository = self.folder / "origin.git"
        self.run_ok("git", "init", "--bare", "--initial-branch=main", repository)
        self.run_ok("git", "-C", repository, "fetch", "--update-shallow", ROOT, "HEAD:refs/heads/main")
        return repository.as_uri()
