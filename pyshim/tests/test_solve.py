import doctest
import sys

import clingo
import pytest
from conftest import FIXED, INCMODE, atoms, control_with, expected_models, run

import delingo


def solved(control, **options):
    models, horizons = [], []
    result = delingo.solve(control, on_model=lambda m: models.append(atoms(m)), on_horizon=horizons.append, **options)
    return result, horizons[-1], sorted(models)


@pytest.mark.parametrize(
    ("program", "options", "horizon"),
    [
        (FIXED, {"horizon": 2}, 2),
        (FIXED, {"horizon": 0}, 0),
        (FIXED + "#const horizon = 3.", {}, 3),
        (FIXED + "#const horizon = 3.", {"horizon": 1}, 1),
        (FIXED.replace("horizon", "n") + "#const n = 2.", {"horizon_const": "n"}, 2),
        (INCMODE, {}, 1),
        ("#include <incmode>." + INCMODE, {"max_horizon": 5}, 1),
        (INCMODE, {"horizon": 3, "strategy": "lazy"}, 3),
        (INCMODE, {"horizon": 2, "max_horizon": 5}, 2),
        (INCMODE, {"max_horizon": 0}, 0),
    ],
)
def test_horizons(program, options, horizon):
    result, last, models = solved(control_with(program), **options)
    assert isinstance(result, clingo.SolveResult)
    assert (result.satisfiable, last, models) == (horizon > 0, horizon, expected_models(horizon))


@pytest.mark.parametrize("options", [{}, {"max_horizon": 4}])
def test_search_needs_steps(options):
    with pytest.raises(delingo.Error, match=r"give one horizon.*incmode.*delingo solve"):
        delingo.solve(control_with(FIXED), **options)


def test_a_program_with_its_own_query():
    program = "{ query(0..1) }. :- not &tel{ > query }."
    assert solved(control_with(program), horizon=1)[2] == [["query(0)", "query(1)"], ["query(1)"]]


def test_telingo_program(write):
    program = "#program always. { a }. #program initial. :- not &tel{ ~a&>a }."
    assert solved(clingo.Control(["0"]), files=[write(program)])[1:] == (1, [["a(1)"]])
    with pytest.raises(delingo.Error, match="files="):
        delingo.solve(control_with(program.replace("~a&>a", "a")))


def test_own_grammar(write):
    program = "#theory del { t { & : 7, unary; .>? : 0, binary, right }; &del/0 : t, body }. { a(1) }."
    program += ":- not &del{ &t .>? a }."
    assert solved(control_with(program), horizon=1, grammar="program")[2] == [["a(1)"]]
    assert solved(clingo.Control(["0"]), horizon=1, files=write(program))[2] == [["a(1)"]]


def test_error_has_its_place(write):
    file = write("a(0).\n:- not &del{ &t }.")
    with pytest.raises(delingo.Error, match=f"^{file}:2:9: error: "):
        delingo.solve(clingo.Control(), horizon=1, files=[file])


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize("error", [KeyError("mine", 2), SystemExit(3)])
def test_callback_exception_comes_back_unchanged(threads, error):
    def fail(_):
        raise error

    with pytest.raises(type(error)) as caught:
        delingo.solve(control_with(FIXED, f"-t{threads}"), horizon=2, on_model=fail)
    assert caught.value is error


@pytest.mark.parametrize("name", ["delingo", "delingo._solve", "delingo._theory"])
def test_docstring_examples(name):
    result = doctest.testmod(sys.modules[name])
    assert result.attempted > 0
    assert result.failed == 0


def test_cycles_do_not_grow_memory():
    script = f"""
import gc, resource, clingo, delingo
gc.disable()
def peak_after(cycles):
    for _ in range(cycles):
        control = clingo.Control()
        control.add({FIXED!r})
        assert delingo.solve(control, horizon=200, strategy="lazy").satisfiable
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak_after(300), peak_after(1000))
"""
    warm, final = map(int, run([sys.executable, "-c", script]).stdout.split())
    # Keeping each cycle's theory alone would more than double the peak.
    assert final < 1.2 * warm
