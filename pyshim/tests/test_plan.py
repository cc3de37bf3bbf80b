import doctest
import json
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import clingo
import pytest
from conftest import ENDLESS, FIXED, INCMODE, NATIVE, ROOT, expected_models, interrupt_after, run

import delingo

TELINGO = "#program always. { a; b }. #program initial. :- not &tel{ >* b & > a }."
CHEAPEST = "1 { p(1..4,0) } 1. :~ p(X,0). [(X+1)/2*(-1)+5]"


def models(result):
    return sorted(sorted(map(str, plan.symbols)) for plan in result.plans)


@pytest.mark.parametrize("program", [FIXED, INCMODE, TELINGO])
@pytest.mark.parametrize(
    ("options", "horizon"),
    [({}, 1), ({"horizon": 3}, 3), ({"horizon": 2, "max_horizon": 9}, 2), ({"engine": "dfa", "max_horizon": 4}, 1)],
)
def test_every_kind_of_program(program, options, horizon):
    result = delingo.plan(program=program, models=0, **options)
    assert (result.satisfiable, result.horizon, result.exhausted, result.reason) == (True, horizon, True, "")
    assert models(result) == expected_models(horizon)
    assert result.statistics["Models"] == len(result.plans)


def test_files_give_the_commands_plan():
    file = ROOT / "examples" / "hanoi.lp"
    call = json.loads(run([*NATIVE, "solve", file, "--outf=2"]).stdout)["Call"][-1]
    result = delingo.plan(file)
    assert (result.horizon, models(result)) == (call["Horizon"], [sorted(call["Witnesses"][0]["Value"])])


def test_states_are_sorted_and_have_no_time():
    (plan,) = delingo.plan(
        program='size(1). -b(2,T; 1,T) :- T = horizon. a("x y",0).  :- not &tel{ a("x y") & > -b(1) }.'
    ).plans
    assert [list(map(str, state)) for state in plan.states] == [['a("x y")'], ["-b(1)", "-b(2)"]]
    assert plan.timeless == [clingo.parse_term("size(1)")]


def test_constants_and_options():
    program = "{ a(0..horizon) }. :- not &tel{ n > a }."
    assert delingo.plan(program=program, constants={"n": 3}).horizon == 3
    assert delingo.plan(program=program, constants={"n": clingo.Number(2)}, options=["-t2"]).horizon == 2
    assert len(delingo.plan(program=program, constants={"n": 3}, models=5).plans) == 5
    result = delingo.plan(program=FIXED, max_horizon=3, all_horizons=True)
    assert [plan.horizon for plan in result.plans] == [1, 2, 3]


@pytest.mark.parametrize(("count", "found"), [(1, 1), (0, 2), (2, 2), (7, 2)])
def test_plans_are_optimal(count, found):
    result = delingo.plan(program=CHEAPEST, models=count)
    assert [(plan.cost, plan.optimal) for plan in result.plans] == [([3], True)] * found
    assert len(set(map(tuple, models(result)))) == found


def test_clingos_other_modes():
    listed = delingo.plan(program=CHEAPEST, models=0, options="--opt-mode=enum,9")
    assert sorted((plan.cost, plan.optimal) for plan in listed.plans) == [([3], False)] * 2 + [([4], False)] * 2
    cautious = delingo.plan(program=FIXED, horizon=2, options="--enum-mode=cautious")
    assert models(cautious) == [["a(1)", "b(0)", "b(1)", "b(2)"]]


@pytest.mark.parametrize(
    ("program", "options", "satisfiable", "reason"),
    [
        (FIXED, {"horizon": 0}, False, "no plan at horizon 0"),
        (FIXED + ":- a(1).", {"max_horizon": 3}, False, "from 0 to 3"),
        (FIXED + ":- &tel{ >? a }.", {}, False, "cannot hold together at any horizon"),
        (ENDLESS, {"time_limit": 0.3}, None, "stopped"),
    ],
)
def test_a_failure_has_a_reason(program, options, satisfiable, reason):
    result = delingo.plan(program=program, **options)
    assert (result.satisfiable, result.horizon, result.plans, bool(result)) == (satisfiable, None, [], False)
    assert reason in result.reason
    assert result.interrupted == (satisfiable is None)


def test_callbacks_run_on_the_calling_thread_and_can_stop():
    seen, horizons = [], []

    def on_plan(plan):
        seen.append((plan.symbols, threading.current_thread()))
        return len(seen) < 2

    result = delingo.plan(
        program=FIXED, horizon=4, models=0, options="-t2", on_plan=on_plan, on_horizon=horizons.append
    )
    assert seen == [(plan.symbols, threading.current_thread()) for plan in result.plans]
    assert (len(seen), horizons, result.exhausted) == (2, [4], False)


class Context:
    def __init__(self, error=None):
        self.error = error

    def twice(self, number):
        if self.error:
            raise self.error
        return clingo.Number(2 * number.number)

    def names(self):
        return (clingo.String(name) for name in ["ä", '"'])

    def nothing(self):
        return []

    def plain(self):
        return 1


WITH_FUNCTIONS = "p(@names()). q(@nothing()). #defined q/1. :- not &tel{ N > a }, N = @twice(1)."
STEPS = "#program check(t). { a(t) }. :- a(t), t != @twice(1)."


def solve_in_control(program, **options):
    control, found = clingo.Control(), []
    control.add(program)
    delingo.solve(control, on_model=lambda model: found.append(sorted(map(str, model.symbols(shown=True)))), **options)
    return found


def test_a_context_evaluates_functions():
    program = WITH_FUNCTIONS + "#show a/1. #show p/1. #show q/1." + STEPS
    expected = [["a(2)", 'p("\\"")', 'p("ä")']]
    assert models(delingo.plan(program=program, context=Context())) == expected
    assert solve_in_control(program, context=Context()) == expected
    assert delingo.sat(program=WITH_FUNCTIONS, context=Context())["Horizon"] == 2
    assert delingo.why(program=program, horizon=1, context=Context()).longer.horizon == 2
    assert not delingo.check(program=WITH_FUNCTIONS, trace_text="a(1).", context=Context()).holds
    assert delingo.translate(program=WITH_FUNCTIONS, context=Context())[0].formula == "2 > a"


@pytest.mark.parametrize("solve", [solve_in_control, lambda program, **more: delingo.plan(program=program, **more)])
def test_a_functions_failure_comes_back(solve):
    error = KeyError("mine")
    with pytest.raises(KeyError) as caught:
        solve(WITH_FUNCTIONS + STEPS, context=Context(error))
    assert caught.value is error
    with pytest.raises(TypeError, match=r"@plain must return a clingo\.Symbol"):
        solve("p(@plain()).", horizon=0, context=Context())
    with pytest.raises(AttributeError, match="absent"):
        solve("p(@absent()).", horizon=0, context=Context())


def test_a_callbacks_exception_comes_back():
    with pytest.raises(ZeroDivisionError):
        delingo.plan(program=FIXED, on_plan=lambda _: 1 / 0)


def test_warnings_are_pythons(capfd):
    program = "{ a(0..horizon) }. :- not &tel{ > a | typo }."
    with pytest.warns(delingo.ProgramWarning, match="typo") as caught:
        assert delingo.plan(program=program)
    assert [warning.filename for warning in caught] == [__file__]
    assert capfd.readouterr().err == ""
    with warnings.catch_warnings(), pytest.raises(delingo.ProgramWarning):
        warnings.simplefilter("error")
        delingo.plan(program=program)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"program": "a :- "}, delingo.Error, "^<text>:"),
        ({"files": "absent.lp"}, delingo.Error, "absent.lp"),
        ({}, TypeError, "files or a program"),
        ({"program": FIXED, "models": -1}, delingo.Error, "number of models"),
        ({"program": FIXED, "time_limit": 0}, delingo.Error, "time limit"),
        ({"program": FIXED, "options": ["--no-such"]}, delingo.Error, "no-such"),
        ({"program": FIXED, "horizon": 3, "max_horizon": 2}, delingo.Error, "3"),
        ({"program": FIXED, "horizon": 1.5}, TypeError, "float"),
        ({"program": FIXED.encode()}, TypeError, "program must be a str"),
        ({"program": FIXED, "horizont": 1}, TypeError, "horizont"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        delingo.plan(**arguments)


def test_several_threads_at_once():
    def search(horizon):
        return models(
            delingo.plan(
                program=FIXED + "p(@twice(1)). #show a/1. #show b/1.", horizon=horizon, models=0, context=Context()
            )
        )

    horizons = [1, 2, 3, 4] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(search, horizons)) == list(map(expected_models, horizons))


@pytest.mark.parametrize("program", [ENDLESS, "n(0). n(X+1) :- n(X), X < 10**9."])
def test_ctrl_c_leaves_the_library_usable(program):
    script = f"""
import delingo
try:
    delingo.plan(program={program!r}, on_horizon=lambda _: print("ready", flush=True))
except KeyboardInterrupt:
    print(delingo.plan(program={FIXED!r}).horizon)
"""
    assert interrupt_after("ready", [sys.executable, "-c", script]) == (0, "1\n")


def test_calls_do_not_grow_memory():
    script = f"""
import resource, delingo
def peak_after(calls):
    for _ in range(calls):
        assert delingo.plan(program={FIXED!r}, horizon=200, strategy="lazy")
        assert delingo.translate(formula="&t ^ 200 .>? a")
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak_after(150), peak_after(450))
"""
    warm, final = map(int, run([sys.executable, "-c", script]).stdout.split())
    assert final < 1.2 * warm


@pytest.mark.parametrize("name", ["delingo._plan", "delingo._translate", "delingo._analysis"])
def test_docstring_examples(name):
    result = doctest.testmod(sys.modules[name])
    assert result.attempted > 0
    assert result.failed == 0


def test_no_function_is_called_after_the_time_limit():
    class Slow:
        calls = 0

        def wait(self, number):
            time.sleep(0.01)
            self.calls += 1
            return number

    context = Slow()
    assert delingo.plan(
        program="#show. #external p(X) : X = 1..9999, @wait(X) < 0.", context=context, time_limit=0.2
    ).interrupted
    calls = context.calls
    time.sleep(0.2)
    assert context.calls == calls > 0


@pytest.mark.parametrize("search", ["shortest", "any", "anytime"])
def test_searches_bracket_the_shortest_horizon(search):
    result = delingo.plan(ROOT / "examples" / "hanoi.lp", constants={"disks": 4}, search=search)
    assert result.lower_bound <= 15 <= result.horizon == min(plan.horizon for plan in result.plans)
    assert search == "any" or result.lower_bound == result.horizon == 15
    with pytest.raises(delingo.Error, match="unknown search"):
        delingo.plan(program="a.", search=search + "?")
