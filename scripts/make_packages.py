#!/usr/bin/env python3
"""Writes the .deb, the wheel and the Node tarball of a finished build, for machines like this one."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from releases import pack


def pack_deb(build: Path, dist: Path) -> None:
    if not shutil.which("dpkg"):
        print("No dpkg here, so no .deb.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cpack", "--config", build / "CPackConfig.cmake", "-B", folder], check=True)
        (deb,) = Path(folder).glob("*.deb")
        shutil.copy(deb, dist)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("dist", type=Path)
    args = parser.parse_args()
    build, dist = args.build.resolve(), args.dist.resolve()
    dist.mkdir(parents=True, exist_ok=True)
    for old in dist.glob("sqlite[-_]relate[-_]*"):
        old.unlink()
    library = build / ("relate.dylib" if sys.platform == "darwin" else "relate.so")
    pack_deb(build, dist)
    pack.pack_wheel(library, dist)
    pack.pack_npm(dist, library)
    print(*sorted(file.name for file in dist.iterdir() if file.is_file()), sep="\n")


if __name__ == "__main__":
    main()
