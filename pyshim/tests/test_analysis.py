import json
import sys

import pytest
from conftest import NATIVE, control_with, interrupt_after, run

import delingo

CONTRADICTION = ":- not &tel{ >? a }.\n:- not &del{ * &t .>* ~ a }.\n"
STEPS = "#show a/1.\n#program check(t).\n{ a(t) }.\n"


def printed(*arguments):
    return json.loads(run([*NATIVE, *arguments, "--outf=2"]).stdout)


def test_sat_returns_what_the_command_prints(write):
    path = write(CONTRADICTION)
    result = delingo.sat(path)
    assert result == printed("sat", path)
    assert [constraint["Line"] for constraint in result["Conflict"]] == [1, 2]


def test_sat_takes_constants_and_horizons():
    program = ":- not &tel{ n > a }."
    assert delingo.sat(program=program, constants={"n": 4})["Horizon"] == 4
    assert delingo.sat(program=program, constants={"n": 4}, max_horizon=3)["Result"] == "UNSATISFIABLE"


def test_check_returns_what_the_command_prints(write):
    path, trace = write(CONTRADICTION), write("a(2).", "trace.lp")
    result = delingo.check([path], trace=trace, horizon=3)
    assert {**result, "Time": 0} == {**printed("check", path, "--trace", trace, "--horizon=3"), "Time": 0}
    assert [(violation["Line"], violation["Time"]) for violation in result["Violations"]] == [(2, 2)]


def test_errors_have_their_place(write):
    with pytest.raises(delingo.Error, match=r"trace\.lp:1:1: error: a trace can have only facts"):
        delingo.check(program=CONTRADICTION, trace=write("{ a(0) }.", "trace.lp"))


def test_solve_ends_on_a_contradiction(capfd):
    assert delingo.solve(control_with(CONTRADICTION + STEPS)).unsatisfiable
    assert "cannot hold together at any horizon" in capfd.readouterr().err


@pytest.mark.parametrize(("disable", "solved"), [("", [0, 4]), ("skipping", [0, 1, 2, 3, 4])])
def test_solve_skips_horizons(disable, solved):
    horizons = []
    control = control_with(":- not &tel{ 4 > a }.\n" + STEPS)
    assert delingo.solve(control, on_horizon=horizons.append, disable=disable).satisfiable
    assert horizons == solved


def test_skipping_keeps_the_last_result():
    control = control_with(":- &tel{ > &true }.\n" + STEPS, "-c", "imin=3")
    assert delingo.solve(control, max_horizon=5).unsatisfiable


def test_ctrl_c_stops_sat():
    endless = "n(0). n(X+1) :- n(X). :- n(-1), &del{ a }."
    script = f"import delingo; print('ready', flush=True); delingo.sat(program='{endless}')"
    code, output = interrupt_after("ready", [sys.executable, "-c", script])
    assert code != 0
    assert "KeyboardInterrupt" in output


def test_sat_lists_every_conflict() -> None:
    formula = "G a & F !a & G(b -> !a) & F b"
    report = delingo.sat(ltlf=formula, all_conflicts=True)
    assert report == printed("sat", "--all", "--ltlf", formula)
    found = [[constraint.instance for constraint in conflict] for conflict in report.conflicts]
    assert found == [["G a", "F !a"], ["G a", "G(b -> !a)", "F b"]]
    first = delingo.sat(ltlf=formula)
    assert first.conflicts == [first.conflict] and delingo.sat(ltlf="a").conflicts == []


def test_a_whole_result_is_no_trace() -> None:
    result = delingo.plan(program="a(0).", horizon=0)
    with pytest.raises(TypeError, match="one plan, such as"):
        delingo.check(ltlf="a", trace=result)
    with pytest.raises(TypeError, match="one plan, such as"):
        delingo.translate(ltlf="a")[0].accepts(result)


def test_results_can_come_from_another_process() -> None:
    calls = """[
        delingo.plan(program='-a("x",(b,),-1,#inf,#sup,0). c. #minimize{ 2 : c }.', horizon=1).plans,
        delingo.sat(ltlf='Req & X[!] "x > 1"').plan,
    ]"""
    sent = run([sys.executable, "-c", f"import delingo, pickle; print(pickle.dumps({calls}).hex())"]).stdout
    receive = f"import delingo, pickle; print(pickle.loads(bytes.fromhex(input())) == {calls})"
    assert run([sys.executable, "-c", receive], input=sent).stdout == "True\n"


def test_constants_keep_their_values() -> None:
    result = delingo.plan(program="a(x,0).", horizon=0, constants={"x": (1, "b", ("c",), ())})
    assert str(result.plans[0].symbols[0]) == "a((1,b,(c,),()),0)"
    with pytest.raises(OverflowError, match="the constant x"):
        delingo.plan(program="a(x,0).", horizon=0, constants={"x": 2**40})
