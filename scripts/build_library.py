"""Build libdelingo, the Go engine as a shared library, into the Python package."""

from __future__ import annotations

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ROOT / "pyshim" / "delingo" / "libdelingo.so"


def build() -> None:
    if shutil.which("go") is None:
        sys.exit("error: building delingo needs Go on the PATH")
    clingo = importlib.util.find_spec("clingo")
    if clingo is None or clingo.origin is None:
        sys.exit("error: building delingo needs the Python package clingo 5.8, for its header")
    # In CPATH the directory is no part of Go's cache key, so a new temporary environment costs no rebuild.
    headers = os.pathsep.join(filter(None, [str(Path(clingo.origin).parent), os.environ.get("CPATH")]))
    with tempfile.TemporaryDirectory(dir=LIBRARY.parent) as directory:
        built = Path(directory) / LIBRARY.name
        command = ["go", "build", "-tags=hostclingo", "-buildmode=c-shared", "-buildvcs=false", "-trimpath"]
        # Without debugging information the build is quicker, and the library smaller. Panics keep their stack traces.
        command += ["-gcflags=all=-dwarf=false", "-ldflags=-w"]
        env = {**os.environ, "CGO_ENABLED": "1", "CPATH": headers}
        if subprocess.run([*command, "-o", built, "./cgo/libdelingo"], cwd=ROOT, env=env, check=False).returncode:
            sys.exit("error: go build failed")
        # Replacing the file, not writing to it, spares the processes that have it loaded.
        built.replace(LIBRARY)


if __name__ == "__main__":
    build()
