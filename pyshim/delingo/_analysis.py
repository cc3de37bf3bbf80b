"""`delingo sat`, `delingo why` and `delingo check`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping

from clingo import Symbol

from ._library import StrPath, horizons
from ._plan import Plan, refuse_result
from ._question import ask_about, text, words
from ._report import Report


def sat(
    files: StrPath | Iterable[StrPath] = (),
    *,
    program: str = "",
    horizon: int | None = None,
    max_horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    horizon_const: str = "horizon",
    budget: int = 0,
    formula: str | None = None,
    ltlf: str = "",
    next: str = "",
    all_conflicts: bool = False,
    context: object = None,
    time_limit: float | None = None,
) -> Report:
    """Decide whether the temporal constraints of `files` and the text `program` can ever hold.

    `horizon` and `max_horizon` limit the traces as in `solve`. With `budget` 0 it is the command's default.
    `formula` is a formula of &del or a whole &tel{...}, and `ltlf` one in plain LTLf.

    >>> import delingo
    >>> delingo.sat(program=":- not &tel{ > > a }.")["Horizon"]
    2
    >>> result = delingo.sat(program=":- not &tel{ >? a }. :- not &tel{ >* ~ a }.")
    >>> result["Result"], len(result["Conflict"])
    ('UNSATISFIABLE', 2)
    """
    found = ask_about(
        "sat",
        files,
        program,
        constants,
        context,
        time_limit,
        Horizon=horizons(horizon, max_horizon),
        HorizonConst=horizon_const,
        Budget=budget,
        Formula=formula,
        LTLf=ltlf,
        Next=next,
        All=bool(all_conflicts),
    )
    return Report(found["Printed"], found["Plans"])


def why(
    files: StrPath | Iterable[StrPath] = (),
    program: str = "",
    *,
    horizon: int | None = None,
    max_horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    context: object = None,
    time_limit: float | None = None,
    options: str | Iterable[str] = (),
    all_conflicts: bool = False,
    horizon_const: str = "horizon",
) -> Report:
    """Explain why `files` and the text `program` have no plan. The arguments are as in `plan`.

    >>> import delingo
    >>> result = delingo.why(program="{ a(0..horizon) }. :- not &tel{ > > a }.", horizon=1)
    >>> result.satisfiable, [constraint.instance for constraint in result.conflict], result.longer.horizon
    (False, [':- not &tel{ > (> a) }.'], 2)
    """
    found = ask_about(
        "why",
        files,
        program,
        constants,
        context,
        time_limit,
        Horizon=horizons(horizon, max_horizon),
        HorizonConst=horizon_const,
        ClingoOptions=words(options),
        All=bool(all_conflicts),
    )
    return Report(found["Printed"], found["Plans"])


def check(
    files: StrPath | Iterable[StrPath] = (),
    *,
    trace: StrPath | Plan | Iterable[Symbol] | None = None,
    program: str = "",
    horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    horizon_const: str = "horizon",
    budget: int = 0,
    trace_text: str | None = None,
    formula: str | None = None,
    ltlf: str = "",
    next: str = "",
    context: object = None,
    time_limit: float | None = None,
) -> Report:
    """Check a trace against the temporal constraints of `files` and the text `program`.

    `trace` is a plan, the shown symbols of a model, or the path of a file. `trace_text` is what such a file has.

    >>> import clingo, delingo
    >>> plan = [clingo.parse_term("request(0)"), clingo.parse_term("serve(2)")]
    >>> result = delingo.check(program=":- not &tel{ >* (request -> > serve) }.", trace=plan)
    >>> [(violation["Time"], violation["Expected"]) for violation in result["Violations"]]
    [(1, 'serve')]
    """
    refuse_result(trace)
    if isinstance(trace, Plan):
        horizon = trace.horizon if horizon is None else horizon
        trace = trace.symbols
    found = ask_about(
        "check",
        files,
        program,
        constants,
        context,
        time_limit,
        None,
        Horizon=horizons(horizon),
        HorizonConst=horizon_const,
        Budget=budget,
        Formula=formula,
        LTLf=ltlf,
        Next=next,
        **_trace_source(trace, trace_text),
    )
    return Report(found["Printed"])


def _trace_source(trace: StrPath | Iterable[Symbol] | None, trace_text: str | None) -> dict[str, str]:
    if trace is None and trace_text is not None:
        return {"TraceText": text("trace_text", trace_text)}
    if trace is None or trace_text is not None:
        raise TypeError("check() needs either trace or trace_text")
    if isinstance(trace, (str, os.PathLike)):
        # To the library an empty name means "no file", and here it must fail as an unreadable one.
        return {"TraceFile": os.fspath(trace) or os.curdir}
    atoms = list(trace)
    if any(isinstance(atom, (list, tuple, set, frozenset, Mapping, Plan)) for atom in atoms):
        raise TypeError("trace must be one plan, or atoms that have their time as the last argument")
    return {"TraceText": "Answer: 1\n" + " ".join(map(str, atoms))}
