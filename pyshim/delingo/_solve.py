"""The horizon loop. Go decides and grounds each step; clingo's own Python interface solves it."""

from __future__ import annotations

import contextlib
import ctypes
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import Callable

from clingo import Control, Model, SolveResult, Symbol
from clingo._internal import _lib

from ._functions import Functions
from ._library import SIGNAL_DELAY, Error, StrPath, call, horizons, paths, pointer, strings
from ._others import KNOWN, Factory, Group, offered
from ._question import words
from ._theory import Theory

_OPTIONS = ("engine", "strategy", "disable", "horizon-const", "grammar")
_THEORY_HINT = (
    "if clingo lacks the definition of a theory atom: clingo-dl and clingcon must rewrite the program, "
    "so give their classes as theories=[...], and do not register them yourself"
)


def solve(
    control: Control,
    horizon: int | None = None,
    max_horizon: int | None = None,
    on_model: Callable[[Model], bool | None] | None = None,
    *,
    on_horizon: Callable[[int], object] | None = None,
    files: StrPath | Iterable[StrPath] = (),
    assumptions: Sequence[tuple[Symbol, bool] | int] = (),
    context: object = None,
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
    theories: Iterable[Factory] = (),
    **options: str,
) -> SolveResult:
    """Ground and solve the control's program, and return the last result.

    With `horizon`, or the program's constant of that name, it solves at exactly that horizon.
    Otherwise it looks for the shortest one, from 0 or `horizon` up to `max_horizon` if that is given.
    A search needs an incmode or telingo program, as a control cannot be grounded afresh.

    `files` are added to the control through delingo's parser, which telingo programs need.
    `on_horizon` is called before each horizon that is not skipped. `on_model` and `assumptions` are as in
    `Control.solve`, `context` as in `Control.ground`, and `options` as in `Theory.configure`.
    `time_arguments`, `step_parts`, `check_parts` and `theories` are as in `plan`. Theories rewrite only `files`.

    >>> import clingo, delingo
    >>> control = clingo.Control()
    >>> control.add(":- not &tel{ > > a }. #show a/1. #program check(t). { a(t) }.")
    >>> print(delingo.solve(control, max_horizon=10, on_model=print))
    a(2)
    SAT
    """
    for key in options:
        if key.replace("_", "-") not in _OPTIONS:
            raise TypeError(f"solve() got an unexpected keyword argument {key!r}")
    wanted = horizons(horizon, max_horizon)
    lists = {"time-argument": time_arguments, "step-part": step_parts, "check-part": check_parts}
    settings = [*options.items(), *((key, value) for key, values in lists.items() for value in words(values))]
    return solve_range(control, wanted, files, settings, context, assumptions, on_model, on_horizon, theories)


def solve_range(
    control: Control,
    wanted: str,
    files: StrPath | Iterable[StrPath],
    options: Iterable[tuple[str, str]],
    context: object,
    assumptions: Sequence[tuple[Symbol, bool] | int] = (),
    on_model: Callable[[Model], bool | None] | None = None,
    on_horizon: Callable[[int], object] | None = None,
    theories: Iterable[Factory] = (),
) -> SolveResult:
    """Run `solve` on horizons that are written as on the command line."""
    pointer(control, Control)
    if Theory._of(control) is not None:
        raise Error(
            "delingo: error: delingo has been used on this control before, and a control cannot be grounded afresh. "
            "To solve again at the horizon that it has reached, call control.solve(). "
            "For another search, make a new Control, or call delingo.plan, which needs none"
        )
    theory = Theory()
    for key, value in options:
        theory.configure(key.replace("_", "-"), value)
    current, result = ctypes.c_int(), SolveResult(0)
    address, inputs = theory._adopt(control), strings(paths(files))
    with offered(theories, control) as (names, offer), _evaluating(theory, control, context):
        for name in names:
            theory.configure("theory", name)
        call("start", theory._theory, address, *inputs, wanted.encode() or None, ctypes.byref(current))
        while current.value >= 0:
            if on_horizon is not None:
                on_horizon(current.value)
            result = _solve_step(control, theory, offer.group() if offer else None, assumptions, on_model)
            call("advance", theory._theory, ctypes.c_uint(result._rep), ctypes.byref(current))
    return result


@contextlib.contextmanager
def _evaluating(theory: Theory, own: Control, context: object) -> Iterator[None]:
    """Have `context` evaluate the @ terms meanwhile. What it raises takes the place of the library's error."""
    functions, control = Functions(context), pointer(own, Control)
    call("set_functions", theory._theory, control, functions.callback, None)
    try:
        yield
    except Error as error:
        functions.reraise()
        # clingo has told only the control's logger what is wrong.
        if "grounding stopped" in str(error) and "_delingo_others" not in vars(own) and KNOWN & sys.modules.keys():
            error.args = (f"{error}\n{_THEORY_HINT}",)
        raise
    finally:
        call("set_functions", theory._theory, control, None, None)
    functions.reraise()


def _solve_step(
    control: Control,
    theory: Theory,
    others: Group | None,
    assumptions: Sequence[tuple[Symbol, bool] | int],
    on_model: Callable[[Model], bool | None] | None,
) -> SolveResult:
    # clingo would raise a copy of a callback's exception, so the original goes around it.
    raised: list[BaseException] = []

    def report(model: Model) -> bool | None:
        try:
            if others is not None:
                others.on_model(model)
            return None if on_model is None else on_model(model)
        except BaseException as error:
            raised.append(error)
            return False

    if others is not None:
        others.prepare()
    callback = None if on_model is None and others is None else report
    try:
        with control.solve(assumptions, callback, on_statistics=theory.on_statistics, async_=True) as handle:
            while not handle.wait(SIGNAL_DELAY):
                pass
            result: SolveResult = handle.get()
    except RuntimeError as error:
        # This is how the clingo program tells a script of Ctrl-C and --time-limit.
        if str(error) != "solving stopped by signal":
            raise
        result = SolveResult(_lib.clingo_solve_result_interrupted)
    if raised:
        raise raised.pop()
    return result
