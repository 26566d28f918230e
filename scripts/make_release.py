#!/usr/bin/env python3
"""Builds the library for each platform, and writes its archive, its wheel and its npm package."""

import argparse
import shutil
from pathlib import Path

from releases import pack
from releases.build import build
from releases.platforms import PLATFORMS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="gets a build folder for each platform")
    parser.add_argument("dist", type=Path, help="gets the packages, in place of what it holds")
    parser.add_argument("platforms", nargs="*", metavar="PLATFORM", help="by default all: " + ", ".join(PLATFORMS))
    args = parser.parse_args()
    if unknown := set(args.platforms) - set(PLATFORMS):
        parser.error(f"there is no platform {min(unknown)}; the platforms are {', '.join(PLATFORMS)}")
    dist = args.dist.resolve()
    shutil.rmtree(dist, ignore_errors=True)
    dist.mkdir(parents=True)
    names = args.platforms or list(PLATFORMS)
    for name in names:
        platform = PLATFORMS[name]
        library = build(platform, args.build.resolve() / name)
        pack.pack_library(platform, library, dist)
        pack.pack_wheel(library, dist, platform.wheel_tag)
        pack.pack_npm_library(platform, library, dist)
    pack.pack_npm(dist, platforms=names)
    print(*sorted(file.name for file in dist.iterdir()), sep="\n")


if __name__ == "__main__":
    main()
