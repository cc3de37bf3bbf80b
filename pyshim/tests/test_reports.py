import ctypes
import json
import pickle

import pytest
from conftest import FIXED, NATIVE, run

import delingo
from delingo import _library

TOO_SHORT = "{ a(0..horizon) }.\n:- not &tel{ >? a }.\n:- not &tel{ > > a }.\n"


def test_why_returns_what_the_command_prints(write):
    path = write(TOO_SHORT)
    result = delingo.why(path, horizon=1)
    assert result == json.loads(run([*NATIVE, "why", path, "--horizon=1", "--outf=2"]).stdout)
    assert (result.satisfiable, result.plan, result.longer.horizon, result.near_miss.horizon) == (False, None, 2, 1)
    assert [(constraint.file, constraint.line) for constraint in result.conflict] == [(str(path), 3)]
    assert pickle.loads(pickle.dumps(result)).longer == result.longer


def test_why_has_the_plan_if_there_is_one():
    result = delingo.why(program=TOO_SHORT)
    assert (result.satisfiable, result.conflict, list(map(str, result.plan.states[2]))) == (True, [], ["a"])


def test_sat_takes_formulas():
    assert [list(map(str, state)) for state in delingo.sat(ltlf="Req & X[!] ack").plan.states] == [["Req"], ["ack"]]
    assert delingo.sat(ltlf="X false", next="weak").satisfiable
    assert delingo.sat(formula="&t .>? &false").satisfiable is False
    assert len(delingo.sat(ltlf="a & !a & b & !b", all_conflicts=True)["Conflicts"]) == 2


def test_check_takes_plans_and_text():
    (plan,) = delingo.plan(program="{ a(0) }. :- not &tel{ a & > > &final }.", max_horizon=3).plans
    # The horizon is the plan's, though no atom shows it.
    assert delingo.check(formula="&t ^ 2 .>? &final", trace=plan).holds
    assert not delingo.check(ltlf="G a", trace=plan).holds
    assert delingo.check(program=FIXED, trace_text="a(1). b(0..1).").holds
    for wrong in [{}, {"trace": plan, "trace_text": ""}, {"trace": ["a", "b"]}]:
        with pytest.raises(TypeError, match="trace"):
            delingo.check(program=FIXED, **wrong)


@pytest.mark.parametrize(
    ("name", "more", "verdict"), [("sat", {}, "SATISFIABLE"), ("check", {"TraceText": "a(0)."}, "VIOLATED")]
)
def test_the_blocking_c_functions(name, more, verdict):
    response = ctypes.c_char_p()
    _library.call(name, json.dumps({"Text": TOO_SHORT, **more}).encode(), None, ctypes.byref(response))
    assert json.loads(response.value)["Result"] == verdict
    _library.function("free", None)(response)
