"""Temporal constraints for clingo: `:- not &del{ ... }.` and `:- not &tel{ ... }.`

`plan` finds the shortest plans of a program, and `why` explains why there is none.
`prove` shows that all plans have a property.
`sat`, `check` and `translate` work on the constraints themselves.
With a `clingo.Control` of your own, use `solve`, or `Theory` if you also own the loop.

>>> import delingo
>>> result = delingo.plan(program="{ a(0..horizon) } 1. :- not &del{ &t .>? a }.")
>>> print(*result.plans[0].symbols)
a(1)
"""

from ._analysis import check, prove, sat, why
from ._application import Application
from ._library import Error
from ._plan import Plan, PlanResult, plan
from ._question import ProgramWarning
from ._report import Case, Constraint, Report, Violation
from ._solve import solve
from ._theory import Theory
from ._translate import Automaton, State, Transition, translate

__all__ = [
    "Application",
    "Automaton",
    "Case",
    "Constraint",
    "Error",
    "Plan",
    "PlanResult",
    "ProgramWarning",
    "Report",
    "State",
    "Theory",
    "Transition",
    "Violation",
    "check",
    "plan",
    "prove",
    "sat",
    "solve",
    "translate",
    "why",
]
