"""The command sqlite-relate, and the TypeScript types that it writes."""

import json
import subprocess

from support import HERE, ROOT, PackageTest, package

RUN = """import Database from 'better-sqlite3';
import { load } from 'sqlite-relate';
import { right } from './typed_client.mjs';
const db = new Database('harbour.db');
load(db);
console.log(right(db, true).join());
"""


class Types(PackageTest):
    user = "node"

    def setUp(self):
        super().setUp()
        (self.folder / "package.json").write_text("{}")
        self.run_ok("npm", "install", "--offline", "--no-audit", package("*.tgz"))
        self.driver = self.folder / "node_modules/better-sqlite3"
        self.driver.symlink_to(self.run_ok(ROOT / "scripts/better_sqlite3.sh").splitlines()[-1])
        self.program = self.folder / "node_modules/.bin/sqlite-relate"
        self.run_ok("sqlite3", "-bail", "harbour.db", ".load node_modules/sqlite-relate/relate", ".read harbour.sql")

    def test_right_programs_compile_and_run_and_wrong_ones_do_not_compile(self):
        self.run_ok("npx", "--offline", "sqlite-relate", "types", "harbour.db", "--out", "models.d.ts")
        odd = {"resources": [{"name": name, "fields": [{"name": "when", "type": "datetime"}]}
                             for name in ("date", "Models", "a_b", "aB")]}
        (self.folder / "odd.json").write_text(json.dumps(odd))
        self.run_ok(self.program, "types", "odd.json", "--out", "odd.ts")
        self.assertIn("when: Date", (self.folder / "odd.ts").read_text())
        self.run_ok(ROOT / "node_modules/.bin/tsc", "--strict", "--module", "node16", "--target", "es2022",
                    "typed_client.mts", "odd.ts")
        self.run_ok(ROOT / "node_modules/.bin/tsc", "--noEmit", "--module", "node16", "--target", "es2022", "loose.mts")
        self.assertEqual(self.run_ok("node", "--input-type=module", "--eval", RUN), "1,3\n")

    def test_a_schema_renames_models_and_the_database_is_only_read(self):
        before = (self.folder / "harbour.db").read_bytes()
        types = self.run_ok(self.program, "types", "harbour.db", "harbour.prisma")
        self.assertIn("export interface Harbour {\n  name: string;\n  seal: Uint8Array | null;\n}", types)
        self.assertEqual(self.run_ok(self.program, "types", "harbour.prisma"), types)
        (self.folder / "names.json").write_text('{"resources": [{"name": "Boat", "table": "ships", "fields": []}]}')
        self.assertIn("interface Boat {\n  id: number | bigint;",
                      self.run_ok(self.program, "types", "harbour.db", "names.json", "--bigint"))
        self.assertIn('"Boat" ||--o{ "Voyage"', self.run_ok(self.program, "diagram", "harbour.db", "names.json"))
        self.assertEqual((self.folder / "harbour.db").read_bytes(), before)

    def test_node_sqlite_will_do_for_a_driver(self):
        types = self.run_ok(self.program, "types", "harbour.db")
        self.driver.unlink()
        node = self.run_ok(HERE / "runtimes.sh").splitlines()[-1] + "/bin/node"
        self.assertEqual(self.run_ok(node, "--no-warnings", self.program, "types", "harbour.db"), types)

    def test_mistakes(self):
        (self.folder / "bad.prisma").write_text("model A {\n  id\n}")
        for arguments, message in [([], "Usage"), (["types", "none.db"], "there is no database none.db"),
                                   (["types", "harbour.sql"], "not a database"),
                                   (["types", "harbour.db", "bad.prisma"], "bad.prisma: .*line 2"),
                                   (["types", "harbour.db", "--out", "harbour.db"], "--out takes")]:
            done = subprocess.run([self.program, *arguments], cwd=self.folder, text=True, capture_output=True)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertRegex(done.stderr, message)
        self.assertFalse((self.folder / "none.db").exists())
