"""The Python package."""

import sys

from support import PackageTest, package


class PythonPackage(PackageTest):
    user = "python"

    def check_install(self, source):
        # The system's packages give pip and setuptools, so that nothing is downloaded.
        self.run_ok(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
        self.run_ok("venv/bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation", source,
                    CMAKE_BUILD_TYPE="None")
        self.run_ok("venv/bin/python", "wrapper.py")

    def test_wheel(self):
        self.check_install(package("sqlite_relate-*-py3-none-linux_*.whl"))
        self.run_ok("venv/bin/python", "drivers.py")
        for output in self.manual_examples("python", "example.py", "README.md"):
            self.assertEqual(self.run_ok("venv/bin/python", "example.py"), output)
        self.run_ok("mypy", "--strict", "--python-executable", "venv/bin/python", "typed.py")

    def test_git_url(self):
        self.check_install(f"git+{self.git_url()}")
