"""The theory object."""

from __future__ import annotations

import ctypes
import operator
import weakref
from typing import Callable

from clingo import Control
from clingo._internal import _ffi, _lib
from clingo.ast import AST
from clingo.statistics import StatisticsMap

from ._library import Error, call, function, is_forked, pointer

_HORIZON_CONSTANT = -(2**31)
_AstCallback = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_void_p)


class Theory:
    """Enforces `&del` and `&tel` in one `clingo.Control` that you ground and solve yourself.

    >>> import clingo, delingo
    >>> control, theory = clingo.Control(["0"]), delingo.Theory()
    >>> theory.register(control)
    >>> control.add("{ a(0..1) }. :- not &tel{ a & > ~ a }.")
    >>> control.ground([("base", [])])
    >>> theory.prepare(control, horizon=1)
    >>> print(control.solve(on_model=print))
    a(0)
    SAT

    The control keeps its theory alive, and frees it along with itself.
    """

    def __init__(self) -> None:
        self._theory = ctypes.c_void_p()
        self._control: weakref.ref[Control] | None = None
        call("create", ctypes.byref(self._theory))

    def version(self) -> tuple[int, int, int]:
        """Return delingo's version."""
        major, minor, patch = parts = ctypes.c_int(), ctypes.c_int(), ctypes.c_int()
        function("version", None)(*map(ctypes.byref, parts))
        return major.value, minor.value, patch.value

    def configure(self, key: str, value: str) -> None:
        """Set an option, before `register`.

        The keys are "engine", "strategy", "disable" and "horizon-const", as on the command line; and
        "grammar", whose value "program" says that the program has its own `#theory` definition.
        "time-argument", "step-part" and "check-part" are as on the command line too, and may be repeated.
        """
        call("configure", self._theory, key.encode(), value.encode())

    def register(self, control: Control) -> None:
        """Add the grammar and the propagator. Call it before the first `ground`."""
        call("register", self._theory, self._adopt(control))

    def rewrite_ast(self, stm: AST, add: Callable[[AST], None]) -> None:
        """Pass a parsed statement on to `add`, readied for delingo.

        This is optional. It makes operators without spaces work, gives errors their places, drops the
        program's own definitions of `&del` and `&tel`, and declares the atoms of formulas in heads.
        """
        rewritten: list[AST] = []

        def keep(address: int, _data: int) -> bool:
            node = _ffi.cast("clingo_ast_t*", address)
            _lib.clingo_ast_acquire(node)
            rewritten.append(AST(node))
            return True

        call("rewrite_ast", self._theory, pointer(stm, AST), _AstCallback(keep), None)
        for statement in rewritten:
            add(statement)

    def prepare(self, control: Control, horizon: int | None = None) -> None:
        """Read the formulas and set the horizon. Call it after each `ground`.

        The horizon may grow from call to call. By default it is the program's constant `horizon`.
        """
        if horizon is not None and abs(operator.index(horizon)) >= 2**31:
            raise OverflowError(f"the horizon {horizon} does not fit in 32 bits")
        given = _HORIZON_CONSTANT if horizon is None else horizon
        call("prepare", self._theory, self._adopt(control), ctypes.c_int(given))

    def on_statistics(self, step: StatisticsMap, accu: StatisticsMap) -> None:
        """Add delingo's statistics to clingo's: pass it as `on_statistics` to `Control.solve`."""
        call("on_statistics", self._theory, pointer(step, StatisticsMap), pointer(accu, StatisticsMap))

    def close(self) -> None:
        """Free the theory now. Grounding and solving with its control fail from then on."""
        theory, self._theory = self._theory, ctypes.c_void_p()
        if theory and not is_forked():
            call("destroy", theory)

    def __enter__(self) -> Theory:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        self.close()

    @staticmethod
    def _of(control: Control) -> object:
        return vars(control).get("_delingo_theory")

    def _adopt(self, control: Control) -> ctypes.c_void_p:
        """Tie the two lifetimes: a weak reference back, so that no cycle delays freeing the solver."""
        address = pointer(control, Control)
        if self._control is None and vars(control).setdefault("_delingo_theory", self) is self:
            self._control = weakref.ref(control)
        if self._control is None or self._control() is not control:
            raise Error("delingo: error: a control has one theory and a theory one control, and one of these is taken")
        return address
