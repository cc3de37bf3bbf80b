"""Puts libdelingo into the wheel, and tags the wheel with the oldest glibc that can load it."""

from __future__ import annotations

import re
import runpy
import sysconfig
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile
from elftools.elf.gnuversions import GNUVerNeedSection
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "pyshim/delingo/libdelingo.so"

# This is manylinux2014, the first that every architecture has.
OLDEST_GLIBC_MINOR = 17


def glibc_minors(library: Path) -> list[int]:
    """Return the N of each version 2.N of glibc that a library has symbols from."""
    with library.open("rb") as file:
        section = ELFFile(file).get_section_by_name(".gnu.version_r")
        if not isinstance(section, GNUVerNeedSection):
            return []
        names = [version.name for _, versions in section.iter_versions() for version in versions]
    return [int(match[1]) for name in names if (match := re.match(r"GLIBC_2\.(\d+)", name))]


def platform_tag(library: Path) -> str:
    tag = re.sub(r"[-.]", "_", sysconfig.get_platform())
    if tag.startswith("linux_") and (minors := glibc_minors(library)):
        return tag.replace("linux", f"manylinux_2_{max(OLDEST_GLIBC_MINOR, *minors)}", 1)
    return tag


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        runpy.run_path(str(root / "scripts" / "build_library.py"), run_name="__main__")
        build_data["artifacts"].append(LIBRARY)
        build_data["force_include"][str(root / "cgo" / "libdelingo" / "delingo.h")] = "delingo/delingo.h"
        # The library does not use Python's C interface, so one wheel serves every version.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform_tag(root / LIBRARY)
