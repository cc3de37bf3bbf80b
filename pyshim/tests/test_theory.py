import gc
from concurrent.futures import ThreadPoolExecutor

import clingo
import clingo.ast
import pytest
from clingo import Function, Number
from clingodl import ClingoDLTheory
from conftest import FIXED, INCMODE, all_models, atoms, control_with, expected_models

import delingo


def prepared(program, horizon, *options, strategy="auto"):
    control, theory = control_with(program, "-c", f"horizon={horizon}", *options), delingo.Theory()
    theory.configure("strategy", strategy)
    theory.register(control)
    control.ground([("base", [])])
    theory.prepare(control)
    return control, theory


@pytest.mark.parametrize("strategy", ["eager", "lazy"])
@pytest.mark.parametrize("threads", [1, 4])
def test_every_way_of_solving(strategy, threads):
    control, _ = prepared(FIXED, 3, f"-t{threads}", strategy=strategy)
    del _
    gc.collect()
    assert all_models(control) == expected_models(3)
    for asynchronous in (False, True):
        with control.solve(yield_=True, async_=asynchronous) as handle:
            assert sorted(map(atoms, handle)) == expected_models(3)
    found = []
    with control.solve(on_model=lambda model: found.append(atoms(model)), async_=True) as handle:
        assert handle.get().exhausted
    assert sorted(found) == expected_models(3)


@pytest.mark.parametrize("strategy", ["eager", "lazy"])
def test_horizon_grows(strategy):
    control, theory = control_with(INCMODE), delingo.Theory()
    theory.configure("strategy", strategy)
    theory.register(control)
    control.ground([("base", [])])
    for horizon in range(4):
        control.ground([("check", [Number(horizon)])])
        theory.prepare(control, horizon=horizon)
        assert all_models(control) == expected_models(horizon)
    with pytest.raises(delingo.Error, match="cannot shrink"):
        theory.prepare(control, horizon=2)


@pytest.mark.parametrize("strategy", ["eager", "lazy"])
def test_assumptions_and_externals(strategy):
    control, _ = prepared("#external e(0..1). { a(0..1) }. :- not &tel{ >* (a <> e) }.", 1, strategy=strategy)
    assert all_models(control) == [[]]
    control.assign_external(Function("e", [Number(1)]), True)
    assert all_models(control) == [["a(1)", "e(1)"]]
    control.assign_external(Function("e", [Number(0)]), None)
    assert all_models(control, assumptions=[(Function("a", [Number(0)]), True)]) == [["a(0)", "a(1)", "e(0)", "e(1)"]]
    assert len(all_models(control)) == 2
    control.release_external(Function("e", [Number(1)]))
    assert all_models(control) == [[], ["a(0)", "e(0)"]]


def test_controls_side_by_side():
    def models(horizon):
        return all_models(prepared(FIXED, horizon, strategy="lazy")[0])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(models, range(8))) == [expected_models(horizon) for horizon in range(8)]


def test_beside_clingo_dl():
    control, ours, theirs = clingo.Control(["0"]), delingo.Theory(), ClingoDLTheory()
    ours.register(control)
    theirs.register(control)
    program = """{ a(0..2) }. :- not &del{ *&t.>?a }.
        &diff{ x - 0 } <= 0. &diff{ 0 - x } <= -T :- a(T). #show a/1."""
    with clingo.ast.ProgramBuilder(control) as builder:
        clingo.ast.parse_string(
            program, lambda stm: ours.rewrite_ast(stm, lambda s: theirs.rewrite_ast(s, builder.add))
        )
    control.ground([("base", [])])
    ours.prepare(control, 2)
    theirs.prepare(control)
    assert all_models(control) == [["a(0)"]]


def test_statistics():
    control, theory = prepared(FIXED, 2, "--stats")
    control.solve(on_statistics=theory.on_statistics)
    assert control.statistics["user_accu"]["Delingo"]["States"] == 3
    control.solve(on_statistics=theory.on_statistics)
    assert control.statistics["user_step"]["Delingo"]["States"] == 0


def test_formulas_stand_in_any_statement_with_a_body():
    program = "{ a(0) }. b :- not not &del{ a }. :~ &del{ a }, b. [-1] #show c : &del{ a }. #show b/0."
    control, _ = prepared(program, 0, "--opt-mode=enum")
    assert all_models(control) == [[], ["b", "c"]]


@pytest.mark.parametrize("more", [":- not &del{ b }.", "b(0)."])
def test_forgetting_prepare_is_an_error(more):
    control, theory = prepared("#defined b/1. { c }. :- c, not &del{ ~ b }. #program more." + more, 0)
    control.solve()
    control.ground([("more", [])])
    with pytest.raises(RuntimeError, match="call prepare"):
        control.solve()
    theory.close()


def test_atom_that_appears_at_the_same_horizon():
    control, theory = prepared("#defined b/1. h :- not &del{ ~ b }. #program more. { b(0) }.", 0)
    assert all_models(control) == [[]]
    control.ground([("more", [])])
    theory.prepare(control, 0)
    assert all_models(control) == [[], ["b(0)", "h"]]


def test_misuse_raises():
    control, theory = prepared(FIXED, 1)
    for misuse, message in [
        (lambda: theory.register(control), "already registered"),
        (lambda: theory.prepare(clingo.Control(), 1), "one control"),
        (lambda: delingo.Theory().register(control), "one theory"),
        (lambda: delingo.Theory().prepare(clingo.Control(), 1), "not registered"),
        (lambda: theory.prepare(control, -1), "negative"),
        (lambda: theory.configure("strategy", "lazy"), "before registering"),
        (lambda: delingo.Theory().configure("strategy", "idle"), "unknown strategy"),
        (lambda: prepared(":- not &del{ * a }.", 1), r"^delingo: error: in &del: expected a formula"),
    ]:
        with pytest.raises(delingo.Error, match=message):
            misuse()
    with pytest.raises(TypeError):
        theory.prepare("control", 1)
    theory.close()
    with pytest.raises(delingo.Error, match="closed"):
        theory.prepare(control, 1)
    with pytest.raises(RuntimeError, match="closed"):
        control.solve()
