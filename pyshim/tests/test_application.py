import json
import sys

import pytest
from conftest import FIXED, INCMODE, all_models, control_with, expected_models, run

import delingo

THREE_LINES = [sys.executable, "-c", "import sys, clingo, delingo\nsys.exit(clingo.clingo_main(delingo.Application()))"]


@pytest.mark.parametrize(
    ("program", "options", "horizon"),
    [
        (INCMODE, [], 1),
        (INCMODE, ["--horizon=3..", "--strategy=lazy"], 3),
        (FIXED, ["--horizon=2", "--engine=dfa"], 2),
        (FIXED, ["-c", "horizon=2"], 2),
        (FIXED, [], 1),
        (FIXED + "#const _n = 1. #const size = horizon+1. :- size <= _n.", ["-c", "_n=3"], 3),
        (FIXED + "#const n = 1. #const m = n+1. :- horizon < m.", ["-c", "n=2", "--horizon=1..9"], 3),
    ],
)
def test_models_from_standard_input(program, options, horizon):
    done = run([*THREE_LINES, "0", "--outf=2", *options], input=program)
    assert (done.returncode, done.stderr) == (30, "")
    witnesses = json.loads(done.stdout)["Call"][-1]["Witnesses"]
    assert sorted(sorted(witness["Value"]) for witness in witnesses) == expected_models(horizon)


@pytest.mark.parametrize(
    ("program", "options", "message"),
    [(":- not &del{ &t }.", ["--horizon=1"], "program.lp:1:9: error"), (INCMODE, ["--horizon=x"], '"x"')],
)
def test_an_error_has_no_traceback(write, program, options, message):
    done = run([*THREE_LINES, write(program), *options])
    assert (done.returncode, done.stderr.count(message), "Traceback" in done.stderr) == (65, 1, False), done.stderr


@pytest.mark.parametrize(
    ("program", "code"), [(FIXED + ":- &tel{ >? a }.", 20), (":- not a. { a }.", 30), (":- not a.", 20)]
)
def test_a_search_ends(program, code):
    assert run([*THREE_LINES, "0"], input=program).returncode == code


def test_a_context_serves_the_search():
    script = """
import clingo, delingo
class Context:
    def least(self):
        return clingo.Number(2)
clingo.clingo_main(delingo.Application(Context()))
"""
    assert "\nat(2)\n" in run([sys.executable, "-c", script], input="at(horizon). :- horizon < @least().").stdout


def test_later_exceptions_have_their_tracebacks(write):
    script = "import clingo, delingo\nclingo.clingo_main(delingo.Application())\n1 / 0"
    assert "Traceback" in run([sys.executable, "-c", script, write("a :-")]).stderr


def test_an_unknown_keyword_is_named():
    with pytest.raises(TypeError, match="'max_horizont'"):
        delingo.solve(control_with(INCMODE), max_horizont=3)


def test_a_second_solve_says_what_to_do():
    control = control_with(INCMODE)
    delingo.solve(control)
    with pytest.raises(delingo.Error, match=r"call control\.solve\(\).*new Control"):
        delingo.solve(control)
    assert all_models(control) == expected_models(1)
