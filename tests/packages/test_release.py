"""How a release is packed and installed. A line of text stands in for each library, so nothing is compiled."""

import shutil
import sys
import tempfile
import zipfile
from pathlib import Path
from unittest import mock

from support import ROOT, PackageTest

sys.path.insert(0, str(ROOT / "scripts"))
import make_release  # noqa: E402
from releases import pack  # noqa: E402


def stand_in(platform, folder):
    folder.mkdir(parents=True)
    (folder / platform.library).write_text(platform.name)
    return folder / platform.library


class Release(PackageTest):
    """Two of the platforms, so that some are missing from it."""

    user = "node"

    @classmethod
    def setUpClass(cls):
        folder = Path(tempfile.mkdtemp(prefix="relate-release-"))
        cls.addClassCleanup(shutil.rmtree, folder)
        cls.release = folder / "release"
        arguments = ["make_release.py", str(folder / "build"), str(cls.release), "linux-x64", "darwin-arm64"]
        with mock.patch("sys.argv", arguments), mock.patch("make_release.build", stand_in), mock.patch("sys.stdout"):
            make_release.main()

    def installed(self):
        return sorted(path.name for path in self.folder.glob("node_modules/sqlite-relate*"))

    def test_unpacking_an_archive_leaves_the_mode_of_the_folder(self):
        self.folder.chmod(0o751)
        self.run_ok("tar", "-xzf", *self.release.glob("relate-*-linux-x64.tar.gz"))
        self.assertEqual((self.folder / "relate.so").read_text(), "linux-x64")
        self.assertEqual(self.folder.stat().st_mode & 0o777, 0o751)

    def test_one_lock_file_of_npm_serves_each_platform(self):
        (self.folder / "package.json").write_text("{}")
        npm = ("npm", "--offline", "--no-audit")
        self.run_ok(*npm, "install", "--os=linux", "--cpu=x64", "--libc=glibc", "--save-optional",
                    *self.release.glob("sqlite-relate-*.tgz"))
        self.assertEqual(self.installed(), ["sqlite-relate", "sqlite-relate-linux-x64"])
        self.run_ok(*npm, "ci", "--os=darwin", "--cpu=arm64")
        self.assertEqual(self.installed(), ["sqlite-relate", "sqlite-relate-darwin-arm64"])
        find = ("Object.defineProperties(process, { platform: { value: 'darwin' }, arch: { value: '%s' } });"
                "try { require('sqlite-relate').loadablePath() } catch (error) { error.message }")
        self.assertIn("sqlite-relate-darwin-arm64/relate.dylib", self.run_ok("node", "--print", find % "arm64"))
        self.assertIn("no library for darwin-x64", self.run_ok("node", "--print", find % "x64"))

    def download(self, links, platform):
        self.run_ok(sys.executable, "-m", "pip", "download", "--no-index", "--only-binary=:all:", "--find-links", links,
                    "--platform", platform, "--dest", platform, "sqlite-relate")
        (wheel,) = (self.folder / platform).iterdir()
        return zipfile.ZipFile(wheel)

    def test_pip_chooses_the_wheel_of_its_platform(self):
        with self.download(self.release, "macosx_14_0_arm64") as wheel:
            self.assertEqual(wheel.read("sqlite_relate/relate.dylib"), b"darwin-arm64")
            (description,) = (name for name in wheel.namelist() if name.endswith("/WHEEL"))
            self.assertIn(b"Root-Is-Purelib: false", wheel.read(description))

    def test_a_wheel_can_have_several_platform_tags(self):
        tags = "manylinux2014_x86_64", "manylinux_2_17_x86_64"
        (self.folder / "relate.so").write_text("both")
        pack.pack_wheel(self.folder / "relate.so", self.folder, ".".join(tags))
        for tag in tags:
            with self.download(self.folder, tag) as wheel:
                self.assertEqual(wheel.read("sqlite_relate/relate.so"), b"both")
