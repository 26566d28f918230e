"""The Node package on each driver and runtime that it supports."""

from pathlib import Path

from support import HERE, ROOT, PackageTest, package

PROGRAMS = ["drivers.mjs", "client.mjs", "transactions.mjs"]


class Drivers(PackageTest):
    user = "node"

    def setUp(self):
        super().setUp()
        self.runtimes = Path(self.run_ok(HERE / "runtimes.sh").splitlines()[-1])
        (self.folder / "package.json").write_text("{}")
        self.run_ok("npm", "install", "--offline", "--no-audit", package("*.tgz"))

    def check(self, driver, *runtime):
        for program in PROGRAMS:
            output = self.run_ok(*runtime, program, DRIVER=driver, DO_NOT_TRACK="1", DENO_NO_UPDATE_CHECK="1")
            self.assertIn("ok: ", output)

    def test_better_sqlite3(self):
        module = self.run_ok(ROOT / "scripts/better_sqlite3.sh").splitlines()[-1]
        (self.folder / "node_modules/better-sqlite3").symlink_to(module)
        self.check("better-sqlite3", "node")

    def test_libsql(self):
        (self.folder / "node_modules/libsql").symlink_to(self.runtimes / "node_modules/libsql")
        self.check("libsql", "node")

    def test_node_sqlite(self):
        self.check("node:sqlite", self.runtimes / "bin/node")

    def test_bun(self):
        self.check("bun:sqlite", self.runtimes / "bin/bun", "--no-install")

    def test_deno(self):
        self.check("node:sqlite", self.runtimes / "bin/deno", "run", "--cached-only", "--allow-read", "--allow-write",
                   "--allow-env", "--allow-ffi")
