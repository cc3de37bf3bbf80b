"""What `sat`, `why`, `prove` and `check` return."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _html
from ._plan import VERDICTS, Plan, plan_of


@dataclass(frozen=True)
class Constraint:
    """A ground constraint, with the place of its rule."""

    file: str
    line: int
    column: int
    instance: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.instance}"


def _constraints(entries: Iterable[Mapping[str, Any]]) -> list[Constraint]:
    return [Constraint(c["File"], c["Line"], c["Column"], c["Instance"]) for c in entries]


@dataclass(frozen=True)
class Violation(Constraint):
    """A ground constraint that a trace breaks."""

    time: int | None
    """The first time point after which it cannot hold, or None if there is none or it is unknown."""
    ended_early: bool
    """Whether a longer trace could still meet it."""
    expected: str


def _violations(entries: Iterable[Mapping[str, Any]]) -> list[Violation]:
    return [
        Violation(
            v["File"],
            v["Line"],
            v["Column"],
            v["Instance"],
            v["Time"] if v["Time"] >= 0 else None,
            v["EndedEarly"],
            v["Expected"],
        )
        for v in entries
    ]


@dataclass(frozen=True)
class Case:
    """The verdict on one of many traces. It is true if the constraints hold."""

    name: str
    holds: bool
    horizon: int
    violations: list[Violation]

    def __bool__(self) -> bool:
        return self.holds


class Cases(list[Case]):
    """A list of cases, which a notebook shows as a table."""

    def _repr_html_(self) -> str:
        rows = (
            [case.name, "HOLDS" if case.holds else "VIOLATED", case.horizon + 1, "\n".join(map(str, case.violations))]
            for case in self[: _html.MAX_ROWS]
        )
        return _html.rows(["Case", "Result", "Time points", "Broken constraints"], rows) + _html.more(
            len(self), _html.MAX_ROWS, "cases"
        )


class Report(dict[str, Any]):
    """The JSON that the command prints with --outf=2, with attributes for its main parts.

    Printed, it reads like the command's text output.
    """

    plan: Plan | None
    """The witness of `sat`, or a shortest plan if `why` finds one."""
    near_miss: Plan | None
    """From `why`: a plan that breaks few constraints."""
    longer: Plan | None
    """From `why`: a shortest plan past the horizons asked for."""
    counterexample: Plan | None
    """From `prove`: a shortest plan that violates the property."""

    def __init__(self, printed: Mapping[str, Any], plans: Mapping[str, Any] | None = None, text: str = "") -> None:
        super().__init__(printed)
        self._text = text
        found = {name: plan_of(data) for name, data in (plans or {}).items() if data}
        self.plan, self.near_miss, self.longer = found.get("Plan"), found.get("NearMiss"), found.get("Longer")
        self.counterexample = found.get("Counterexample")

    def __str__(self) -> str:
        return self._text.rstrip("\n") or repr(self)

    def __bool__(self) -> bool:
        verdict = "holds" if self["Result"] in ("HOLDS", "VIOLATED") else "satisfiable"
        warnings.warn(f"a Report is true whatever its result; test report.{verdict}", stacklevel=2)
        return True

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(str(self))

    @property
    def satisfiable(self) -> bool | None:
        """The verdict of `sat` or `why`, or None if it is unknown."""
        return VERDICTS.get(self["Result"])

    @property
    def holds(self) -> bool:
        """Whether `check` has found, or `prove` has proved, that every constraint holds."""
        return bool(self["Result"] == "HOLDS")

    @property
    def violations(self) -> list[Violation]:
        """What the trace, counterexample or near miss breaks. Of many cases, one for each constraint."""
        return _violations(self.get("NearMiss", self).get("Violations") or ())

    @cached_property
    def cases(self) -> Cases:
        """The verdict of `check` on each of many cases. For a single trace it is empty."""
        return Cases(
            Case(c["Case"], c["Result"] == "HOLDS", c["Horizon"], _violations(c["Violations"]))
            for c in self.get("Cases", ())
        )

    @property
    def conflict(self) -> list[Constraint]:
        """Constraints that cannot hold together, or an empty list."""
        return _constraints(self.get("Conflict") or ())

    @property
    def conflicts(self) -> list[list[Constraint]]:
        """Every conflict that was found. Without `all_conflicts` that is at most one."""
        return [_constraints(conflict) for conflict in self.get("Conflicts") or [self.get("Conflict")] if conflict]

    def _repr_html_(self) -> str:
        heading = f"<b>{self['Result']}</b>"
        if "Method" in self:
            first, last = self["Horizons"]
            heading += f" at every horizon from {first} {'on' if last is None else f'to {last}'}, by {self['Method']}"
            heading += ", but only because the program has no plan" if self.get("Vacuous") else ""
        elif self.counterexample:
            heading += f": a shortest counterexample has the horizon {self.counterexample.horizon}"
        elif self["Result"] == "UNKNOWN" and "Horizon" in self:
            heading += f": none found up to horizon {self['Horizon']}"
        elif "Horizons" in self:
            first, last = self["Horizons"]
            heading += f": no plan at horizon {first}" + (f" to {last}" if last > first else "")
        if "Cases" in self:
            violated = sum(case["Result"] != "HOLDS" for case in self["Cases"])
            heading += f": {violated} of {len(self['Cases'])} cases break a constraint"
        elif "Violations" in self and "Constraints" in self:
            heading += f": {len(self['Violations'])} of {self['Constraints']} constraints are broken"
        markup = _html.paragraph(heading)
        if self.get("Reason"):
            markup += _html.paragraph(_html.code(self["Reason"]))
        if self.get("InRules"):
            markup += _html.paragraph("The rules have no model even without the temporal constraints.")
        for conflict in filter(None, (self.get("Conflicts") or [self.get("Conflict")])[: _html.MAX_ROWS]):
            markup += _html.paragraph("Minimal conflict:" if self["Minimal"] else "Conflict, perhaps not minimal:")
            markup += _html.constraints(conflict)
        if self.get("LeftOut"):
            markup += _html.paragraph("Left out as conditional:") + _html.constraints(self["LeftOut"])
        if plan := self.plan or self.counterexample:
            markup += plan._repr_html_()
        if self.longer:
            markup += _html.paragraph(f"There is a plan at horizon {self.longer.horizon}.")
        if self.near_miss:
            markup += _html.paragraph(f"Near miss at horizon {self.near_miss.horizon}:")
            markup += _html.timeline(self.near_miss.states)
        if violations := self.get("NearMiss", self).get("Violations"):
            markup += _html.summary(self["Summary"]) if "Summary" in self else _html.constraints(violations)
            cases = [tally["First"][0] for tally in self.get("Summary", ())]
            markup += _html.violation_timelines(violations, cases)
        return markup
