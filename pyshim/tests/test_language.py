"""The language is the same whether clingo parses the program or delingo does."""

import clingo
import clingo.ast
import pytest
from conftest import all_models

import delingo


def models_of(program, horizon, rewrite):
    control, theory = clingo.Control(["0", "-c", f"horizon={horizon}"]), delingo.Theory()
    theory.register(control)
    if rewrite:
        with clingo.ast.ProgramBuilder(control) as builder:
            clingo.ast.parse_string(program, lambda statement: theory.rewrite_ast(statement, builder.add))
    else:
        control.add(program)
    control.ground([("base", [])])
    theory.prepare(control)
    return all_models(control)


either_parser = pytest.mark.parametrize("rewrite", [False, True])


@either_parser
@pytest.mark.parametrize("name", ["tel", "del"])
def test_equivalence(name, rewrite):
    assert models_of(f"{{ a(0); b(0) }}. :- not &{name}{{ a <-> b }}.", 0, rewrite) == [[], ["a(0)", "b(0)"]]


@either_parser
@pytest.mark.parametrize(
    ("formula", "ours"),
    [
        ("&tel{ <> a }", ">? f"),
        ("&tel{ [] <> a }", ">* f"),
        ("&tel{ >* not a }", "~ f"),
        ("&tel{ a && b }", "f & g"),
        ("&tel{ a <-- b }", "f <- g"),
        ("&del{ >* a }", "* &t .>* f"),
        ("&del{ a* .>? b }", "* p"),
    ],
)
def test_other_notations_get_our_spelling(formula, ours, rewrite):
    with pytest.raises(delingo.Error) as refusal:
        models_of(f"{{ a(0); b(0) }}. :- not {formula}.", 0, rewrite)
    assert ours in str(refusal.value)


@either_parser
@pytest.mark.parametrize(
    ("program", "models"),
    [
        ("&tel{ >? a }.", [["a(0)"], ["a(1)"]]),
        ("&tel{ a ; > -b }. b(1).", [["a(0)", "b(1)"]]),
        ("#external a(0..horizon). &tel{ [1,4] >? a }. b :- a(1).", [["a(1)", "b"]]),
        ("{ a(0) }. b :- &del{ a }.", [[], ["a(0)", "b"]]),
        ("{ b(1) }. a(T) :- &tel(T){ <? (a | b) }, T = 0..1.", [[], ["a(1)", "b(1)"]]),
    ],
)
def test_formulas_derive(program, models, rewrite):
    assert models_of(program, 1, rewrite) == models


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("&tel{ >? a }. b :- a(1).", "let delingo see the source"),
        ("{ b }. &tel{ a } :- b. c :- &tel{ a }.", "both in a head and in a body"),
        ("&tel{ <? a }.", "cannot take the operator <?"),
        ("a(0) :- &tel{ >? a }.", "depends on itself"),
    ],
)
def test_what_cannot_derive_is_refused(program, cause):
    with pytest.raises(delingo.Error) as refusal:
        models_of(program, 1, rewrite=False)
    assert cause in str(refusal.value)


def test_rewriting_tells_the_grounder_what_heads_derive():
    program = "&tel(T){ >: a } :- a(T). &tel{ >? a }. b :- not a(0)."
    assert models_of(program, 2, rewrite=True) == [["a(2)", "b"]]


def test_rewritten_heads_in_a_loop_of_ones_own():
    control, theory = clingo.Control(["0"]), delingo.Theory()
    theory.register(control)
    program = "&tel{ a | > b }. c :- a(0). #program step(t). &tel(t){ >? d } :- b(t). e(t) :- d(t)."
    with clingo.ast.ProgramBuilder(control) as builder:
        clingo.ast.parse_string(program, lambda statement: theory.rewrite_ast(statement, builder.add))
    found = []
    for time in range(3):
        control.ground([("step", [clingo.Number(time)]) if time else ("base", [])])
        theory.prepare(control, time)
        found.append(all_models(control))
    first, second, third = ["a(0)", "c"], ["b(1)", "d(1)", "e(1)"], ["b(1)", "d(2)", "e(2)"]
    assert found == [[first], [first, second], [first, second, third]]


@pytest.mark.parametrize("horizon", [None, 2])
def test_heads_in_files(tmp_path, horizon):
    file = tmp_path / "heads.lp"
    parts = "#program step(t). seen(t) :- b(t)." if horizon is None else "seen(T) :- b(T)."
    file.write_text("#show seen/1. &tel{ a ;> > >? b }." + parts)
    found = []
    delingo.solve(clingo.Control(["0"]), horizon, files=file, on_model=lambda model: found.append(str(model)))
    assert found == ["seen(2)"]


def test_heads_while_the_horizon_grows_in_a_control():
    control, found = clingo.Control(["0"]), []
    control.add(
        "#show seen/1. &tel{ > >? b }. #program step(t). seen(t) :- b(t). #program check(t). :- query(t), t < 2."
    )
    delingo.solve(control, on_model=lambda model: found.append(str(model)))
    assert sorted(found) == ["seen(1)", "seen(2)"]
