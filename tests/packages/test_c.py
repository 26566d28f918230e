"""The packages for C and the shell."""

import os

from support import BUILD, PackageTest, package

WRITE = """SELECT nested_write('bands', 'create', '{
    "data": {"name": "Low Tide", "songs": {"create": [{"title": "Ebb"}]}}, "select": {"id": true}}')"""
READ = """SELECT nested_read('songs', 'findMany', '{"select": {"title": true, "band": {"select": {"name": true}}}}')"""
OUTPUT = '{"id":1}\n[{"title":"Ebb","band":{"name":"Low Tide"}}]\n'


class CPackages(PackageTest):
    user = "c"

    def check_program(self, *command):
        schema = (self.folder / "schema.sql").read_text()
        self.assertEqual(self.run_ok(*command, schema, WRITE, READ), OUTPUT)

    def check_cmake_project(self, *options):
        self.run_ok("cmake", "-S", ".", "-B", "out", *options)
        self.run_ok("cmake", "--build", "out", "--parallel", str(os.cpu_count()))
        self.check_program("out/app")
        self.check_program("sqlite3", ":memory:", ".load " + (self.folder / "out/loadable.txt").read_text())

    def install(self):
        self.run_ok("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")

    def test_find_package_after_cmake_install(self):
        self.install()
        self.check_cmake_project(f"-DCMAKE_PREFIX_PATH={self.folder}/prefix")

    def test_the_manual_example_links_without_cmake_and_without_a_linker_plugin(self):
        self.install()
        (archive,) = self.folder.glob("prefix/**/librelate.a")
        for output in self.manual_examples("c", "example.c"):
            self.run_ok("cc", "-std=c99", "-pedantic-errors", "-fno-lto", "-Iprefix/include", "example.c", archive,
                        "-lsqlite3", "-lstdc++", "-lm", "-o", "example")
            self.assertEqual(self.run_ok("./example"), output)

    def test_deb(self):
        deb = package("*.deb")
        self.assertIn("libstdc++6", self.run_ok("dpkg-deb", "--field", deb, "Depends"))
        root = self.folder / "root"
        (root / "var/lib/dpkg").mkdir(parents=True)
        self.run_ok("dpkg", f"--root={root}", f"--log={root}/log", "--force-not-root,bad-path", "--unpack", deb)
        self.check_program("env", f"LD_LIBRARY_PATH={root}/usr/lib", "sqlite3", ":memory:", ".load relate")
        self.check_cmake_project(f"-DCMAKE_PREFIX_PATH={root}/usr")

    def test_fetch_content_builds_no_tests_and_needs_no_catch2(self):
        self.check_cmake_project(f"-DRELATE_URL={self.git_url()}", "-DCMAKE_DISABLE_FIND_PACKAGE_Catch2=ON")
        self.assertNotIn("_test", self.run_ok("cmake", "--build", "out", "--target", "help"))
