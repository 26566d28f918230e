"""The platforms of a release, and what each tool calls them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Platform:
    #: Node's `process.platform` and `process.arch`, then `-musl` on such a Linux.
    name: str
    zig_target: str
    #: Two tags that mean the same are joined by a dot, since an older pip knows only the first.
    wheel_tag: str

    @property
    def system(self) -> str:
        return self.name.split("-")[0]

    @property
    def processor(self) -> str:
        return self.name.split("-")[1]

    @property
    def is_musl(self) -> bool:
        return self.name.endswith("-musl")

    @property
    def cmake_system(self) -> str:
        return {"linux": "Linux", "win32": "Windows", "darwin": "Darwin"}[self.system]

    @property
    def library(self) -> str:
        """The file's name, with the suffix that SQLite tries on this system."""
        return {"linux": "relate.so", "win32": "relate.dll", "darwin": "relate.dylib"}[self.system]


PLATFORMS = {platform.name: platform for platform in (
    Platform("linux-x64", "x86_64-linux-gnu.2.17", "manylinux2014_x86_64.manylinux_2_17_x86_64"),
    Platform("linux-arm64", "aarch64-linux-gnu.2.17", "manylinux2014_aarch64.manylinux_2_17_aarch64"),
    Platform("linux-x64-musl", "x86_64-linux-musl", "musllinux_1_2_x86_64"),
    Platform("win32-x64", "x86_64-windows-gnu", "win_amd64"),
    Platform("darwin-arm64", "aarch64-macos.13.0", "macosx_13_0_arm64"),
)}
