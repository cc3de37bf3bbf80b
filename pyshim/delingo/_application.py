"""delingo as a clingo program."""

from __future__ import annotations

import sys
import weakref
from collections.abc import Sequence
from typing import NoReturn

import clingo
from clingo._internal import _lib
from clingo.script import enable_python

from ._library import Error
from ._solve import solve_range
from ._theory import Theory

_OPTIONS = {
    "horizon": ("H|A..B|A..", "Solve at this horizon, or at the shortest of these"),
    "horizon-const": ("NAME", "Name of the constant that holds the horizon"),
    "engine": ("E", "How to enforce the formulas; by default with the propagator"),
    "strategy": ("S", "auto, eager or lazy"),
    "disable": ("M,...", "Switch off methods of the propagator"),
    "time-argument": ("NAME/ARITY:POSITION", "Say where a predicate has its time"),
    "step-part": ("NAME", "Also ground this part with step(t)"),
    "check-part": ("NAME", "Also ground this part with check(t)"),
}
_REPEATABLE = ("time-argument", "step-part", "check-part")


class Application(clingo.Application):
    """Makes `clingo.clingo_main(delingo.Application())` a clingo that knows temporal formulas.

    The methods of `context` evaluate @ terms.
    """

    program_name = "delingo"

    def __init__(self, context: object = None) -> None:
        self._context = context
        self._given: list[tuple[str, str]] = []
        with Theory() as theory:
            self.version = ".".join(map(str, theory.version()))

    def register_options(self, options: clingo.ApplicationOptions) -> None:
        """Add delingo's options to clingo's."""
        self._given = []
        for name, (argument, description) in _OPTIONS.items():

            def parse(value: str, name: str = name) -> bool:
                self._given.append((name, value))
                return True

            options.add("Delingo Options", name, description, parse, multi=name in _REPEATABLE, argument=argument)

    def main(self, control: clingo.Control, files: Sequence[str]) -> None:
        """Ground and solve the files, or standard input."""
        enable_python()
        options = [("control", "empty"), *(option for option in self._given if option[0] != "horizon")]
        try:
            solve_range(control, dict(self._given).get("horizon", ""), files or ["-"], options, self._context)
        except Error as error:
            _fail(str(error))


def _fail(message: str) -> NoReturn:
    """Have clingo exit with an error. It prints the exception, and a traceback would only bury the message."""
    before = getattr(sys, "tracebacklimit", None)
    sys.tracebacklimit = 0
    _lib.clingo_set_error(_lib.clingo_error_runtime, b"stopped because of errors")
    raise _restoring_tracebacks(Error(message), before) from None


def _restoring_tracebacks(error: Error, limit: int | None) -> Error:
    weakref.finalize(error, setattr, sys, "tracebacklimit", limit)
    return error
