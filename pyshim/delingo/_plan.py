"""The search for plans, for callers who have no control."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Callable

from clingo import Symbol

from . import _html, _symbols
from ._library import StrPath, horizons
from ._others import Factory, Value, value_of
from ._question import Handler, ask_about, symbols, words

VERDICTS = {"SATISFIABLE": True, "UNSATISFIABLE": False}
_SHOWN_PLANS = 3
_SHOWN_ATOMS = 20


@dataclass(frozen=True, repr=False)
class Plan:
    """An answer set, with its atoms sorted by time."""

    horizon: int
    symbols: list[Symbol]
    """The shown atoms and terms, as clingo has them."""
    states: list[list[Symbol]]
    """The shown atoms of each time point from 0 to `horizon`, sorted and without the time argument."""
    timeless: list[Symbol]
    """The shown symbols that belong to no time point."""
    cost: list[int]
    """The cost at each priority, the highest first. It is empty if the program does not optimise."""
    optimal: bool
    """Whether it is proved that no plan of this horizon costs less."""
    assignment: dict[Symbol, Value] = field(default_factory=dict)
    """The values that other theories give their variables."""

    def __repr__(self) -> str:
        atoms = " ".join(map(str, self.symbols[:_SHOWN_ATOMS])) + " ..." * (len(self.symbols) > _SHOWN_ATOMS)
        return f"<Plan at horizon {self.horizon}: {atoms}>"

    def __str__(self) -> str:
        lines = [" ".join([f"{time}:", *map(str, state)]) for time, state in enumerate(self.states)]
        return "\n".join(lines + [f"Assignment: {self._assigned()}"] * bool(self.assignment))

    def _assigned(self) -> str:
        return " ".join(f"{variable}={value}" for variable, value in self.assignment.items())

    def __reduce__(self) -> tuple[Callable[..., Plan], tuple[object, ...]]:
        # clingo pickles a symbol as an address, which crashes any other process.
        lists = [list(map(_symbols.pack, atoms)) for atoms in (self.symbols, self.timeless, *self.states)]
        values = [(_symbols.pack(variable), str(value)) for variable, value in self.assignment.items()]
        return _unpickle, (self.horizon, lists, self.cost, self.optimal, values)

    def _repr_html_(self) -> str:
        cost = f", cost {' '.join(map(str, self.cost))}{' (optimal)' if self.optimal else ''}" if self.cost else ""
        markup = _html.paragraph(f"Horizon {self.horizon}{cost}") + _html.timeline(self.states)
        if self.assignment:
            markup += _html.paragraph("Assignment: " + _html.code(self._assigned()))
        if self.timeless:
            markup += _html.paragraph(
                "Without a time: " + _html.code(" ".join(map(str, self.timeless[: _html.MAX_ROWS])))
            )
        return markup + _html.more(len(self.timeless), _html.MAX_ROWS, "atoms")


def _unpickle(
    horizon: int,
    lists: list[list[_symbols.Packed]],
    cost: list[int],
    optimal: bool,
    values: Iterable[tuple[_symbols.Packed, str]] = (),
) -> Plan:
    shown, timeless, *states = (list(map(_symbols.unpack, atoms)) for atoms in lists)
    assignment = {_symbols.unpack(variable): value_of(value) for variable, value in values}
    return Plan(horizon, shown, states, timeless, cost, optimal, assignment)


def plan_of(data: Mapping[str, Any]) -> Plan:
    """Return the plan that the library has described."""
    states = [symbols(state) for state in data["States"]]
    cost = data["Cost"] or []
    assignment = {Symbol(each["Variable"]): value_of(each["Value"]) for each in data["Assignment"] or ()}
    shown, timeless = symbols(data["Symbols"]), symbols(data["Timeless"])
    return Plan(data["Horizon"], shown, states, timeless, cost, data["Optimal"], assignment)


@dataclass(frozen=True)
class PlanResult:
    """What `plan` has found. As a condition, it is true if there is a plan."""

    satisfiable: bool | None
    """True if there is a plan, False if the horizons asked for have none, and None if the search was cut short."""
    horizon: int | None
    """The horizon of the first plan, or None if there is no plan."""
    plans: list[Plan]
    reason: str
    """Why there is no plan, or the empty string."""
    last_horizon: int | None
    """The horizon at which the search found its last plan, or else ended."""
    exhausted: bool
    """Whether the horizons that were tried have no further plan, or no better one."""
    interrupted: bool
    """Whether the time limit ended the search."""
    statistics: dict[str, float] = field(repr=False)
    lower_bound: int = 0
    """The first horizon that has not been ruled out. A plan of this horizon is a shortest one."""

    def __bool__(self) -> bool:
        return bool(self.plans)

    def _repr_html_(self) -> str:
        if not self.plans:
            return _html.paragraph("No plan: " + _html.code(self.reason))
        shown = "".join(plan._repr_html_() for plan in self.plans[:_SHOWN_PLANS])
        return shown + _html.more(len(self.plans), _SHOWN_PLANS, "plans")


def plan(
    files: StrPath | Iterable[StrPath] = (),
    program: str = "",
    *,
    horizon: int | None = None,
    max_horizon: int | None = None,
    models: int = 1,
    search: str | None = None,
    constants: Mapping[str, object] | None = None,
    context: object = None,
    time_limit: float | None = None,
    options: str | Iterable[str] = (),
    on_plan: Callable[[Plan], bool | None] | None = None,
    on_horizon: Callable[[int], object] | None = None,
    all_horizons: bool = False,
    horizon_const: str = "horizon",
    engine: str = "propagator",
    strategy: str = "auto",
    disable: str | Iterable[str] = (),
    time_arguments: str | Iterable[str] = (),
    step_parts: str | Iterable[str] = (),
    check_parts: str | Iterable[str] = (),
    theories: Iterable[Factory] = (),
) -> PlanResult:
    """Find plans for `files` and the text `program`, at the shortest horizon that has any.

    `horizon` asks for exactly that horizon, and `max_horizon` for a search up to there. `models` is the number
    of plans, or 0 for all; if the program optimises, they are optimal ones. `constants` are as clingo's -c,
    `options` are clingo's other options, and the methods of `context` evaluate @ terms. `time_limit` is in seconds.
    `search` is "shortest"; "any", for the first plan found at any horizon; or "anytime", for ever shorter plans.
    `on_plan` gets each plan as it is found, and may return False to stop. `time_arguments`, such as ["on/3:1"],
    `step_parts` and `check_parts` have the values of the flags --time-argument, --step-part and --check-part.
    Each entry of `theories`, such as `clingodl.ClingoDLTheory`, is called to make a theory for each new control.

    >>> import delingo
    >>> result = delingo.plan(program="{ a(0..horizon) } 1. :- not &tel{ > > a }.")
    >>> result.satisfiable, result.horizon
    (True, 2)
    >>> print(result.plans[0])
    0:
    1:
    2: a
    """
    if not files and not program:
        raise TypeError("plan() needs files or a program")
    handlers: dict[str, Handler] = {}
    if on_plan is not None:
        handlers["Plan"] = lambda data: {"Stop": on_plan(plan_of(data)) is False}
    if on_horizon is not None:
        handlers["Horizon"] = lambda reached: _ignore(on_horizon(reached))
    found = ask_about(
        "plan",
        files,
        program,
        constants,
        context,
        time_limit,
        handlers,
        theories,
        Horizon=horizons(horizon, max_horizon),
        HorizonConst=horizon_const,
        Search=search or "",
        AllHorizons=bool(all_horizons),
        Models=operator.index(models),
        ClingoOptions=words(options),
        Engine=engine,
        Strategy=strategy,
        Disable=[method for some in words(disable) for method in some.replace(",", " ").split()],
        TimeArguments=words(time_arguments),
        StepParts=words(step_parts),
        CheckParts=words(check_parts),
        Plans=on_plan is not None,
        Progress=on_horizon is not None,
    )
    plans = [plan_of(data) for data in found["Plans"]]
    return PlanResult(
        satisfiable=True if plans else VERDICTS.get(found["Result"]),
        horizon=plans[0].horizon if plans else None,
        plans=plans,
        reason=found["Reason"],
        last_horizon=found["Horizon"] if found["Horizon"] >= 0 else None,
        exhausted=found["Exhausted"],
        interrupted=found["Interrupted"],
        statistics=found["Statistics"],
        lower_bound=found["LowerBound"],
    )


def _ignore(_: object) -> None:
    """Keep what a callback returns from becoming a reply."""


def refuse_result(trace: object) -> None:
    """Say what to do if a whole result is given in place of a trace."""
    if isinstance(trace, PlanResult):
        raise TypeError("a trace is one plan, such as result.plans[0], not the whole result")
