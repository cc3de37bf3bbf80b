"""The clock in a control whose program clingo has parsed by itself."""

import itertools

import pytest
from clingo import Number
from conftest import all_models, control_with

import delingo

PROGRAM = """
&clock{ duration }.
:- not &tel{ ~ stop @ [30,50] >? stop }.
#program step(t).
{ duration((0;20;30),t) } = 1.
{ stop(t) }.
#program late(t).
duration(5,t).
"""


def expected(horizon):
    models = []
    for durations in itertools.product((0, 20, 30), repeat=horizon):
        for stops in itertools.product((False, True), repeat=horizon):
            if any(stops) and 30 <= sum(durations[: stops.index(True) + 1]) <= 50:
                atoms = [f"duration({d},{t})" for t, d in enumerate(durations, 1)]
                models.append(sorted(atoms + [f"stop({t})" for t, stop in enumerate(stops, 1) if stop]))
    return sorted(models)


def started(program):
    control, theory = control_with(program), delingo.Theory()
    theory.register(control)
    control.ground([("base", [])])
    return control, theory


def test_the_horizon_grows():
    control, theory = started(PROGRAM)
    for horizon in range(1, 4):
        control.ground([("step", [Number(horizon)])])
        theory.prepare(control, horizon=horizon)
        assert all_models(control) == expected(horizon)
    control.ground([("late", [Number(2)])])
    with pytest.raises(RuntimeError, match=r"duration\(5,2\) is derived after"):
        control.solve()


def test_a_clock_cannot_come_after_a_window():
    control, theory = started("{ a(0..1) }. :- &tel{ [0,1] >? a }. #program more. &clock{ duration }.")
    theory.prepare(control, horizon=1)
    control.ground([("more", [])])
    with pytest.raises(delingo.Error, match="comes after a window"):
        theory.prepare(control, horizon=1)
