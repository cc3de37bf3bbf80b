"""Time at any argument, and parts of other names."""

from __future__ import annotations

from pathlib import Path

import clingo
import clingo.ast
import pytest

import delingo

# Nothing in the rules shows which argument is the time.
LAMPS = "{ on(0..1,0..1) }. :- not &tel{ on(1) & > ~ on(1) & >* ~ on(0) }."
PARTS = """
    :- not &tel{ > on(7) }. #show on/2.
    #program move(t). { on(t,7) }.
    #program goal(t). :- query(t), t < 2. :- on(t,7), t = 2.
"""


def shown(control: clingo.Control) -> list[str]:
    with control.solve(yield_=True) as models:
        return [" ".join(sorted(map(str, model.symbols(shown=True)))) for model in models]


def test_plan_takes_time_arguments() -> None:
    (plan,) = delingo.plan(program=LAMPS, horizon=1, models=0, time_arguments=["on/2:1"]).plans
    assert (str(plan.symbols[0]), str(plan)) == ("on(0,1)", "0: on(1)\n1:")


def test_plan_takes_parts_and_tells_where_the_time_is() -> None:
    with pytest.warns(delingo.ProgramWarning, match="on/2 has its time at argument 1"):
        result = delingo.plan(program=PARTS, max_horizon=5, step_parts="move", check_parts=["goal"])
    assert str(result.plans[0]) == "0:\n1: on(7)\n2:"


@pytest.mark.parametrize("from_file", [False, True])
def test_solve_takes_time_arguments_and_parts(from_file: bool, tmp_path: Path) -> None:
    control, path = clingo.Control(["0"]), tmp_path / "parts.lp"
    path.write_text(PARTS)
    if not from_file:
        control.load(str(path))
    files = [path] if from_file else []
    delingo.solve(control, max_horizon=5, files=files, time_arguments="on/2:1", step_parts="move", check_parts="goal")
    assert shown(control) == ["on(1,7)"]


def test_solve_refuses_a_part_that_the_control_lacks() -> None:
    control = clingo.Control()
    control.add(PARTS)
    with pytest.raises(delingo.Error, match="mvoe"):
        delingo.solve(control, max_horizon=5, step_parts="mvoe")


def test_a_theory_derives_atoms_with_a_stated_time_argument() -> None:
    control, theory = clingo.Control(["0", "--const=horizon=1"]), delingo.Theory()
    theory.configure("time-argument", "on/2:1")
    theory.register(control)
    with clingo.ast.ProgramBuilder(control) as builder:
        clingo.ast.parse_string("&tel{ > on(0) }. lit(T) :- on(T,0).", lambda s: theory.rewrite_ast(s, builder.add))
    control.ground([("base", [])])
    theory.prepare(control)
    assert shown(control) == ["lit(1) on(1,0)"]
