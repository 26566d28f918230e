"""Puts the library into the Python package: the one that RELATE_LIBRARY names, or else one that CMake builds."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent


def version() -> str:
    return str(re.findall(r"project\(relate VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0])


def build_library(folder: str) -> Path:
    if not shutil.which("cmake"):
        raise SystemExit("Building sqlite-relate needs CMake, a C++20 compiler and the headers of SQLite and RapidJSON "
                         "(Debian: apt-get install cmake g++ make libsqlite3-dev rapidjson-dev).")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DRELATE_BUILD_TESTS=OFF", "-DRELATE_WERROR=OFF"], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "relate", "--parallel", jobs], check=True)
    (library,) = (file for file in Path(folder).glob("relate.*") if file.suffix in (".so", ".dylib", ".dll"))
    return library


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        package = Path(self.build_lib, "sqlite_relate")
        with tempfile.TemporaryDirectory() as folder:
            shutil.copy(os.environ.get("RELATE_LIBRARY") or build_library(folder), package)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        """Has the package installed with the others that hold machine code."""
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        """The library uses nothing of Python's. A release names its platform, or several joined by dots."""
        return "py3", "none", os.environ.get("RELATE_WHEEL_TAG") or super().get_tag()[2]


setup(
    version=version(),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": "build/python"}},
)
