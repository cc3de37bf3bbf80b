"""The delingo command: the Go command line, in a process where `#script (python)` works."""

from __future__ import annotations

import contextlib
import ctypes
import os
import sys
from typing import NoReturn

from clingo.script import enable_python

from ._library import Error, function, strings
from ._others import provide

_EXIT_ERROR = 65


def main() -> NoReturn:
    """Run the command line on `sys.argv`, and end the process."""
    try:
        run = function("main", ctypes.c_int)
    except Error as error:
        print(f"delingo: error: {error}", file=sys.stderr)
        sys.exit(_EXIT_ERROR)
    enable_python()
    provide()
    code = run(*strings([sys.executable, "-m", "delingo"]), *strings(sys.argv[1:]))
    with contextlib.suppress(OSError):
        sys.stdout.flush()
    os._exit(code)


if __name__ == "__main__":
    main()
