"""Runs each framework's test in a new folder: run.py LIBRARY [FRAMEWORK...]

The folder gets the files of tests/frameworks/FRAMEWORK, and as `recipe.<extension>` the first code block of the
framework's section in docs/frameworks.md. The Python and Node packages are those of the checkout, with LIBRARY.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
UNITTEST = f"{sys.executable} -m unittest"
NODE_TEST = "node --test --test-reporter=spec"
COMMANDS = {
    "django": UNITTEST,
    "sqlalchemy": UNITTEST,
    "activerecord": "ruby orchard_test.rb",
    "sequelize": NODE_TEST,
    "drizzle": NODE_TEST,
    # Generating a client does not use the schema engine, which Prisma would download.
    "prisma": f"PRISMA_SCHEMA_ENGINE_BINARY=/bin/true CHECKPOINT_DISABLE=1 node_modules/.bin/prisma generate "
              f"&& {NODE_TEST} *.test.js",
    "laravel": 'php -d sqlite3.extension_dir="$(dirname "$RELATE_LIBRARY")" orchard_test.php',
}
EXTENSIONS = {"python": "py", "ruby": "rb", "js": "js", "php": "php"}


def first_block(page, heading):
    """The language and the text of the first code block under a second-level heading of docs/PAGE."""
    text = (ROOT / "docs" / page).read_text()
    section = re.search(rf"^## {heading}\b.*?(?=^## |\Z)", text, re.DOTALL | re.MULTILINE | re.IGNORECASE)
    return re.search(r"^```(\w+)\n(.*?)^```", section[0], re.DOTALL | re.MULTILINE).groups()


def save_recipe(name, folder):
    language, code = first_block("frameworks.md", name)
    (folder / f"recipe.{EXTENSIONS.get(language, language)}").write_text(code)


def stage_packages(library, top):
    for source, target in ("python/sqlite_relate", "sqlite_relate"), ("node", "node_modules/sqlite-relate"):
        shutil.copytree(ROOT / "packages" / source, top / target)
        shutil.copy(library, top / target / "relate.so")


def passes(name, library, top):
    folder = top / "apps" / name
    shutil.copytree(HERE / name, folder)
    save_recipe(name, folder)
    if "node" in COMMANDS[name]:
        (folder / "node_modules").symlink_to(subprocess.check_output(HERE / "install.sh", text=True).strip())
    environment = os.environ | {"RELATE_LIBRARY": str(library), "PYTHONPATH": str(top)}
    started = time.monotonic()
    done = subprocess.run(COMMANDS[name], shell=True, cwd=folder, env=environment, text=True, timeout=600,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode != 0:
        print(done.stdout)
    print(f"{name}: {'FAILED' if done.returncode else 'ok'} ({time.monotonic() - started:.0f} s)", flush=True)
    return done.returncode == 0


def main():
    names = sys.argv[2:] or list(COMMANDS)
    if len(sys.argv) < 2 or not set(names) <= set(COMMANDS):
        sys.exit(f"{__doc__}\nThe frameworks are {', '.join(COMMANDS)}.")
    library = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory(prefix="relate-frameworks-") as top:
        stage_packages(library, Path(top))
        results = [passes(name, library, Path(top)) for name in names]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
