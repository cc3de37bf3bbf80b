"""What `sat`, `why` and `check` return."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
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


class Report(dict[str, Any]):
    """The JSON that the command prints with --outf=2, with attributes for its main parts."""

    plan: Plan | None
    """The witness of `sat`, or a shortest plan if `why` finds one."""
    near_miss: Plan | None
    """From `why`: a plan that breaks few constraints."""
    longer: Plan | None
    """From `why`: a shortest plan past the horizons asked for."""

    def __init__(self, printed: Mapping[str, Any], plans: Mapping[str, Any] | None = None) -> None:
        super().__init__(printed)
        found = {name: plan_of(data) for name, data in (plans or {}).items() if data}
        self.plan, self.near_miss, self.longer = found.get("Plan"), found.get("NearMiss"), found.get("Longer")

    @property
    def satisfiable(self) -> bool | None:
        """The verdict of `sat` or `why`, or None if it is unknown."""
        return VERDICTS.get(self["Result"])

    @property
    def holds(self) -> bool:
        """Whether `check` has found that every constraint holds."""
        return bool(self["Result"] == "HOLDS")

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
        if "Horizons" in self:
            first, last = self["Horizons"]
            heading += f": no plan at horizon {first}" + (f" to {last}" if last > first else "")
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
        if self.plan:
            markup += self.plan._repr_html_()
        if self.longer:
            markup += _html.paragraph(f"There is a plan at horizon {self.longer.horizon}.")
        if self.near_miss:
            markup += _html.paragraph("Near miss:") + _html.timeline(self.near_miss.states)
        if violations := self.get("NearMiss", self).get("Violations"):
            markup += _html.constraints(violations)
        return markup
