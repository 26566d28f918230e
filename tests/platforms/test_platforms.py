"""The packages of `make release`, and the SQL scripts on each platform that can run here.

RELATE_PLATFORMS names the platforms that were built; by default, all."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
import zipfile
from pathlib import Path

from releases.build import ROOT, conda_program, zig
from releases.platforms import PLATFORMS

DIST = Path(os.environ.get("RELATE_RELEASE", ROOT / "dist/release"))
BUILT = os.environ.get("RELATE_PLATFORMS", "").split() or list(PLATFORMS)
SCRIPTS = [path for path in sorted(ROOT.glob("sql-tests/**/*.sql")) if path.parent.name != "fixtures"]
PAGES = [path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))) if "```sql\n" in path.read_text()]
NEWEST_SQLITE = "3.53.4"
LICENCES = {"LICENSE", "NOTICE"}
C_LIBRARY = {"libc.so", "libc.so.6", "libm.so.6", "libdl.so.2", "libpthread.so.0", "ld-linux-x86-64.so.2",
             "ld-linux-aarch64.so.1"}


def package(pattern):
    (path,) = DIST.glob(pattern)
    return path


def file_names(path):
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            return {Path(name).name for name in archive.namelist()}
    with tarfile.open(path) as archive:
        return {Path(name).name for name in archive.getnames()}


def needs(name):
    return unittest.skipUnless(name in BUILT, f"{name} was not built")


class Platforms(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="relate-platform-"))
        self.addCleanup(shutil.rmtree, self.folder)

    def run_ok(self, *command, **environment):
        done = subprocess.run(command, cwd=self.folder, env=os.environ | environment, text=True, timeout=3600,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout}")
        return done.stdout

    def install(self, *packages):
        self.run_ok(ROOT / "scripts/need.sh", *packages)

    def library(self, name):
        shutil.unpack_archive(package(f"relate-*-{name}.[tz]*"), self.folder / name)
        return self.folder / name / PLATFORMS[name].library

    def run_scripts(self, name, *arguments, **environment):
        output = self.run_ok(sys.executable, ROOT / "scripts/run_sql_tests.py", self.library(name), *SCRIPTS,
                             *arguments, **environment)
        print(output.strip(), end=" ", file=sys.stderr)

    def compile_host(self, name, *options):
        """Builds host.c with the source of SQLite that better-sqlite3 carries."""
        sqlite = Path(self.run_ok(ROOT / "scripts/better_sqlite3.sh").splitlines()[-1], "deps/sqlite3")
        host = self.folder / "host.exe"
        self.run_ok(zig(), "cc", "-target", PLATFORMS[name].zig_target, "-O0", "-fno-sanitize=all", "-s", *options,
                    *(f"-DSQLITE_ENABLE_{part}" for part in ("FTS4", "FTS5", "RTREE", "MATH_FUNCTIONS")),
                    f"-I{sqlite}",
                    sqlite / "sqlite3.c", ROOT / "tests/platforms/host.c", "-o", host)
        return shlex.quote(str(host))

    def test_each_package_has_its_library_and_the_licences(self):
        for name in BUILT:
            platform = PLATFORMS[name]
            for pattern in (f"relate-*-{name}.[tz]*", f"sqlite-relate-{name}-[0-9]*.tgz",
                            f"sqlite_relate-*-py3-none-{platform.wheel_tag}.whl"):
                with self.subTest(pattern):
                    self.assertLessEqual(LICENCES | {platform.library}, file_names(package(pattern)))
        self.assertLessEqual(LICENCES, file_names(package("sqlite-relate-[0-9]*.tgz")))

    def test_a_linux_library_is_stripped_and_needs_only_the_c_library_of_its_tag(self):
        for name in (name for name in BUILT if PLATFORMS[name].system == "linux"):
            with self.subTest(name):
                elf = self.run_ok("readelf", "--wide", "--dynamic", "--sections", "--version-info", self.library(name))
                self.assertLessEqual(set(re.findall(r"Shared library: \[(.*)\]", elf)), C_LIBRARY)
                self.assertNotIn(".symtab", elf)
                versions = [int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", elf)]
                self.assertEqual(bool(versions), not PLATFORMS[name].is_musl)
                self.assertLessEqual(max(versions, default=0), 17)

    @needs("win32-x64")
    def test_the_windows_library_is_stripped_and_needs_only_what_windows_has(self):
        self.install("llvm")
        headers = self.run_ok("llvm-objdump", "--private-headers", "--syms", self.library("win32-x64"))
        others = [name for name in re.findall(r"DLL Name: (.*)", headers) if not name.startswith("api-ms-win-")]
        self.assertEqual(others, ["KERNEL32.dll"])
        self.assertEqual(re.findall(r"^ +\d+ +0x[0-9a-f]+ +(\w+)$", headers, re.MULTILINE), ["sqlite3_relate_init"])
        self.assertTrue(headers.rstrip().endswith("SYMBOL TABLE:"))

    @needs("darwin-arm64")
    def test_the_macos_library_is_stripped_and_signed_and_needs_only_the_system_of_its_tag(self):
        self.install("llvm")
        headers = self.run_ok("llvm-objdump", "--macho", "--private-headers", "--exports-trie", "--syms",
                              self.library("darwin-arm64"))
        self.assertEqual(re.findall(r"name (\S+\.dylib)", headers),
                         ["@rpath/relate.dylib", "/usr/lib/libSystem.B.dylib"])
        for part in "ARM64", "minos 13.0", "LC_CODE_SIGNATURE", " _sqlite3_relate_init":
            self.assertIn(part, headers)
        self.assertFalse("__ZN6relate" in headers, "it has the names of the extension's own functions")

    @needs("linux-x64")
    def test_the_wheel_installs_and_loads(self):
        self.run_ok(sys.executable, "-m", "pip", "install", "--no-index", "--target=.", "--find-links", DIST,
                    "sqlite-relate")
        program = ("import sqlite3, sqlite_relate; db = sqlite3.connect(':memory:'); sqlite_relate.load(db);"
                   "db.execute('CREATE TABLE t (id)'); print(sqlite_relate.nested_read(db, 't', 'count', {}))")
        self.assertEqual(self.run_ok(sys.executable, "-c", program), "0\n")

    @needs("linux-x64")
    def test_npm_finds_the_library_in_the_package_of_its_platform(self):
        (self.folder / "package.json").write_text("{}")
        self.run_ok("npm", "install", "--offline", "--no-audit", package("sqlite-relate-[0-9]*.tgz"),
                    package("sqlite-relate-linux-x64-[0-9]*.tgz"))
        path = self.run_ok("node", "--print", "require('sqlite-relate').loadablePath()").strip()
        self.assertEqual(Path(path), self.folder / "node_modules/sqlite-relate-linux-x64/relate.so")
        self.run_ok("sqlite3", "-bail", ":memory:", f".load {path}", "SELECT relate_version()")

    @needs("linux-x64")
    def test_sql_scripts_in_this_systems_shell(self):
        self.run_scripts("linux-x64")

    @needs("linux-x64")
    def test_sql_scripts_and_the_manual_in_the_newest_shell(self):
        self.run_scripts("linux-x64", *PAGES, "--shell", conda_program(f"sqlite={NEWEST_SQLITE}", "sqlite3"))

    @needs("linux-x64-musl")
    def test_sql_scripts_on_musl(self):
        self.install("musl")
        self.run_scripts("linux-x64-musl", "--host", self.compile_host("linux-x64-musl", "-dynamic"))

    @needs("linux-arm64")
    def test_sql_scripts_on_arm(self):
        self.install("qemu-user", "libc6-arm64-cross")
        host = self.compile_host("linux-arm64")
        self.run_scripts("linux-arm64", "--host", f"qemu-aarch64 -L /usr/aarch64-linux-gnu {host}")

    @needs("win32-x64")
    def test_sql_scripts_on_windows(self):
        self.install("wine", "wine64")
        # Wine is not to offer a download of Mono or Gecko.
        wine = {"WINEPREFIX": str(self.folder / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml="}
        host = self.compile_host("win32-x64")
        # One server for all scripts, which would otherwise each wait for a new one.
        (self.folder / "wine").mkdir()
        self.addCleanup(self.run_ok, "wineserver", "--kill", **wine)
        self.run_ok("sh", "-ec", "exec >wine.log 2>&1; wineserver --persistent; wine wineboot --init", **wine)
        self.run_scripts("win32-x64", "--host", f"wine {host}", **wine)
