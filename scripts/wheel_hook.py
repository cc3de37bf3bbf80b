"""Puts libdelingo into the wheel."""

from __future__ import annotations

import runpy
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        runpy.run_path(str(root / "scripts" / "build_library.py"), run_name="__main__")
        build_data["artifacts"].append("pyshim/delingo/libdelingo.so")
        build_data["force_include"][str(root / "cgo" / "libdelingo" / "delingo.h")] = "delingo/delingo.h"
        # The library does not use Python's C interface, so one wheel serves every version.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
