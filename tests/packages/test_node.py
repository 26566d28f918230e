"""The Node package, and the SQL tests on the newer SQLite inside better-sqlite3."""

import json
import sys

from support import BUILD, ROOT, PackageTest, package


class NodePackage(PackageTest):
    user = "node"

    def better_sqlite3(self):
        return self.run_ok(ROOT / "scripts/better_sqlite3.sh").splitlines()[-1]

    def test_tarball(self):
        (self.folder / "package.json").write_text("{}")
        self.run_ok("npm", "install", "--offline", "--no-audit", package("*.tgz"))
        (self.folder / "node_modules/better-sqlite3").symlink_to(self.better_sqlite3())
        self.run_ok("node", "--test", "wrapper.mjs", "two_copies.mjs")
        for output in self.manual_examples("js", "example.mjs", "README.md"):
            self.assertEqual(self.run_ok("node", "example.mjs", FORCE_COLOR="0"), output)
        self.run_ok(ROOT / "node_modules/.bin/tsc", "--strict", "--noEmit", "--module", "node16", "typed.mts")

    def test_git_url(self):
        (self.folder / "package.json").write_text("{}")
        self.run_ok("npm", "install", "--prefer-offline", "--no-audit", f"git+{self.git_url()}",
                    RELATE_LIBRARY=str(BUILD / "relate.so"))
        (self.folder / "node_modules/better-sqlite3").symlink_to(self.better_sqlite3())
        self.run_ok("node", "--test", "wrapper.mjs")
        self.assertIn("Usage", self.run_ok("node_modules/.bin/sqlite-relate", "--help"))
        for name in "LICENSE", "NOTICE", "packages/node/client.d.ts":
            self.assertTrue((self.folder / "node_modules/sqlite-relate" / name).is_file(), name)

    def test_the_manifest_for_git_agrees_with_that_of_the_package(self):
        outer = json.loads((ROOT / "package.json").read_text().replace("packages/node/", ""))
        inner = json.loads((ROOT / "packages/node/package.json").read_text())
        outer["files"] = [name for name in outer["files"] if name not in ("LICENSE", "NOTICE")]
        for key in inner.keys() - {"description"}:
            self.assertEqual(outer[key], inner[key], key)

    def test_sql_scripts(self):
        scripts = [path for path in sorted(ROOT.glob("sql-tests/**/*.sql")) if path.parent.name != "fixtures"]
        output = self.run_ok(sys.executable, ROOT / "scripts/run_sql_tests.py", BUILD / "relate.so", *scripts,
                             "--better-sqlite3", self.better_sqlite3())
        print(output.strip(), end=" ", file=sys.stderr)
