"""Writes the packages of a built library. Each one carries the licence and the notices."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .build import ROOT
from .platforms import Platform

LICENCES = ("LICENSE", "NOTICE")


def _manifest() -> dict[str, Any]:
    return dict(json.loads((ROOT / "packages/node/package.json").read_text(encoding="utf-8")))


def _copy(folder: str, *files: Path | str) -> None:
    for file in (*LICENCES, *files):
        shutil.copy(ROOT / file, folder)


def _npm_pack(folder: str, manifest: dict[str, Any], dist: Path) -> None:
    manifest["files"] = [*manifest["files"], *LICENCES]
    Path(folder, "package.json").write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    subprocess.run(["npm", "pack", "--silent", "--pack-destination", dist], cwd=folder, check=True,
                   stdout=subprocess.DEVNULL)


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """When root unpacks an archive, each file gets the owner that is stored with it."""
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def pack_library(platform: Platform, library: Path, dist: Path) -> None:
    """The archive holds only files. An entry for `.` would set the mode of the folder that it is unpacked in."""
    stem = f"relate-{_manifest()['version']}-{platform.name}"
    files = [library, *(ROOT / name for name in LICENCES)]
    if platform.system == "win32":
        with zipfile.ZipFile(dist / f"{stem}.zip", "w", zipfile.ZIP_DEFLATED) as zipped:
            for file in files:
                zipped.write(file, file.name)
    else:
        with tarfile.open(dist / f"{stem}.tar.gz", "w:gz", dereference=True) as tarred:
            for file in files:
                tarred.add(file, file.name, filter=_without_owner)


def pack_wheel(library: Path, dist: Path, tag: str = "") -> None:
    """With no `tag`, the wheel is for this machine's platform."""
    with tempfile.TemporaryDirectory() as folder:
        _copy(folder, "CMakeLists.txt", "pyproject.toml", "setup.py")
        shutil.copytree(ROOT / "packages/python", Path(folder, "packages/python"))
        subprocess.run([sys.executable, "-m", "pip", "wheel", "--quiet", "--no-index", "--no-deps",
                        "--no-build-isolation", "--wheel-dir", dist, folder], check=True,
                       env=os.environ | {"RELATE_LIBRARY": str(library), "RELATE_WHEEL_TAG": tag})


def pack_npm_library(platform: Platform, library: Path, dist: Path) -> None:
    """The package that holds one platform's library. npm installs it only where it fits."""
    main = _manifest()
    manifest = {"name": f"{main['name']}-{platform.name}", "version": main["version"], "license": "MIT",
                "description": f"The {platform.name} library of {main['name']}", "files": [library.name],
                "os": [platform.system], "cpu": [platform.processor]}
    if platform.system == "linux":
        manifest["libc"] = ["musl" if platform.is_musl else "glibc"]
    with tempfile.TemporaryDirectory() as folder:
        _copy(folder, library)
        _npm_pack(folder, manifest, dist)


def pack_npm(dist: Path, library: Path | None = None, platforms: Iterable[str] = ()) -> None:
    """The package that users install. With no `library` of its own, it depends on that of each of `platforms`.

    Name only those that are packed too: `npm ci` fails on an optional dependency that exists nowhere."""
    manifest = _manifest()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "packages/node", folder, ignore=shutil.ignore_patterns("relate.*"), dirs_exist_ok=True)
        if library:
            _copy(folder, library)
            system, processor = subprocess.check_output(
                ["node", "--print", "process.platform + ' ' + process.arch"], text=True).split()
            manifest |= {"os": [system], "cpu": [processor]}
        else:
            _copy(folder)
            manifest["optionalDependencies"] = {f"{manifest['name']}-{name}": manifest["version"] for name in platforms}
        _npm_pack(folder, manifest, dist)
