"""Temporal constraints for clingo: `:- not &del{ ... }.` and `:- not &tel{ ... }.`

`solve` grounds and solves for you; `Theory` is for scripts that own that loop.
`sat` and `check` analyse the constraints themselves.

>>> import clingo, delingo
>>> control = clingo.Control()
>>> control.add("{ a(0..horizon) }. :- not &del{ &t .>? a }.")
>>> print(delingo.solve(control, horizon=1, on_model=print))
a(1)
SAT
"""

from ._analysis import check, sat
from ._library import Error
from ._solve import solve
from ._theory import Theory

__all__ = ["Error", "Theory", "check", "sat", "solve"]
