"""`delingo sat`, `delingo why`, `delingo prove` and `delingo check`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ._library import StrPath, horizons, paths
from ._others import Factory
from ._plan import Plan
from ._question import ask_about, text, words
from ._report import Report
from ._traces import Trace, letters, sources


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
    ldlf: str = "",
    next: str = "",
    all_conflicts: bool = False,
    context: object = None,
    time_limit: float | None = None,
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
) -> Report:
    """Decide whether the temporal constraints of `files` and the text `program` can ever hold.

    `horizon` and `max_horizon` limit the traces as in `solve`. With `budget` 0 it is the command's default.
    `formula` is a formula of &del or a whole &tel{...}, `ltlf` one in plain LTLf, and `ldlf` one in plain LDLf.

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
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        Budget=budget,
        Formula=formula,
        LTLf=ltlf,
        LDLf=ldlf,
        Next=next,
        All=bool(all_conflicts),
    )
    return Report(found["Printed"], found["Plans"], found["Text"])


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
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
    theories: Iterable[Factory] = (),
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
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        ClingoOptions=words(options),
        theories=theories,
        All=bool(all_conflicts),
    )
    return Report(found["Printed"], found["Plans"], found["Text"])


def prove(
    files: StrPath | Iterable[StrPath] = (),
    program: str = "",
    *,
    property: StrPath | Iterable[StrPath] = (),
    property_text: str = "",
    ltlf: str = "",
    ldlf: str = "",
    next: str = "",
    horizon: int | None = None,
    max_horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    context: object = None,
    time_limit: float | None = None,
    budget: int = 0,
    options: str | Iterable[str] = (),
    horizon_const: str = "horizon",
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
    theories: Iterable[Factory] = (),
) -> Report:
    """Decide whether every plan of `files` and the text `program` has a property.

    `property` names files of constraints, `property_text` is what such a file has, and `ltlf` and `ldlf` are plain
    formulas. Without `horizon` and `max_horizon` the answer is for every horizon. The rest is as in `plan`.

    >>> import delingo
    >>> lamp = "#program dynamic. { press }. on :- press. on :- 'on."
    >>> delingo.prove(program=lamp, ltlf="G(on -> O press)").holds
    True
    >>> result = delingo.prove(program=lamp, property_text=":- not &tel{ >* (on -> press) }.")
    >>> result["Result"], result.counterexample.horizon
    ('VIOLATED', 2)
    """
    if isinstance(property, str) and ":-" in property and not os.path.exists(property):
        property_text, property = f"{property}\n{property_text}", ()
    stated = {"Files": paths(property), "Text": text("property_text", property_text), "LTLf": ltlf, "LDLf": ldlf}
    if not any(stated.values()):
        raise TypeError("prove() needs property, property_text, ltlf or ldlf")
    found = ask_about(
        "prove",
        files,
        program,
        constants,
        context,
        time_limit,
        Property=stated,
        Next=next,
        Horizon=horizons(horizon, max_horizon),
        HorizonConst=horizon_const,
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        ClingoOptions=words(options),
        Budget=budget,
        theories=theories,
    )
    return Report(found["Printed"], found["Plans"], found["Text"])


def check(
    files: StrPath | Iterable[StrPath] = (),
    *,
    trace: Trace | Iterable[StrPath] | Iterable[Plan] | Mapping[Any, Trace] | None = None,
    program: str = "",
    horizon: int | None = None,
    constants: Mapping[str, object] | None = None,
    horizon_const: str = "horizon",
    budget: int = 0,
    trace_text: str | None = None,
    case: object = None,
    case_column: str = "",
    activity_column: str = "",
    timestamp_column: str = "",
    date_order: str = "",
    formula: str | None = None,
    ltlf: str = "",
    ldlf: str = "",
    next: str = "",
    context: object = None,
    time_limit: float | None = None,
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
) -> Report:
    """Check a trace against the temporal constraints of `files` and the text `program`.

    `trace` is a plan, the shown symbols of a model, a list with the true atoms of each time point, or the path of a
    file. `trace_text` is what such a file has. For many cases, give a CSV file or a pandas frame, a folder, a list of
    paths or plans, or a dictionary of traces by name; `Report.cases` then has the verdicts. `case` picks one of them.
    The three columns and `date_order` say how to read a table, as the command's flags do.

    >>> import clingo, delingo
    >>> plan = [clingo.parse_term("request(0)"), clingo.parse_term("serve(2)")]
    >>> result = delingo.check(program=":- not &tel{ >* (request -> > serve) }.", trace=plan)
    >>> [(violation["Time"], violation["Expected"]) for violation in result["Violations"]]
    [(1, 'serve')]
    >>> result = delingo.check(ltlf="F serve", trace={"first": [{"request"}, {"serve"}], "second": [{"request"}]})
    >>> [(case.name, case.holds) for case in result.cases]
    [('first', True), ('second', False)]
    """
    if (trace is None) == (trace_text is None):
        raise TypeError("check() needs either trace or trace_text")
    if isinstance(trace, Plan) and not files and not program:
        # A formula alone cannot tell which argument is the time, but the plan knows.
        trace = letters(trace)
    traces = [{"Text": text("trace_text", trace_text)}] if trace is None else sources(trace)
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
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        Budget=budget,
        Formula=formula,
        LTLf=ltlf,
        LDLf=ldlf,
        Next=next,
        Traces=traces,
        Case="" if case is None else str(case),
        CaseColumn=case_column,
        ActivityColumn=activity_column,
        TimestampColumn=timestamp_column,
        DateOrder=date_order,
    )
    return Report(found["Printed"], None, found["Text"])
