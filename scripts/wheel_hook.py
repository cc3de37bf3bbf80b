"""Puts libdelingo and its licence notices into the wheel, and tags it with the oldest glibc that can load it."""

from __future__ import annotations

import os
import re
import runpy
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from elftools.elf.elffile import ELFFile
from elftools.elf.gnuversions import GNUVerNeedSection
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "pyshim/delingo/libdelingo.so"

NOTICE = re.compile(r"(LICEN[CS]E|COPYING|COPYRIGHT|NOTICE|PATENTS)(\.txt|\.md)?", re.IGNORECASE)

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


def go(root: Path, *arguments: str) -> list[str]:
    environment = {**os.environ, "CGO_ENABLED": "1"}
    return subprocess.check_output(["go", *arguments], cwd=root, env=environment, text=True).splitlines()


def notices(root: Path) -> str:
    """Return the licences of Go itself and of each module that the library links in."""
    each_module = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
    listed = go(root, "list", "-deps", "-tags=hostclingo", "-f", each_module, "./cgo/libdelingo")
    go_version, go_root = go(root, "env", "GOVERSION", "GOROOT")
    folders = {f"The Go runtime and standard library, {go_version}": [Path(go_root), *system_go_licences(go_version)]}
    folders.update({name: [Path(folder)] for name, folder in sorted(line.split("\t") for line in listed if line)})
    sections = ["libdelingo.so includes the following software, under these terms."]
    for name, places in folders.items():
        files = [file for place in places for file in sorted(place.glob("*")) if NOTICE.fullmatch(file.name)]
        if not files:
            raise RuntimeError(f"found no licence for {name} in {places[0]}")
        sections += [f"{name}\n{'=' * len(name)}", *(file.read_text(encoding="utf-8").strip() for file in files)]
    return "\n\n".join(sections) + "\n"


def system_go_licences(go_version: str) -> list[Path]:
    """Return the folders to which Linux distributions move Go's licence."""
    release = ".".join(go_version.removeprefix("go").split(".")[:2])
    return [
        Path(f"/usr/share/doc/golang-{release}-go"),
        Path("/usr/share/licenses/golang"),
        Path("/usr/share/licenses/go"),
    ]


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        runpy.run_path(str(root / "scripts" / "build_library.py"), run_name="__main__")
        build_data["artifacts"].append(LIBRARY)
        build_data["force_include"][str(root / "cgo" / "libdelingo" / "delingo.h")] = "delingo/delingo.h"
        self._scratch = tempfile.TemporaryDirectory()
        written = Path(self._scratch.name) / "THIRD_PARTY_NOTICES"
        written.write_text(notices(root), encoding="utf-8")
        build_data["force_include"][str(written)] = f"delingo-{self.metadata.version}.dist-info/licenses/{written.name}"
        # The library does not use Python's C interface, so one wheel serves every version.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform_tag(root / LIBRARY)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
