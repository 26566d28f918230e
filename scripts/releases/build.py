"""Compiles the library with Zig, which has the C library of each platform and links its own C++ runtime in."""

import os
import subprocess
from pathlib import Path

from .platforms import Platform

ROOT = Path(__file__).resolve().parents[2]
HEADERS = ("sqlite3.h", "sqlite3ext.h", "rapidjson")


def zig() -> str:
    """The path of Zig: `$ZIG`, or one that is installed into the user's cache."""
    return os.environ.get("ZIG") or conda_program("zig=0.15.2", "zig")


def conda_program(package: str, program: str) -> str:
    return subprocess.run([ROOT / "scripts/conda_program.sh", package, program], check=True, text=True,
                          stdout=subprocess.PIPE).stdout.strip()


def _link_headers(folder: Path) -> None:
    """The folder that they are in also has this machine's C library, which another platform must not see."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in HEADERS:
        (folder / name).unlink(missing_ok=True)
        (folder / name).symlink_to(Path(os.environ.get("RELATE_HEADERS", "/usr/include"), name).resolve(strict=True))


def build(platform: Platform, folder: Path) -> Path:
    """Returns the stripped library."""
    headers = folder / "headers"
    _link_headers(headers)
    compiler = zig()
    options = {
        "CMAKE_SYSTEM_NAME": platform.cmake_system,
        "CMAKE_C_COMPILER": f"{compiler};cc;-target;{platform.zig_target}",
        "CMAKE_CXX_COMPILER": f"{compiler};c++;-target;{platform.zig_target}",
        # Zig adds debugging information unless it is told not to.
        "CMAKE_CXX_FLAGS_RELEASE": "-O2 -DNDEBUG -g0",
        # Zig links no code that runs a library's destructors when it is unloaded. They would run at exit, unmapped.
        "CMAKE_MODULE_LINKER_FLAGS": "-s -Wl,-z,nodelete" if platform.system == "linux" else "-s",
        # For macOS, where `-s` leaves the local symbols.
        "CMAKE_SHARED_LINKER_FLAGS": "-s -Wl,-x",
        # CMake's trial programs would have Zig compile a second, unoptimized C++ runtime.
        "CMAKE_C_COMPILER_FORCED": "ON",
        "CMAKE_CXX_COMPILER_FORCED": "ON",
        "RELATE_SQLITE_INCLUDE_DIR": headers,
        "RELATE_RAPIDJSON_INCLUDE_DIR": headers,
        "RELATE_BUILD_TESTS": "OFF",
        "RELATE_INSTALL": "OFF",
    }
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, "--log-level=WARNING",
                    *(f"-D{name}={value}" for name, value in options.items())], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "relate", "--parallel", str(os.cpu_count())], check=True)
    return folder / platform.library
